import { join } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { Git } from "../../../platform/git.ts";
import { readChanges } from "../../git/changes.ts";
import { gitDirectory, requireNoOperation } from "../../git/repository.ts";
import { parseTaskBranch } from "../../git/task-branches.ts";
import { listWorktrees, worktreeOn } from "../../git/worktrees.ts";
import { forgetWorkspace } from "../branch/workspaces.ts";
import { recoverEdits } from "./edits.ts";
import { type Job, readJournal, writeJournal } from "./job.ts";

/** git in the checkout that has the branch checked out. Null if none has, or if its folder is gone. */
export async function checkoutOf(job: Job, branch: string): Promise<Git | null> {
  const worktree = await worktreeOn(job.git, branch);
  if (worktree === null || worktree.isPrunable) return null;
  // For the main checkout of a submodule, git lists its git folder.
  return new Git(worktree.isMain && !isCheckout(worktree.path) ? job.project.paths.root : worktree.path);
}

/** A worktree whose folder is gone still holds its branch, until git's record of it is removed. */
export async function forgetMissingWorktree(job: Job, branch: string): Promise<void> {
  const worktree = await worktreeOn(job.git, branch);
  if (!worktree?.isPrunable) return;
  await job.git.output(["worktree", "remove", worktree.path]);
  forgetWorkspace(job.project.db, job.taskId);
}

function isCheckout(folder: string): boolean {
  return exists(join(folder, ".git"));
}

/** The first step: undoes a rebase that was cut short, refuses one that waits for the user, and returns their edits. */
export async function recoverEarlierRun(job: Job): Promise<void> {
  const checkouts = new Map([[job.git.cwd, job.git]]);
  for (const { path, branch, isPrunable } of await listWorktrees(job.git)) {
    if (isPrunable || !isCheckout(path)) continue;
    const checkout = new Git(path);
    const isOnTask = parseTaskBranch(branch ?? "") === job.taskId;
    const isRebasing = branch === null && await isRebasingFor(job, checkout);
    if (isRebasing && readJournal(job).isRebasing) await abortIfUntouched(checkout);
    if (isOnTask || isRebasing) await requireNoOperation(checkout);
    if (isOnTask || isRebasing) checkouts.set(path, checkout);
  }
  if (readJournal(job).isRebasing) writeJournal(job, { isRebasing: false });
  for (const checkout of checkouts.values()) await recoverEdits(job, checkout);
}

/** During a rebase HEAD is detached, and only this file says which branch it is for. */
async function isRebasingFor(job: Job, checkout: Git): Promise<boolean> {
  // Another agent's merge may remove its worktree at any moment.
  const folder = await gitDirectory(checkout).catch((error) => isCheckout(checkout.cwd) ? Promise.reject(error) : null);
  if (folder === null) return false;
  return ["rebase-merge", "rebase-apply"].some((kind) => {
    const branch = readTextIfPresent(join(folder, kind, "head-name"))?.trim().replace(/^refs\/heads\//, "") ?? "";
    return parseTaskBranch(branch) === job.taskId || (branch === job.target && checkout.cwd === job.git.cwd);
  });
}

/** Aborting resets the files, so a rebase with any change in them is left to the user. */
async function abortIfUntouched(checkout: Git): Promise<void> {
  if ((await readChanges(checkout)).changed.length === 0) await checkout.output(["rebase", "--abort"]);
}
