// What a task's work is, beyond the commits that bear its tag: all that was committed on its branch.
import { splitLines } from "../../platform/fs/text-file.ts";
import type { Git } from "../../platform/git.ts";
import { defaultRefs, knownUpstream, remoteRef, type Upstream } from "../../platform/git-upstream.ts";
import { isAncestor, resolveCommit } from "./repository.ts";
import { rewrittenAs } from "./rewritten.ts";
import { taskBranches } from "./task-branches.ts";
import { type Commit, findTaskCommits, isCommitFor, readCommits } from "./task-commits.ts";
import { predates, type TaskStamp } from "./task-stamp.ts";
import { listWorktrees } from "./worktrees.ts";

export interface WorkElsewhere {
  commits: Commit[];
  /** The branches and worktrees that hold them. */
  places: string[];
}

/** Whether a commit that the checkout stands on is the task's: by its tag, or as an untagged one of the task's branch. */
export async function isTaskWork(git: Git, task: TaskStamp, commit: Commit): Promise<boolean> {
  if (commit.taskIds.length > 0 || predates(commit.committedAt, task)) return isCommitFor(commit, task);
  if (!(await taskBranches(git, task)).some(({ hash }) => hash === commit.hash)) return false;
  const shared = defaultRefs(knownUpstream(git.cwd));
  return (await readCommits(git.cwd, [commit.hash, "--not", ...shared], ["--max-count=1"])).length > 0;
}

/**
 * The task's commits that neither `branch` nor the default branch has, on any other branch, remote or worktree.
 * Copies that a rebase or a cherry-pick left behind do not count, nor what `branch` once held and has since dropped.
 * Neither do the commits of `passedOver`.
 */
export async function findWorkElsewhere(
  git: Git,
  task: TaskStamp,
  upstream: Upstream,
  { branch, passedOver = [] }: { branch: string; passedOver?: readonly string[] },
): Promise<WorkElsewhere> {
  const ref = `refs/heads/${branch}`;
  const shipped = [ref, ...defaultRefs(upstream)];
  const detached = (await listWorktrees(git)).filter((worktree) => worktree.branch === null && worktree.head !== null);
  const heads = detached.flatMap(({ head }) => head ?? []);
  const not = ["--not", ...shipped, ...passedOver];
  const tagged = await findTaskCommits(git.cwd, task, { revisions: ["--branches", "--remotes", ...heads, ...not] });
  const copies = [...new Set([upstream.remote, upstream.pushRemote])].flatMap((name) =>
    name ? remoteRef(name, branch) : []
  );
  const pushed = copies.length === 0 ? [] : await readCommits(git.cwd, [...copies, ...not], ["--no-merges"]);
  const found = new Map([...tagged, ...pushed].map((commit) => [commit.hash, commit]));

  const commits: Commit[] = [];
  const places = new Set<string>();
  const earlierTips = found.size === 0 || branch === upstream.branch ? [] : await tipsInReflog(git, ref);
  for (const commit of found.values()) {
    if (predates(commit.committedAt, task) || await isSuperseded(git, commit, shipped, earlierTips)) continue;
    commits.push(commit);
    const holders = [
      "for-each-ref",
      "--format=%(refname:short)",
      `--contains=${commit.hash}`,
      "refs/heads",
      "refs/remotes",
    ];
    const names = splitLines(await git.output(holders)).filter(Boolean);
    for (const { path, head } of names.length > 0 ? [] : detached) {
      if (head !== null && await isAncestor(git, commit.hash, head)) names.push(`the detached HEAD of ${path}`);
    }
    for (const name of names) places.add(name);
  }
  return { commits, places: [...places] };
}

async function tipsInReflog(git: Git, ref: string): Promise<string[]> {
  const log = await git.query(["log", "-g", "--max-count=200", "--format=%H", ref, "--"]);
  return [...new Set(splitLines(log ?? ""))].filter(Boolean);
}

async function isSuperseded(git: Git, { hash }: Commit, shipped: string[], earlierTips: string[]): Promise<boolean> {
  if (await git.output(["rev-list", "--max-count=1", hash, "--not", ...earlierTips, "--"]) === "") return true;
  for (const ref of shipped) {
    if (await resolveCommit(git, ref) === null) continue;
    const hasSamePatch = (await git.query(["cherry", ref, hash, `${hash}^`]))?.startsWith("-");
    if (hasSamePatch || await rewrittenAs(git, hash, ref) !== null) return true;
  }
  return false;
}
