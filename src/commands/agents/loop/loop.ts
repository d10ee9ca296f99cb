import { join } from "node:path";
import { LOCAL_RECORD_FILE, UNATTENDED_RULES_FILE } from "../../../core/agents/agents.ts";
import { type Dispatch, FAILURE_POLICIES, planDispatches } from "../../../core/agents/loop/dispatch.ts";
import { type AgentRun, type LoopOutcome, runLoop } from "../../../core/agents/loop/loop.ts";
import { projectWorktrees } from "../../../core/work/branch/workspaces.ts";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { shellQuote } from "../../../platform/text/shell-quote.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { defineCommand, type Result } from "../../command.ts";
import { table } from "../../table.ts";
import { FILTER_FLAGS } from "../../tasks/filter-flags.ts";
import { worktreeRoot } from "../../work/branch/worktree-root.ts";
import { ENDINGS, NOTHING_READY } from "./endings.ts";

export default defineCommand({
  name: "loop",
  summary: "Work through the ready tasks unattended, with a fresh agent for each",
  details: "Takes the best ready task, runs the agent of the config's loop.agent (Claude Code unless set) on it, and " +
    "chooses again. A task that an open task depends on gets the chain skill, any other the tusk skill. Each task is " +
    "tried once. With --json: {stopped, tasks: [{task_id, summary, skill, command, exit_code, status}]}, where " +
    "stopped is nothing_ready, max_tasks, agent_failed or dry_run (without the last two keys of a task). Exits with " +
    "the status of an agent that fails, 2 when the agent cannot be started, and 130 on Ctrl-C.\n\n" +
    "With --jobs, the loop claims each task itself, and runs the tusk skill in a worktree, with the output in " +
    "tusk/logs. A task that its agent leaves open is released, with a comment. After 3 failures in a row it starts " +
    "nothing new. The JSON gains cost_dollars, and for each task {agent, outcome, note, seconds, criteria_done, " +
    "criteria_total, cost_dollars, workspace_path, log}. The outcome is done, dropped, failed, timed_out, " +
    "unfinished, released or interrupted, and stopped can also be max_cost, interrupted or error. It exits 1 when a " +
    "task failed, timed out or was left unfinished.",
  flags: {
    jobs: { type: "integer", min: 1, max: 64, aliases: ["j"], placeholder: "N", help: "Run this many agents at once" },
    taskTimeout: {
      type: "integer",
      min: 1,
      placeholder: "SECONDS",
      help: "With --jobs: end an agent, and all that it started, after this long",
    },
    maxCost: {
      type: "number",
      min: 0,
      placeholder: "DOLLARS",
      help: "With --jobs: start nothing new once the agents have cost this much",
    },
    label: FILTER_FLAGS.label,
    parent: { type: "id", help: "Only the tasks under this one, at any depth" },
    objective: FILTER_FLAGS.objective,
    maxTasks: { type: "integer", min: 1, placeholder: "N", help: "Stop after this many agents; a chain counts as one" },
    dryRun: { type: "boolean", help: "Only print the command lines for the tasks that are ready now" },
    includeDeferred: { type: "boolean", help: "Also take deferred tasks, once no other is ready" },
    onFailure: {
      type: "string",
      choices: FAILURE_POLICIES,
      help: "What a chain, or the loop with --jobs, does when a task is left unfinished",
    },
    json: { type: "boolean", help: "Print JSON, and without --jobs send the agents' output to stderr" },
  },
  example: "tusk loop --jobs 4 --task-timeout 1800 --max-cost 20",
  writes: true,
  usesNetwork: true,
  output: "text",
  async run({ maxTasks, dryRun, json, jobs, taskTimeout, maxCost, ...flags }, context) {
    if (jobs === undefined && (taskTimeout ?? maxCost) !== undefined) {
      throw new TuskError("usage", "A limit on time or cost needs --jobs.", {
        hint: phrase`For one agent at a time, add: ${flag("jobs")} 1`,
      });
    }
    const { paths } = context;
    const isAllowed = [LOCAL_RECORD_FILE, UNATTENDED_RULES_FILE].some((file) => exists(join(paths.checkout, file)));
    const choice = {
      ...flags,
      withoutChains: jobs !== undefined,
      worktrees: isAllowed ? projectWorktrees(worktreeRoot(undefined, context), paths) : undefined,
    };
    const format = json ? "json" : "text";
    if (dryRun) {
      const tasks = planDispatches(await context.project({ writes: false }), { ...choice, limit: maxTasks });
      if (tasks.length === 0) context.report.note(NOTHING_READY);
      return { format, json: { stopped: "dry_run", tasks }, text: () => tasks.map(commandLine).join("\n") || null };
    }

    if (jobs !== undefined) {
      const { runWithJobs } = await import("./run-jobs.ts");
      return { format, ...await runWithJobs(context, { ...choice, jobs, maxTasks, taskTimeout, maxCost }, !json) };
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
