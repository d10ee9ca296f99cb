import { sqlTime } from "../../platform/clock.ts";
import { splitLines } from "../../platform/fs/text-file.ts";
import { isCheckout } from "../../platform/git-files.ts";
import { Git } from "../../platform/git.ts";

import { oneLine } from "../../platform/text/terminal-text.ts";
import { parseTaskBranch } from "./task-branches.ts";
import { predates, type TaskStamp } from "./task-stamp.ts";
import { ANY_TAG, tasksOfMessage } from "./task-tags.ts";

export interface Commit {
  hash: string;
  shortHash: string;
  /** When it was committed, as the database stores times. */
  committedAt: string;
  subject: string;
  /** The tasks that its message gives it to. */
  taskIds: number[];
}

export interface CommitRange {
  /** What `git log` walks, such as `main..HEAD` or `--branches`. HEAD by default. One that is absent adds nothing. */
  revisions?: readonly string[];
  limit?: number;
}

/** Every ref that holds people's work. `--all` would add the stash, whose messages quote a task's tag. */
export const WORK_REFS = ["HEAD", "--branches", "--remotes", "--tags"] as const;

/** Sync hands out ids from here up while offline. They say nothing of how far a project has counted. */
const FIRST_UNCOUNTED_ID = 1_000_000;

/** Whether the commit is that task's work. One from before the task belongs to an earlier task with the same id. */
export function isCommitFor(commit: Commit, task: TaskStamp): boolean {
  return commit.taskIds.includes(task.id) && !predates(commit.committedAt, task);
}

/** The task's commits, newest first. None where there is no repository. */
export async function findTaskCommits(checkout: string, task: TaskStamp, range: CommitRange = {}): Promise<Commit[]> {
  const mentions = await readCommits(checkout, range.revisions, matching(`TASK-${task.id}\\]|^Task:.*${task.id}`));
  return mentions.filter((commit) => isCommitFor(commit, task)).slice(0, range.limit);
}

/** The newest task commit that HEAD reaches. */
export async function newestTaskCommit(checkout: string, task: TaskStamp): Promise<Commit | null> {
  return (await findTaskCommits(checkout, task))[0] ?? null;
}

/** The highest id that a commit or a branch of the repository bears. 0 when there is none. */
export async function highestTaskId(checkout: string): Promise<number> {
  if (!isCheckout(checkout)) return 0;
  const commits = await readCommits(checkout, WORK_REFS, matching(ANY_TAG));
  const refs = await new Git(checkout).query(["for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes"]);
  const branches = splitLines(refs ?? "").map((ref) => ref.replace(/^refs\/(heads|remotes\/[^/]+)\//, ""));
  return [...commits.flatMap(({ taskIds }) => taskIds), ...branches.map((name) => parseTaskBranch(name) ?? 0)]
    .reduce((highest, id) => id < FIRST_UNCOUNTED_ID ? Math.max(highest, id) : highest, 0);
}

/** Null where there is no repository, or no commit yet. */
export function headCommit(checkout: string): Promise<Commit | null> {
  return readCommit(checkout, "HEAD");
}

export async function readCommit(checkout: string, revision: string): Promise<Commit | null> {
  return (await readCommits(checkout, [revision], ["--max-count=1"]))[0] ?? null;
}

/** The commits that `git log` selects, newest first. */
export async function readCommits(
  checkout: string,
  revisions: readonly string[] = ["HEAD"],
  filters: readonly string[] = [],
): Promise<Commit[]> {
  if (!isCheckout(checkout)) return [];
  const layout = ["-z", "--no-notes", "--encoding=UTF-8", "--format=%H%n%h%n%ct%n%s%n%b"];
  const log = await new Git(checkout).records(["log", ...layout, ...filters, "--ignore-missing", ...revisions, "--"]);
  return log.map(toCommit);
}

export function describeCommit({ shortHash, subject }: Commit): string {
  return oneLine(`${shortHash} ${subject}`);
}

function matching(pattern: string): string[] {
  return ["--extended-regexp", "--regexp-ignore-case", `--grep=${pattern}`];
}

function toCommit(record: string): Commit {
  const [hash = "", shortHash = "", seconds = "0", subject = "", ...body] = record.split("\n");
  const committedAt = sqlTime(new Date(Number(seconds) * 1000));
  return { hash, shortHash, committedAt, subject, taskIds: tasksOfMessage([subject, ...body].join("\n")) };
}
