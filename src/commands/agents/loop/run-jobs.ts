import { requireAgentForWorktrees } from "../../../core/agents/loop/agent.ts";
import { planDispatches } from "../../../core/agents/loop/dispatch.ts";
import { membershipProblem } from "../../../core/sync/automatic.ts";
import { type Message, phrase, wordMessage } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";
import type { Result } from "../../command.ts";
import { FAILURES, type JobsOptions, type JobsWatcher, runJobs } from "../../../core/agents/loop/jobs.ts";
import { jobTools } from "./job-tools.ts";
import { endedLine, liveLines, outcomeLines, startedLine } from "./render-jobs.ts";

const INTERRUPTED_EXIT_CODE = 130;

/** Runs `loop --jobs`. With `showsLive`, a terminal has a line for each agent at work. */
export async function runWithJobs(context: Context, options: JobsOptions, showsLive: boolean): Promise<Result> {
  const { host } = context;
  const project = await context.project();
  await requireAgentForWorktrees(project, options.worktrees);
  // It refuses an unknown parent or objective.
  planDispatches(project, { ...options, limit: 0 });
  const problem = membershipProblem(project);
  if (problem) context.report.warn(problem);
  context.close();

  const said = new Set<string>();
  const write = (text: string): void => {
    if (!said.has(text)) unlessTerminalIsGone(() => host.writeStderr(text));
    said.add(text);
  };
  const note = (message: Message): void => write(`${wordMessage(message, host.wordMention)}\n`);
  const watcher: JobsWatcher = {
    note,
    warn: (message) => note(phrase`warning: ${message}`),
    started: (job) => note(startedLine(job, host.cwd)),
    ended: (job) => note(endedLine(job)),
    running(jobs) {
      if (showsLive) unlessTerminalIsGone(() => host.showLive?.((width) => liveLines(jobs, width)));
    },
  };
  const { error, ...outcome } = await runJobs(jobTools(context, write), options, watcher);
  watcher.running([]);
  const hasFailure = outcome.tasks.some((job) => FAILURES.includes(job.outcome));
  return {
    json: outcome,
    view: (width) => outcomeLines(outcome, host.cwd, width),
    errors: error && [error],
    exitCode: outcome.stopped === "interrupted" ? INTERRUPTED_EXIT_CODE : error ? 2 : Number(hasFailure),
  };
}

/** When the terminal is closed, the agents must still be stopped and their claims released. */
function unlessTerminalIsGone(write: () => void): void {
  try {
    write();
  } catch {
    // Nobody is left to tell.
  }
}
