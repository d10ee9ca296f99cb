import { join } from "node:path";
import { isWithin } from "../../../platform/fs/containment.ts";
import { exists, realPathOrNull, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";
import { acquireLock } from "../../../platform/fs/lock.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import type { Upstream } from "../../../platform/git-upstream.ts";
import { Git } from "../../../platform/git.ts";
import type { Phrase } from "../../../platform/text/phrase.ts";
import { commonDirectory, requireRepository } from "../../git/repository.ts";
import { findUpstream } from "../../git/upstream.ts";
import type { Project } from "../../store/project.ts";
import { requireOpenTask, type Task } from "../../tasks/task.ts";

/** What the steps that move the default branch or remove a worktree work with. They need no task. */
export interface RepositoryJob {
  readonly project: Project;
  readonly taskId?: number;
  /** git in the caller's checkout. */
  readonly git: Git;
  /** The folder that the caller stands in. */
  readonly cwd: string;
  /** The default branch. */
  readonly target: string;
  readonly upstream: Upstream;
  /** Holds locks and journals. It is inside git's common folder, so all worktrees share it. */
  readonly stateFolder: string;
  /** The command line that tries again, for hints. */
  readonly retry: Phrase;
}

/** What every step of one `merge` or `abandon` works with. */
export interface Job extends RepositoryJob {
  readonly taskId: number;
  readonly task: Task;
}

/** The commits `base..tip`, by full hash. */
export interface Range {
  base: string;
  tip: string;
}

/** What a run that was cut short tells the next one, since git alone no longer could. */
export interface Journal {
  /** A rebase that tusk began has neither ended nor been handed to the user. */
  isRebasing?: boolean;
  /** tusk's own edited files, which git was told to overlook for that rebase. */
  hidden?: { checkout: string; paths: string[] };
  /** The checkout whose uncommitted work is set aside while the checks run. */
  checkingIn?: string;
  /** What was about to be pushed. */
  range?: Range;
  /** The branch whose work is all on the default branch, where that then stood, and when (seconds since 1970). */
  landed?: { branch: string; tip: string; at: number; leftBehind?: string[] };
}

export async function repositoryJob(project: Project, request: Pick<Job, "cwd" | "retry">): Promise<RepositoryJob> {
  const git = await requireRepository(project.paths.checkout);
  const upstream = await findUpstream(git);
  const stateFolder = join(await commonDirectory(git), "tusk");
  const cwd = realPathOrNull(request.cwd) ?? request.cwd;
  return { project, git, cwd, stateFolder, upstream, target: upstream.branch, retry: request.retry };
}

/** Runs `work`, which closes the task, while no other merge or abandon of the same task runs. */
export async function runJob<T>(
  project: Project,
  request: Pick<Job, "taskId" | "cwd" | "retry">,
  work: (job: Job) => Promise<T>,
): Promise<T> {
  const { taskId } = request;
  const task = requireOpenTask(project.db, taskId);
  const job = { ...await repositoryJob(project, request), taskId, task };

  const lockName = `TASK-${taskId}.flock`;
  const result = await whileLocked(job, lockName, () => work(job));
  removeIfPresent(journalPath(job));
  // Whoever still waits on the removed file finds the task Done.
  removeIfPresent(join(job.stateFolder, lockName));
  return result;
}

/** Runs `work` when it is this job's turn: one job at a time moves branches, in all the worktrees of a repository. */
export function withMergeLock<T>(job: RepositoryJob, work: () => Promise<T>): Promise<T> {
  return whileLocked(job, "merge.flock", work);
}

async function whileLocked<T>(job: RepositoryJob, name: string, work: () => Promise<T>): Promise<T> {
  const { report, db } = job.project;
  using _lock = await acquireLock(join(job.stateFolder, name), {
    holder: String(job.retry),
    onWait: (holder, seconds) => report.note(`Waiting for ${holder}: ${seconds} s`),
  });
  if (job.taskId !== undefined) requireOpenTask(db, job.taskId);
  return await work();
}

/**
 * git for a command that rewrites the files of a checkout. Where the caller stands in that checkout, git runs in the
 * caller's folder, because git does not remove its own current folder.
 */
export function gitKeepingFolder(job: RepositoryJob, checkout: Git): Git {
  return checkout.cwd === job.git.cwd && standsIn(job, checkout.cwd) && exists(job.cwd) ? new Git(job.cwd) : checkout;
}

export function standsIn(job: RepositoryJob, folder: string): boolean {
  return isWithin(job.cwd, folder);
}

export function readJournal(job: Job): Journal {
  return JSON.parse(readTextIfPresent(journalPath(job)) ?? "{}");
}

export function writeJournal(job: Job, changes: Journal): void {
  replaceFile(journalPath(job), JSON.stringify({ ...readJournal(job), ...changes }));
}

function journalPath(job: Job): string {
  return join(job.stateFolder, `TASK-${job.taskId}.json`);
}
