import type { ProcessOptions } from "../../../platform/process.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { Project, Reporter } from "../../store/project.ts";
import { syncIfShared } from "../../sync/automatic.ts";
import { findTask } from "../../tasks/task.ts";
import { runAgent } from "./agent.ts";
import { type Dispatch, type DispatchOptions, planDispatches } from "./dispatch.ts";

/** A project that can be let go of. An agent may run for hours, and upgrade or restore the database meanwhile. */
export interface ProjectSource {
  project(): Promise<Project>;
  close(): void;
}

export interface LoopOptions extends Omit<DispatchOptions, "limit" | "excludeIds">, Pick<ProcessOptions, "onOutput"> {
  maxTasks?: number;
}

export interface AgentRun extends Dispatch {
  exit_code: number;
  /** The task's status once the agent had ended. Null if it was deleted. */
  status: string | null;
}

export interface LoopOutcome {
  stopped: "nothing_ready" | "max_tasks" | "agent_failed";
  tasks: AgentRun[];
}

/** Gives the best ready task to a fresh agent, again and again. No task is given out twice. */
export async function runLoop(source: ProjectSource, options: LoopOptions): Promise<LoopOutcome> {
  const { maxTasks = Infinity, onOutput, ...choice } = options;
  const tasks: AgentRun[] = [];
  while (tasks.length < maxTasks) {
    const project = await source.project();
    await syncIfShared(project);
    const [next] = planDispatches(project, { ...choice, limit: 1, excludeIds: tasks.map((run) => run.task_id) });
    if (!next) return { stopped: "nothing_ready", tasks };
    const { report, paths } = project;
    source.close();

    report.note(`Starting the ${next.skill} skill on TASK-${next.task_id}: ${oneLine(next.summary)}`);
    // Both hosts pass over a writable folder that is missing when they start.
    if (options.worktrees) Deno.mkdirSync(options.worktrees, { recursive: true });
    const code = await runAgent(next.command, { cwd: paths.checkout, onOutput });
    const after = await source.project();
    await syncIfShared(after);
    const status = findTask(after.db, next.task_id)?.status ?? null;
    const run = { ...next, exit_code: code, status };
    tasks.push(run);
    if (code !== 0) return { stopped: "agent_failed", tasks };
    warnIfOpen(run, report);
  }
  return { stopped: "max_tasks", tasks };
}

/** An agent that was denied its tools, or does not know the skill, still exits 0. */
function warnIfOpen({ task_id, status, skill }: AgentRun, report: Reporter): void {
  if (status === null || status === "Done") return;
  const advice = status === "To Do"
    ? phrase`It needs the ${skill} skill, and leave to run commands and edit files unasked: ${
      tusk("init", "--unattended")
    }`
    : phrase`See where it got to: ${tusk("task-get", task_id)}`;
  report.warn(`The agent ended with TASK-${task_id} still ${oneLine(status)}. ${advice}`);
}
