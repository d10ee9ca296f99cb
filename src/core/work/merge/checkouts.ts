import { join } from "node:path";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { isCheckout } from "../../../platform/git-files.ts";
import { Git } from "../../../platform/git.ts";
import { readChanges } from "../../git/changes.ts";
import { hideEdits } from "../../git/own-files.ts";
import { gitDirectory, requireNoOperation } from "../../git/repository.ts";
import { recoveryCommand, setAside } from "../../git/set-aside.ts";
import { parseTaskBranch } from "../../git/task-branches.ts";
import { listWorktrees, repairWorktrees, worktreeOn } from "../../git/worktrees.ts";
import { restoreAfterKill } from "../branch/clean-head.ts";
import { forgetWorkspace } from "../branch/workspaces.ts";
import { recoverEdits } from "./edits.ts";
import { type Job, readJournal, type RepositoryJob, writeJournal } from "./job.ts";

/** git in the checkout that has the branch checked out. Null if none has, or if its folder is gone. */
export async function checkoutOf(job: RepositoryJob, branch: string): Promise<Git | null> {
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

/** The first step: undoes a rebase that was cut short, refuses one that waits for the user, and returns their edits. */
export async function recoverEarlierRun(job: Job): Promise<void> {
  const journal = readJournal(job);
  await repairWorktrees(job.git);
  if (journal.checkingIn !== undefined) {
    if (isCheckout(journal.checkingIn)) await restoreAfterKill(job.project, journal.checkingIn, job.cwd);
    writeJournal(job, { checkingIn: undefined });
  }
  const checkouts = new Map([[job.git.cwd, job.git]]);
  for (const { path, branch, isPrunable } of await listWorktrees(job.git)) {
    if (isPrunable || !isCheckout(path)) continue;
    const checkout = new Git(path);
    const isOnTask = parseTaskBranch(branch ?? "") === job.taskId;
    // A rebase that is stopped in its last hook is back on its branch already.
    const isRebasing = (branch === null || journal.isRebasing === true) && await isRebasingFor(job, checkout);
    if (isRebasing && journal.isRebasing) await undoRebase(job, checkout);
    if (isOnTask || isRebasing) await requireNoOperation(checkout);
    if (isOnTask || isRebasing) checkouts.set(path, checkout);
  }
  if (journal.isRebasing) await endRebase(job);
  for (const checkout of checkouts.values()) await recoverEdits(job, checkout);
}

/** Notes that tusk's rebase is over, and has git see tusk's own edited files again. */
export async function endRebase(job: Job): Promise<void> {
  const { hidden } = readJournal(job);
  if (hidden && isCheckout(hidden.checkout)) await hideEdits(new Git(hidden.checkout), hidden.paths, false);
  writeJournal(job, { isRebasing: false, hidden: undefined });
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

/** Aborting resets the files, so changes go to the stash first. A conflict is left to the user, who may be settling it. */
async function undoRebase({ project, taskId }: Job, checkout: Git): Promise<void> {
  if ((await readChanges(checkout)).conflicted.length > 0) return;
  const entry = await setAside(checkout, `tusk-merge: found in an interrupted rebase for TASK-${taskId}`);
  if (entry) project.report.warn(`An interrupted rebase had left changes. If any is yours: ${recoveryCommand(entry)}`);
  await checkout.output(["rebase", "--abort"]);
}
