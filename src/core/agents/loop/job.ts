// One task of `loop --jobs`, from its claim to its outcome.
import { relative } from "node:path";
import { asTuskError, messageOf } from "../../../platform/errors.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { runProcessTree } from "../../../platform/process-tree.ts";
import { LONGEST_TIMER_MS } from "../../../platform/process.ts";
import { type Message, wordMessage } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { measureSession } from "../../cost/sessions.ts";
import { rememberedTranscripts, sessionOf } from "../../cost/transcripts/agent-session.ts";
import type { Project, Reporter } from "../../store/project.ts";
import { claimOn } from "../../tasks/claims.ts";
import { criteriaOf } from "../../tasks/criteria/criterion.ts";
import { releaseClaims } from "../../tasks/release.ts";
import { endSessions, type Session, sessionsOf } from "../../tasks/sessions.ts";
import { NOT_DONE_REASONS } from "../../tasks/state.ts";
import { findTask, requireTask, type Task } from "../../tasks/task.ts";
import { endWithConversation, openRunsOf } from "../hooks/conversation-runs.ts";
import { withCodexRules } from "./agent.ts";
import type { Dispatch } from "./dispatch.ts";
import { costSinceStart, type RunningCost, RunningCosts } from "../../cost/running-cost.ts";
import { JobLog } from "./job-log.ts";
import { addComment } from "../../tasks/comments.ts";

/** What a job needs from the `work` area and from its caller. */
export interface JobTools {
  /** Opens the project for one step. An agent may run for hours, and upgrade or restore the database meanwhile. */
  withProject<T>(use: (project: Project) => T | Promise<T>, options?: { writes: boolean }): Promise<T>;
  /** Claims a ready task under a name, and returns the session's id. */
  claim(project: Project, taskId: number, agent: string): number;
  makeWorktree(project: Project, task: Task): Promise<{ branch: string; workspace_path: string }>;
  /** Returns why it stays, or null. */
  removeWorktree(project: Project, taskId: number): Promise<string | null>;
  /** Laid over the environment that the agents inherit. */
  env: Record<string, string>;
}

/** Why the loop ended an agent. `released`: someone freed the claim or took it over. */
export type StopReason = "timed_out" | "interrupted" | "released";

/** `dropped`: closed for a reason such as wont_do. `unfinished`: the agent exited 0, and the task is open. */
export type JobOutcome = "done" | "dropped" | "unfinished" | "failed" | StopReason;

export interface JobReport extends Dispatch, RunningCost {
  agent: string;
  /** Null while it runs. */
  outcome: JobOutcome | null;
  /** What happened, when the outcome does not say it all. */
  note: string | null;
  /** Null if the agent never ran. */
  exit_code: number | null;
  /** Null if the task was deleted. */
  status: string | null;
  seconds: number;
  criteria_done: number;
  criteria_total: number;
  /** Null once it has been removed. */
  workspace_path: string | null;
  log: string;
}

export class Job {
  readonly report: JobReport;
  readonly #log: JobLog;
  readonly #checkout: string;
  readonly #stop = new AbortController();
  readonly #startedAt = performance.now();
  #branch: string | null = null;

  constructor(
    private readonly tools: JobTools,
    project: Project,
    dispatch: Dispatch,
    agent: string,
    private readonly sessionId: number,
  ) {
    this.#log = new JobLog(project.paths, dispatch.task_id);
    this.#checkout = project.paths.checkout;
    this.report = {
      ...dispatch,
      agent,
      outcome: null,
      note: null,
      exit_code: null,
      status: "In Progress",
      seconds: 0,
      criteria_done: 0,
      criteria_total: 0,
      cost_dollars: null,
      workspace_path: null,
      log: this.#log.path,
    };
  }

  /** Ends the agent and all that it started. The first reason given counts. */
  stop(reason: StopReason): void {
    this.#stop.abort(reason);
  }

  /** Brings the report up to date, and stops an agent whose task is no longer its own. */
  watch(project: Project, costs: RunningCosts): void {
    if (this.report.outcome !== null) return;
    this.#readProgress(project, (session) => costs.of(project, session.id));
    if (!this.#holdsTask(project) && this.report.status !== "Done") this.stop("released");
  }

  /** Runs the agent, and leaves no claim behind. It throws only if the project cannot be written. */
  async run(guard: InterruptGuard, timeoutSeconds = Infinity): Promise<void> {
    let problem: string | null = null;
    try {
      await this.#workInWorktree(timeoutSeconds);
    } catch (thrown) {
      const error = asTuskError(thrown);
      if (error.kind === "interrupted") this.stop("interrupted");
      problem = error.message;
      this.#log.add([error.message, ...error.details, wordMessage(error.hint ?? ""), ""].join("\n"));
    }
    await this.#withProject((project) => this.#settle(project, problem, timeoutSeconds));
    if (this.report.status === "Done") await this.#removeWorktree(guard);
  }

  async #workInWorktree(timeoutSeconds: number): Promise<void> {
    const { task_id: id, summary, agent, command: [program, ...args] } = this.report;
    this.#log.begin(`TASK-${id} ${oneLine(summary)}\nAgent ${agent}: ${oneLine([program, ...args].join(" "))}\n`);
    const place = await this.#withProject((project) => this.tools.makeWorktree(project, requireTask(project.db, id)));
    [this.#branch, this.report.workspace_path] = [place.branch, place.workspace_path];
    if (this.#stop.signal.aborted) return;
    using _rules = withCodexRules(this.#checkout, place.workspace_path);
    const timer = setTimeout(() => this.stop("timed_out"), Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS));
    try {
      this.report.exit_code = await runProcessTree(program, args, {
        cwd: place.workspace_path,
        env: { ...this.tools.env, PWD: place.workspace_path, TUSK_AGENT: agent },
        onOutput: (text) => this.#log.add(text),
        stop: this.#stop.signal,
      });
    } finally {
      clearTimeout(timer);
    }
  }

  async #settle(project: Project, problem: string | null, timeoutSeconds: number): Promise<void> {
    const { db } = project;
    const { report } = this;
    const id = report.task_id;
    db.write(() => {
      const task = findTask(db, id);
      const stopped = this.#stop.signal.reason as StopReason | undefined;
      if (task?.status === "Done") {
        report.outcome = NOT_DONE_REASONS.includes(task.closed_reason ?? "") ? "dropped" : "done";
      } else if (!task || !this.#holdsTask(project)) report.outcome = "released";
      else {
        report.outcome = stopped ?? (report.exit_code === 0 ? "unfinished" : "failed");
        report.note = {
          timed_out: `The agent was stopped at its time limit of ${plural(timeoutSeconds, "second")}.`,
          interrupted: "The loop was interrupted.",
          released: "The agent was stopped, since its claim had been released.",
          unfinished: "The agent ended without finishing the task.",
          failed: problem
            ? `The agent was not started. ${problem}`
            : `The agent exited with status ${report.exit_code}.`,
        }[report.outcome];
        this.#handBack(project, task);
      }
    });
    this.#readProgress(project, (session) => costSinceStart(project, session));
    await this.#storeCost(project);
  }

  /** The comment may be shared, so it holds none of the agent's output and no path outside the project. */
  #handBack(project: Project, task: Task): void {
    // A status of the project's own, such as In Review, was the agent's choice.
    if (task.status === "In Progress") releaseClaims(project, [task.id]);
    else endSessions(project.db, task.id);
    const kept = this.#branch === null ? "" : ` Its work is kept on ${this.#branch}, and in its worktree.`;
    const log = relative(project.paths.root, this.#log.path);
    addComment(project.db, task.id, {
      author: this.report.agent,
      body: `${this.report.note}${kept} The log is ${log}`,
    });
  }

  /** An agent that was cut short has measured neither its session nor its skill runs. */
  async #storeCost(project: Project): Promise<void> {
    const session = this.#session(project);
    const conversations = session?.ended_at ? rememberedTranscripts(session).map((path) => sessionOf(path).id) : [];
    if (conversations.length === 0) return;
    await endWithConversation(project, conversations.flatMap((id) => openRunsOf(project.db, id)));
    if (session?.cost_dollars === null) await measureSession(project, this.sessionId);
  }

  async #removeWorktree(guard: InterruptGuard): Promise<void> {
    const remove = (project: Project): Promise<string | null> =>
      this.tools.removeWorktree(project, this.report.task_id);
    const reason = await guard.finish(() => this.#withProject(remove)).catch(messageOf);
    if (reason === null) this.report.workspace_path = null;
    else this.report.note = `Its worktree stays: ${reason.replace(/\.$/, "")}.`;
  }

  #readProgress(project: Project, costOf: (session: Session) => RunningCost): void {
    const id = this.report.task_id;
    const due = criteriaOf(project.db, id).filter((criterion) => !criterion.is_deferred);
    const session = this.#session(project);
    Object.assign(this.report, session && costOf(session), {
      status: findTask(project.db, id)?.status ?? null,
      seconds: Math.round((performance.now() - this.#startedAt) / 1000),
      criteria_done: due.filter((criterion) => criterion.is_completed).length,
      criteria_total: due.length,
    });
  }

  /** An agent may end its session some steps before it closes the task. */
  #holdsTask({ db }: Project): boolean {
    const claim = claimOn(db, this.report.task_id);
    return claim !== null && (claim.session_id === null || claim.agent_name === this.report.agent);
  }

  /** An undo can have deleted it. */
  #session({ db }: Project): Session | undefined {
    return sessionsOf(db, this.report.task_id).find(({ id }) => id === this.sessionId);
  }

  /** Notes go to the log alone, and warnings to the terminal as well. */
  #withProject<T>(use: (project: Project) => T | Promise<T>): Promise<T> {
    return this.tools.withProject((project) => {
      const note = (message: Message): void => this.#log.add(`${wordMessage(message)}\n`);
      const warn = (message: Message): void => {
        note(message);
        project.report.warn(message);
      };
      const report: Reporter = { note, warn };
      return use({ ...project, report });
    });
  }
}
