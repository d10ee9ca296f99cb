import { DEFAULT_BRANCH_SETTING, remoteRef, type Upstream } from "../../../platform/git-upstream.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { plural } from "../../../platform/text/text.ts";
import { isAncestor, resolveCommit } from "../../git/repository.ts";
import { type TaskBranch, taskBranches } from "../../git/task-branches.ts";
import type { TaskStamp } from "../../git/task-stamp.ts";
import { fetchBranch, findUpstream } from "../../git/upstream.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Reporter } from "../../store/project.ts";

/** Where a new task branch begins. */
export interface StartPoint {
  upstream: Upstream;
  /** The newer of the local default branch and the remote's. The remote's where they have diverged. */
  commit: string;
  /** The commit of the local default branch, if there is one. */
  local: string | null;
  diverged: boolean;
  /** The branch on which someone has begun the task in another clone. */
  pushed?: TaskBranch;
}

/** Fetches the default branch and the task's, and goes on with a warning where it cannot. No checkout changes. */
export async function findStartPoint(git: Git, report: Reporter, task: TaskStamp): Promise<StartPoint> {
  const upstream = await findUpstream(git);
  const { branch, remote } = upstream;
  const fetched = remote === null ? null : await fetchBranch(git, remote, branch, { taskId: task.id });
  const local = await resolveCommit(git, `refs/heads/${branch}`);
  const theirs = remote === null ? null : await resolveCommit(git, remoteRef(remote, branch));
  const localIsNewest = local !== null && (theirs === null || await isAncestor(git, theirs, local));
  const commit = localIsNewest ? local : theirs;
  if (commit === null) throw await noDefaultBranchError(git, branch);

  const asItIs = `Starting from ${branch} as it is here.`;
  if (fetched === null) report.warn(`${branch} has no remote. ${asItIs}`);
  if (fetched?.status === "no_branch") report.warn(`The remote ${remote} has no branch ${branch}. ${asItIs}`);
  if (fetched?.status === "unreachable") report.warn(`Could not reach ${remote} (${fetched.reason}). ${asItIs}`);
  const diverged = local !== null && !await isAncestor(git, local, commit);
  const [pushed] = remote === null || task.created_at === null ? [] : await taskBranches(git, task, remote);
  const isUnmerged = pushed !== undefined && !await isAncestor(git, pushed.hash, commit);
  if (isUnmerged) report.note(`Continuing from ${remote}/${pushed.name}, where this task was begun.`);
  return { upstream, commit, local, diverged, ...isUnmerged && { pushed } };
}

export async function noDefaultBranchError(git: Git, branch: string): Promise<TuskError> {
  if (await resolveCommit(git, "HEAD") === null) {
    return new TuskError("refused", `There is no commit on ${branch} to start from.`, { hint: "Make a first commit." });
  }
  return new TuskError("refused", `There is no branch ${branch}, and nothing says which is the default branch.`, {
    hint: `Name it with: git config ${DEFAULT_BRANCH_SETTING} NAME`,
  });
}

/** Once the task branch exists: moves the local default branch up to it as a pull would, and says what is unpushed. */
export async function catchUpDefault(git: Git, start: StartPoint, report: Reporter): Promise<void> {
  const { upstream: { branch, remote, pushRemote }, commit, local, diverged } = start;
  const ref = `refs/heads/${branch}`;
  // A branch that is checked out cannot move without its files, and someone may be working on those.
  if (local !== null && local !== commit && !diverged && await worktreeOn(git, branch) === null) {
    await git.attempt(["update-ref", "-m", "tusk: pull", ref, commit, local]);
  }
  if (remote === null || start.pushed) return;
  const published = [remote, pushRemote ?? remote].map((name) => remoteRef(name, branch));
  const isKnown = await resolveCommit(git, published[0] ?? "") !== null;
  const unpushed = isKnown
    ? Number(await git.query(["rev-list", "--count", "--ignore-missing", ref, "--not", ...published, "--"]))
    : 0;
  if (unpushed === 0) return;
  const fact = `${branch} has ${plural(unpushed, "unpushed commit")}`;
  report.warn(
    diverged
      ? `${fact}, and ${remote} has moved on. The new branch starts from ${remote}/${branch}, without the unpushed work.`
      : `${fact}, which the new branch includes.`,
  );
}
