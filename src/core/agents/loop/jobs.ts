// `loop --jobs`: keeps several agents at work, each on a task that the loop has claimed for it.
import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { roundDollars } from "../../cost/prices.ts";
import { RunningCosts } from "../../cost/running-cost.ts";
import type { Project, Reporter } from "../../store/project.ts";
import { asOneWinner, syncIfShared } from "../../sync/automatic.ts";
import { type Dispatch, type DispatchOptions, planDispatches } from "./dispatch.ts";
import { Job, type JobOutcome, type JobReport, type JobTools } from "./job.ts";

export interface JobsOptions extends Omit<DispatchOptions, "limit" | "excludeIds"> {
  jobs: number;
  maxTasks?: number;
  /** In dollars. */
  maxCost?: number;
  /** In seconds. */
  taskTimeout?: number;
}

/** Who is told how the work goes. */
export interface JobsWatcher extends Reporter {
  started(job: JobReport): void;
  ended(job: JobReport): void;
  /** About once a second. */
  running(jobs: readonly JobReport[]): void;
}

export interface JobsOutcome {
  stopped: "nothing_ready" | "max_tasks" | "max_cost" | "agent_failed" | "interrupted" | "error";
  /** Of the tasks whose cost is known. Null when none is. */
  cost_dollars: number | null;
  /** In the order in which they were started. */
  tasks: JobReport[];
  /** With `error`: what kept the loop from going on. */
  error?: TuskError;
}

export const FAILURES: readonly (JobOutcome | null)[] = ["failed", "timed_out", "unfinished"];

/** So many failures with no success between them have a common cause, such as an expired login. */
export const MOST_FAILURES_IN_A_ROW = 3;

const ROUND_MS = 1_000;
const SYNC_EVERY_MS = 15_000;

/** Runs until nothing is ready and no agent is at work, or a limit is reached. No task is given out twice. */
export function runJobs(tools: JobTools, options: JobsOptions, watcher: JobsWatcher): Promise<JobsOutcome> {
  return new Scheduler(tools, options, watcher).run();
}

class Scheduler {
  /** Tells this loop's claims from those of any other, on any machine. */
  readonly #name = `loop-${crypto.randomUUID().slice(0, 6)}`;
  readonly #reports: JobReport[] = [];
  readonly #running = new Set<Job>();
  readonly #costs = new RunningCosts();
  #failuresInARow = 0;
  #hasFailed = false;
  #isInterrupted = false;
  #error: TuskError | undefined;
  #syncAt = 0;
  #wake = (): void => {};

  constructor(
    private readonly tools: JobTools,
    private readonly options: JobsOptions,
    private readonly watcher: JobsWatcher,
  ) {}

  async run(): Promise<JobsOutcome> {
    using guard = new InterruptGuard(() => this.#interrupt());
    while (true) {
      // A job that ends during a round may make more tasks ready, so only a round that began idle can be the last.
      const wasIdle = this.#running.size === 0;
      const pause = Promise.withResolvers<void>();
      this.#wake = pause.resolve;
      const count = this.#reports.length;
      await this.#round(guard).catch((thrown) => this.#noteError(thrown, wasIdle));
      if (wasIdle && this.#reports.length === count) break;
      const timer = setTimeout(pause.resolve, ROUND_MS);
      await pause.promise;
      clearTimeout(timer);
    }
    const stopped = this.#reasonToStop() ?? "nothing_ready";
    return { stopped, cost_dollars: this.#spent(), tasks: this.#reports, error: this.#error };
  }

  async #round(guard: InterruptGuard): Promise<void> {
    if (Date.now() >= this.#syncAt) {
      this.#syncAt = Date.now() + SYNC_EVERY_MS;
      await this.tools.withProject((project) => syncIfShared(project));
    }
    let hasWork = await this.tools.withProject((project) => {
      for (const job of this.#running) job.watch(project, this.#costs);
      return this.#hasRoom() && this.#next(project) !== undefined;
    }, { writes: false });
    while (hasWork) hasWork = await this.tools.withProject((project) => this.#startNext(project, guard));
    this.watcher.running([...this.#running].map((job) => job.report));
  }

  /** Returns whether it is worth trying for another. */
  async #startNext(project: Project, guard: InterruptGuard): Promise<boolean> {
    const agent = `${this.#name}-${this.#reports.length + 1}`;
    const job = await asOneWinner(project, (latest) =>
      latest.db.write(() => {
        const next = this.#next(latest);
        return next && new Job(this.tools, latest, next, agent, this.tools.claim(latest, next.task_id, agent));
      }));
    if (!job) return false;
    if (this.#isInterrupted) job.stop("interrupted");
    this.#reports.push(job.report);
    this.#running.add(job);
    this.#seeThrough(job, guard);
    this.watcher.started(job.report);
    return this.#hasRoom() && this.#next(project) !== undefined;
  }

  /** It never throws, and nobody waits for it: the job leaves `#running` when it ends. */
  async #seeThrough(job: Job, guard: InterruptGuard): Promise<void> {
    const { report } = job;
    await job.run(guard, this.options.taskTimeout).catch((thrown) => {
      const { kind, message } = asTuskError(thrown);
      report.outcome ??= "failed";
      this.#error ??= new TuskError(kind, `TASK-${report.task_id} may still be claimed. ${message}`, {
        hint: phrase`Once that is mended: ${tusk("claims release", report.task_id)}`,
      });
    });
    this.#running.delete(job);
    if (FAILURES.includes(report.outcome)) [this.#hasFailed, this.#failuresInARow] = [true, this.#failuresInARow + 1];
    else if (report.outcome === "done") this.#failuresInARow = 0;
    this.#syncAt = 0;
    this.#wake();
    this.watcher.ended(report);
    if (this.options.maxCost !== undefined && report.cost_dollars === null && report.exit_code !== null) {
      this.watcher.warn(
        phrase`The cost of TASK-${report.task_id} could not be measured, so ${flag("max-cost")} does not count it.`,
      );
    }
  }

  #next(project: Project): Dispatch | undefined {
    const excludeIds = this.#reports.map(({ task_id }) => task_id);
    return planDispatches(project, { ...this.options, withoutChains: true, excludeIds, limit: 1 })[0];
  }

  #hasRoom(): boolean {
    return this.#running.size < this.options.jobs && this.#reasonToStop() === null;
  }

  /** Why nothing new is started. The agents at work go on. */
  #reasonToStop(): JobsOutcome["stopped"] | null {
    const { maxTasks = Infinity, maxCost = Infinity, onFailure } = this.options;
    if (this.#isInterrupted) return "interrupted";
    if (this.#error) return "error";
    if (onFailure === "abort" ? this.#hasFailed : this.#failuresInARow >= MOST_FAILURES_IN_A_ROW) return "agent_failed";
    if ((this.#spent() ?? 0) >= maxCost) return "max_cost";
    return this.#reports.length >= maxTasks ? "max_tasks" : null;
  }

  #spent(): number | null {
    const costs = this.#reports.flatMap(({ cost_dollars }) => cost_dollars ?? []);
    return costs.length === 0 ? null : roundDollars(costs.reduce((sum, cost) => sum + cost));
  }

  #interrupt(): void {
    this.#isInterrupted = true;
    for (const job of this.#running) job.stop("interrupted");
    this.#wake();
  }

  /** While agents work, a fault may pass: a merge can be rewriting the config just then. */
  #noteError(thrown: unknown, wasIdle: boolean): void {
    const error = asTuskError(thrown);
    if (error.kind === "interrupted") this.#interrupt();
    else if (wasIdle && this.#running.size === 0) this.#error ??= error;
    else this.watcher.warn(error.message);
  }
}
