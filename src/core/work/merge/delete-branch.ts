import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireNoOperation } from "../../git/repository.ts";
import { branchRef, tipOf } from "../../git/revisions.ts";
import { type Worktree, worktreeOn } from "../../git/worktrees.ts";
import { prepareMove } from "../branch/safe-moves.ts";
import { findWorkspace, forgetWorkspace } from "../branch/workspaces.ts";
import { checkoutOf, forgetMissingWorktree } from "./checkouts.ts";
import { withEditsAside } from "./edits.ts";
import { gitKeepingFolder, type Job, type RepositoryJob } from "./job.ts";
import { REASONS_TO_KEEP, reasonToKeep, removeWorktree } from "./remove-worktree.ts";
import type { Source } from "./source.ts";

/** Moves any checkout off a task branch and deletes it. The caller has made sure that `tip` holds nothing unmerged. */
export async function deleteBranch(job: Job, { branch, tip }: Source): Promise<void> {
  const { git } = job;
  if (await tipOf(git, branchRef(branch)) !== tip) {
    const hint = phrase`Nothing is lost. Run again: ${job.retry}`;
    throw new TuskError("refused", `${branch} has moved in the meantime, so it is kept.`, { hint });
  }
  const worktree = await worktreeOn(git, branch);
  if (worktree) await leaveBranch(job, worktree, branch);
  await deleteBranchAt(job, branch, tip);
}

/** Deletes a branch that no checkout has. Given the old value, git refuses if a commit has arrived even now. */
export async function deleteBranchAt({ git, project }: RepositoryJob, branch: string, tip: string): Promise<void> {
  await git.output(["update-ref", "-d", branchRef(branch), tip]);
  await git.attempt(["config", "--local", "--remove-section", `branch.${branch}`]);
  project.report.note(`Deleted ${branch}, which was at ${tip.slice(0, 12)}.`);
}

async function leaveBranch(job: Job, worktree: Worktree, branch: string): Promise<void> {
  const { git, target, project } = job;
  const checkout = await checkoutOf(job, branch);
  if (checkout === null) return forgetMissingWorktree(job, branch);
  await requireNoOperation(checkout);
  if (worktree.isMain && await worktreeOn(git, target) === null) return switchToDefault(job, checkout);

  const reason = worktree.isMain ? `${target} is checked out elsewhere` : await removeOrExplain(job, checkout, branch);
  if (reason === null) return;
  // No file changes, and the default branch stays free for the main checkout.
  await checkout.output(["switch", "--quiet", "--detach"]);
  const isOurs = findWorkspace(project.db, job.taskId)?.branch === branch;
  const removal = isOurs ? tusk("task-worktree reconcile") : "git worktree remove";
  const advice = worktree.isMain ? "" : phrase` When you are done with it, ${removal} takes it away.`;
  project.report.note(phrase`${checkout.cwd} stays, on no branch: ${reason}.${advice}`);
}

async function switchToDefault(job: Job, checkout: Git): Promise<void> {
  const command = ["switch", "--quiet", "--no-overwrite-ignore", job.target];
  await prepareMove(job.project.paths, checkout, branchRef(job.target));
  // git carries edits over by itself unless the two branches differ in the edited files.
  if (await gitKeepingFolder(job, checkout).query(command) !== null) return;
  await withEditsAside(job, checkout, () => gitKeepingFolder(job, checkout).output(command));
}

/** Removes a linked worktree if nobody can miss it, and returns null. Otherwise returns why it stays. */
async function removeOrExplain(job: Job, checkout: Git, branch: string): Promise<string | null> {
  const { db, report } = job.project;
  const reason = await reasonToKeep(job, checkout);
  const isOurs = db.get("SELECT 1 FROM task_workspaces WHERE branch = ?", branch) !== undefined;
  if (reason !== "current_directory" && !isOurs) return "tusk did not make it";
  if (reason !== null) return REASONS_TO_KEEP[reason];
  if ((await removeWorktree(job, checkout.cwd)).code !== 0) return "git would not remove it";
  forgetWorkspace(db, job.taskId);
  report.note(`Removed the worktree ${checkout.cwd}.`);
  return null;
}
