import { join } from "node:path";
import { LOCAL_RECORD_FILE, UNATTENDED_RULES_FILE } from "../../../core/agents/agents.ts";
import { type Dispatch, FAILURE_POLICIES, planDispatches } from "../../../core/agents/loop/dispatch.ts";
import { type AgentRun, type LoopOutcome, runLoop } from "../../../core/agents/loop/loop.ts";
import { projectWorktrees } from "../../../core/work/branch/workspaces.ts";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { shellQuote } from "../../../platform/text/shell-quote.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { defineCommand, type Result } from "../../command.ts";
import { table } from "../../table.ts";
import { worktreeRoot } from "../../work/branch/worktree-root.ts";

const NOTHING_READY =
  "No ready tasks. Deferred ones need --include-deferred. See what is open, and what holds it up: tusk status";

const ENDINGS: Readonly<Record<LoopOutcome["stopped"], string>> = {
  nothing_ready: "No other task is ready.",
  max_tasks: "Stopped at --max-tasks.",
  agent_failed: "Stopped because an agent failed.",
};

export default defineCommand({
  name: "loop",
  summary: "Work through the ready tasks unattended, with a fresh agent for each",
  details: "Takes the best ready task, runs the agent of the config's loop.agent (Claude Code unless set) on it, and " +
    "chooses again. A task that an open task depends on gets the chain skill, any other the tusk skill. Each task is " +
    "tried once. With --json: {stopped, tasks: [{task_id, summary, skill, command, exit_code, status}]}, where " +
    "stopped is nothing_ready, max_tasks, agent_failed or dry_run (without the last two keys of a task). Exits with " +
    "the status of an agent that fails, 2 when the agent cannot be started, and 130 on Ctrl-C.",
  flags: {
    maxTasks: { type: "integer", min: 1, placeholder: "N", help: "Stop after this many agents; a chain counts as one" },
    dryRun: { type: "boolean", help: "Only print the command lines for the tasks that are ready now" },
    includeDeferred: { type: "boolean", help: "Also take deferred tasks, once no other is ready" },
    onFailure: { type: "string", choices: FAILURE_POLICIES, help: "What a chain does when a task is left unfinished" },
    json: { type: "boolean", help: "Print JSON, and send all of the agents' output to stderr" },
  },
  example: "tusk loop --max-tasks 5 --on-failure skip",
  writes: true,
  usesNetwork: true,
  output: "text",
  async run({ maxTasks, dryRun, json, ...flags }, context) {
    const { paths } = context;
    const isAllowed = [LOCAL_RECORD_FILE, UNATTENDED_RULES_FILE].some((file) => exists(join(paths.checkout, file)));
    const choice = {
      ...flags,
      worktrees: isAllowed ? projectWorktrees(worktreeRoot(undefined, context), paths) : undefined,
    };
    const format = json ? "json" : "text";
    if (dryRun) {
      const tasks = planDispatches(await context.project({ writes: false }), { ...choice, limit: maxTasks });
      if (tasks.length === 0) context.report.note(NOTHING_READY);
      return { format, json: { stopped: "dry_run", tasks }, text: () => tasks.map(commandLine).join("\n") || null };
    }

    const { host } = context;
    const onOutput = (text: string, stream: "stdout" | "stderr"): void => {
      if (stream === "stdout" && !json) host.writeStdout(text);
      else host.writeStderr(text);
    };
    const outcome = await runLoop(context, { ...choice, maxTasks, onOutput });
    return { format, json: outcome, text: () => render(outcome), ...failureOf(outcome.tasks.at(-1)) };
  },
});

function commandLine({ command }: Dispatch): string {
  return oneLine(command.map((word) => /^[\w./-]+$/.test(word) ? word : shellQuote(word)).join(" "));
}

function render({ stopped, tasks }: LoopOutcome): string {
  if (tasks.length === 0) return NOTHING_READY;
  const done = tasks.filter((run) => run.status === "Done").length;
  const rows = table(tasks, {
    ID: (run) => run.task_id,
    Skill: (run) => run.skill,
    Status: (run) => run.status,
    Summary: (run) => run.summary,
  });
  return `\n${rows}\n${done} of ${plural(tasks.length, "task")} done. ${ENDINGS[stopped]}`;
}

function failureOf(run: AgentRun | undefined): Pick<Result, "exitCode" | "errors"> {
  if (!run || run.exit_code === 0) return {};
  const error = new TuskError("failed", `The agent for TASK-${run.task_id} exited with status ${run.exit_code}.`, {
    hint: phrase`Read its output above, and see where it got to: ${tusk("task-get", run.task_id)}`,
  });
  return { exitCode: run.exit_code, errors: [error] };
}
