import { join } from "node:path";
import { removeIfPresent } from "../../../platform/fs/files.ts";
import type { Git } from "../../../platform/git.ts";
import type { VerifyOptions } from "../../checks/criteria/verify.ts";
import { readChanges } from "../../git/changes.ts";
import { operationInProgress, resolveCommit } from "../../git/repository.ts";
import { listWorktrees } from "../../git/worktrees.ts";
import { criteriaOf, isOpen, isTyped } from "../../tasks/criteria/criterion.ts";
import { checkOpenCriteria, type Clearance } from "../close/gate.ts";
import { checkoutOf } from "./checkouts.ts";
import { withEditsAside } from "./edits.ts";
import type { Job } from "./job.ts";
import { abridge } from "./revisions.ts";
import type { Source } from "./source.ts";

/** Runs the open typed criteria on what the source has committed, wherever the caller stands. */
export async function checkSource(job: Job, source: Source | null, options: VerifyOptions): Promise<Clearance> {
  const { project, taskId, retry } = job;
  const checkIn = (checkout: string): Promise<Clearance> =>
    checkOpenCriteria({ ...project, paths: { ...project.paths, checkout } }, taskId, { ...options, retry });

  const hasChecks = criteriaOf(project.db, taskId).some((criterion) => isOpen(criterion) && isTyped(criterion));
  if (source === null || !hasChecks) return checkIn(job.git.cwd);
  const checkout = await checkoutAt(job, source);
  if (checkout === null) return inTemporaryCheckout(job, source, checkIn);

  const { untracked } = await readChanges(checkout);
  if (untracked.length > 0) {
    const heading = "The checks can see these untracked files, which are not part of the merge:";
    project.report.warn([heading, ...abridge(untracked)].join("\n  "));
  }
  return withEditsAside(job, checkout, () => checkIn(checkout.cwd));
}

/** A checkout that stands at the source's commit. It has the ignored files, such as dependencies, that checks need. */
async function checkoutAt(job: Job, source: Source): Promise<Git | null> {
  const checkout = await checkoutOf(job, source.branch) ?? job.git;
  const isUsable = await resolveCommit(checkout, "HEAD") === source.tip && await operationInProgress(checkout) === null;
  return isUsable ? checkout : null;
}

async function inTemporaryCheckout<T>(job: Job, source: Source, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = join(job.stateFolder, `TASK-${job.taskId}`);
  const remove = async (): Promise<void> => {
    const isRegistered = (await listWorktrees(job.git)).some(({ path }) => path === folder);
    removeIfPresent(folder);
    if (isRegistered) await job.git.output(["worktree", "remove", "--force", "--force", folder]);
  };
  job.project.report.note(
    `${source.branch} is not checked out, so the checks run in a temporary checkout of it, without ignored files. ` +
      "If they need those, switch to the branch first.",
  );
  await remove();
  try {
    await job.git.output(["worktree", "add", "--quiet", "--detach", folder, source.tip]);
    return await work(folder);
  } finally {
    await remove();
  }
}
