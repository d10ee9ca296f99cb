// Clears away what finished tasks have left behind: a worktree, its branch and tusk's record of them.

import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory, realPathOrNull } from "../../../platform/fs/files.ts";
import { linkedGitFolder } from "../../../platform/git-files.ts";
import { Git } from "../../../platform/git.ts";
import { resolveCommit } from "../../git/repository.ts";
import { branchRef, contains, failureLines, tipOf, unmergedCommits } from "../../git/revisions.ts";
import { listWorktrees, type Worktree, worktreeOn } from "../../git/worktrees.ts";
import { findTask, type Task } from "../../tasks/task.ts";
import { listWorkspaces, type Workspace, type WorkspaceState } from "../branch/workspaces.ts";
import { deleteBranchAt } from "./delete-branch.ts";
import { type RepositoryJob, withMergeLock } from "./job.ts";
import { REASONS_TO_KEEP, reasonToKeep, removeWorktree } from "./remove-worktree.ts";

export const SKIP_REASONS = {
  ...REASONS_TO_KEEP,
  task_not_done: "its task is open",
  branch_not_merged: "it has commits that the default branch lacks",
  other_branch: "it is on another branch",
  branch_in_use: "its branch is checked out elsewhere",
  not_a_worktree: "git does not know the folder as a worktree",
} as const;

export interface Leftover extends WorkspaceState {
  task_status: string | null;
  /** Empty when it can go. */
  skip_reasons: (keyof typeof SKIP_REASONS)[];
}

export interface Removal extends Pick<Workspace, "task_id" | "branch" | "workspace_path"> {
  ok: boolean;
  errors: string[];
}

/** What git has of a record. Either may be gone, as the branch is after a merge that was run inside the worktree. */
interface Remains {
  worktree: Worktree | undefined;
  tip: string | null;
}

/** Every recorded worktree, with what keeps it. Changes nothing. */
export async function findLeftovers(job: RepositoryJob): Promise<Leftover[]> {
  const leftovers: Leftover[] = [];
  for (const workspace of await listWorkspaces(job.project)) {
    leftovers.push(await assess(job, workspace, await remainsOf(job, workspace)));
  }
  return leftovers;
}

/** Looks at it once more under the merge lock, since the user may have taken a while to agree. */
export function removeLeftover(job: RepositoryJob, workspace: WorkspaceState): Promise<Removal> {
  const { db } = job.project;
  const { workspace_id, task_id, branch, workspace_path } = workspace;
  const outcome = (errors: string[]): Removal => ({ task_id, branch, workspace_path, ok: errors.length === 0, errors });
  return withMergeLock(job, async () => {
    const remains = await remainsOf(job, workspace);
    const { skip_reasons: reasons } = await assess(job, workspace, remains);
    if (reasons.length > 0) return outcome(reasons.map((reason) => SKIP_REASONS[reason]));
    const removed = remains.worktree && await removeWorktree(job, remains.worktree.path);
    if (removed && removed.code !== 0) return outcome(failureLines(removed));
    if (remains.tip !== null) await deleteBranchAt(job, branch, remains.tip);
    db.write(() => db.run("DELETE FROM task_workspaces WHERE id = ?", workspace_id));
    return outcome([]);
  }).catch((error) => {
    if (!(error instanceof TuskError) || error.kind !== "failed") throw error;
    return outcome([error.message, ...error.details]);
  });
}

async function remainsOf({ git }: RepositoryJob, { workspace_path: path, branch }: Workspace): Promise<Remains> {
  const linked = (await listWorktrees(git)).filter(({ isMain }) => !isMain);
  const inPlace = linked.find((worktree) => worktree.path === (realPathOrNull(path) ?? path));
  const moved = exists(path) ? undefined : linked.find((worktree) => worktree.branch === branch);
  return { worktree: inPlace ?? moved, tip: await tipOf(git, branchRef(branch)) };
}

async function assess(job: RepositoryJob, workspace: WorkspaceState, { worktree, tip }: Remains): Promise<Leftover> {
  const task = findTask(job.project.db, workspace.task_id);
  const reasons: Leftover["skip_reasons"] = task?.status === "Done" ? [] : ["task_not_done"];

  const detachedAt = worktree?.branch === null ? worktree.head : null;
  const areMerged = await Promise.all(
    [tip, detachedAt].map((commit) => commit === null || isMerged(job, commit, task)),
  );
  if (areMerged.includes(false)) reasons.push("branch_not_merged");

  const holder = await worktreeOn(job.git, workspace.branch);
  if (workspace.branch === job.target || (holder && holder.path !== worktree?.path)) reasons.push("branch_in_use");
  if (worktree?.branch && worktree.branch !== workspace.branch) reasons.push("other_branch");

  const folder = worktree?.path ?? workspace.workspace_path;
  if (exists(folder)) {
    const isLinked = worktree && isDirectory(linkedGitFolder(folder) ?? "");
    const reason = isLinked ? await reasonToKeep(job, new Git(folder)) : "not_a_worktree";
    if (reason !== null) reasons.push(reason);
  }
  return { ...workspace, task_status: task?.status ?? null, skip_reasons: reasons };
}

/** A pull request that was squashed has none of the commits, but merging them into it again would change nothing. */
async function isMerged({ git, upstream }: RepositoryJob, commit: string, task: Task | undefined): Promise<boolean> {
  const isOnDefault = async (tip: string): Promise<boolean> =>
    (await unmergedCommits(git, upstream, tip))?.length === 0;
  if (await isOnDefault(commit)) return true;
  const squash = task?.merge_commit_sha && await resolveCommit(git, task.merge_commit_sha);
  if (!squash || !await isOnDefault(squash) || await contains(git, commit, squash)) return false;
  return await git.query(["merge-tree", "--write-tree", squash, commit]) ===
    await git.output(["rev-parse", `${squash}^{tree}`]);
}
