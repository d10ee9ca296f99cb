import type { JobsOutcome } from "../../../core/agents/loop/jobs.ts";

export const NOTHING_READY =
  "No ready tasks. Deferred ones need --include-deferred. See what is open, and what holds it up: tusk status";

export const ENDINGS: Readonly<Record<JobsOutcome["stopped"], string>> = {
  nothing_ready: "No other task is ready.",
  max_tasks: "Stopped at --max-tasks.",
  max_cost: "Stopped at --max-cost.",
  agent_failed: "Stopped because an agent failed.",
  interrupted: "Interrupted.",
  error: "Stopped by an error.",
};
