import { asOneWinner } from "../../core/sync/automatic.ts";
import type { Hold } from "../../core/tasks/holds.ts";
import { bestReadyTask } from "../../core/tasks/select.ts";
import { startTask } from "../../core/work/start/start.ts";
import { defineCommand } from "../command.ts";
import { nothingReady } from "../tasks/nothing-ready.ts";

export default defineCommand({
  name: "task-start",
  summary: "Start a task, or the best ready one",
  details: "Prints {task, progress, criteria, session_id, deliverable_check_needed, skill_run}. A task already in " +
    "progress keeps its session. Agents that ask at the same moment get different tasks. Exits 1 when no task is " +
    "ready, and 2 when the task is Done, has an open blocker or no criteria, or is held by another agent.",
  args: { id: { type: "id", optional: true, help: "The task" } },
  flags: {
    agent: { type: "string", placeholder: "NAME", help: "Who is working on it" },
    skill: { type: "string", placeholder: "NAME", help: "Also open a run of this skill, to measure its cost" },
    force: { type: "boolean", help: "Start it even with no criteria" },
    forceSession: { type: "boolean", help: "Take over another agent's session" },
    forceDeps: { type: "boolean", aliases: ["force-contingent"], help: "Do not warn of unfinished dependencies" },
    forceNotBefore: { type: "boolean", help: "Do not warn that its start time has not come" },
  },
  example: "tusk task-start 42 --agent backend",
  writes: true,
  syncs: "itself",
  output: "json",
  async run({ forceDeps, forceNotBefore, agent, ...options }, context) {
    const knownHolds: Hold["block_reason"][] = [];
    if (forceDeps) knownHolds.push("dependency");
    if (forceNotBefore) knownHolds.push("not_before");
    const project = await context.project();
    const started = await asOneWinner(
      project,
      (each) => startTask(each, { ...options, agent: agent || undefined, knownHolds }),
    );
    return started ? { json: started } : nothingReady(context.report, bestReadyTask(project));
  },
});
