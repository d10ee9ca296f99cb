import { join } from "node:path";
import { sqlTime } from "../../platform/clock.ts";
import { exists } from "../../platform/fs/files.ts";
import { Git } from "../../platform/git.ts";

export interface Commit {
  hash: string;
  shortHash: string;
  /** When it was committed, as the database stores times. */
  committedAt: string;
  subject: string;
}

export interface CommitRange {
  /** What `git log` walks, such as `main..HEAD` or `--branches`. HEAD by default. One that is absent adds nothing. */
  revisions?: readonly string[];
  limit?: number;
}

/** What marks a commit as work on a task. The closing bracket keeps task 1 from matching task 12. */
export function taskTag(taskId: number): string {
  return `[TASK-${taskId}]`;
}

/** The commits with the task's tag anywhere in their message, newest first. None where there is no repository. */
export function findTaskCommits(checkout: string, taskId: number, range: CommitRange = {}): Promise<Commit[]> {
  return readCommits(checkout, range, ["--fixed-strings", `--grep=${taskTag(taskId)}`]);
}

/** The newest task commit that HEAD reaches. */
export async function newestTaskCommit(checkout: string, taskId: number): Promise<Commit | null> {
  const [newest] = await findTaskCommits(checkout, taskId, { limit: 1 });
  return newest ?? null;
}

/** Null where there is no repository, or no commit yet. */
export function headCommit(checkout: string): Promise<Commit | null> {
  return readCommit(checkout, "HEAD");
}

export async function readCommit(checkout: string, revision: string): Promise<Commit | null> {
  const [commit] = await readCommits(checkout, { revisions: [revision], limit: 1 }, []);
  return commit ?? null;
}

/** Whether the commit was made for the task, as opposed to mentioning it: its message starts with the tag. */
export function isCommitFor(commit: Commit, taskId: number): boolean {
  return commit.subject.startsWith(taskTag(taskId));
}

async function readCommits(checkout: string, range: CommitRange, filters: readonly string[]): Promise<Commit[]> {
  if (!exists(join(checkout, ".git"))) return [];
  const { revisions = ["HEAD"], limit = -1 } = range;
  const layout = ["-z", "--no-notes", "--encoding=UTF-8", "--format=%H%n%h%n%ct%n%s"];
  const selection = [`--max-count=${limit}`, ...filters, "--ignore-missing", ...revisions, "--"];
  const log = await new Git(checkout).records(["log", ...layout, ...selection]);
  return log.map(toCommit);
}

function toCommit(record: string): Commit {
  const [hash = "", shortHash = "", seconds = "0", subject = ""] = record.split("\n");
  return { hash, shortHash, committedAt: sqlTime(new Date(Number(seconds) * 1000)), subject };
}
