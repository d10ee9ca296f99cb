import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import type { ProcessResult } from "../../../platform/process.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { operationInProgress } from "../../git/repository.ts";
import { branchRef, contains, failureLines, tipOf } from "../../git/revisions.ts";
import { STASH_IDENTITY } from "../../git/set-aside.ts";
import { prepareMove } from "../branch/safe-moves.ts";
import { checkoutOf } from "./checkouts.ts";
import { recoverEdits, withEditsAside } from "./edits.ts";
import { gitKeepingFolder, type RepositoryJob } from "./job.ts";

/**
 * Fast-forwards the local default branch to `tip`, with the files of the checkout that has it, if any does.
 * A `refused` error means that someone's uncommitted work there is in the way, and that nothing has changed.
 */
export async function advanceDefaultBranch(job: RepositoryJob, tip: string): Promise<void> {
  const { git, target } = job;
  const checkout = await checkoutOf(job, target);
  if (checkout) await recoverEdits(job, checkout);
  const local = await tipOf(git, branchRef(target));
  if (local !== null && await contains(git, local, tip)) return;
  if (checkout) return advanceCheckout(job, checkout, tip);
  // Unlike update-ref, this only ever fast-forwards, and refuses a branch that is being rebased.
  await git.output(["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", ".", `${tip}:${branchRef(target)}`]);
}

async function advanceCheckout(job: RepositoryJob, checkout: Git, tip: string): Promise<void> {
  const command = ["merge", "--quiet", "--ff-only", "--no-squash", "--no-autostash", "--no-overwrite-ignore", tip];
  const fastForward = (): Promise<ProcessResult> =>
    gitKeepingFolder(job, checkout).attempt(command, { env: { LC_ALL: "C" } });

  await prepareMove(job.project.paths, checkout, tip);
  let result = await fastForward();
  if (result.code === 0) return;
  const isBusy = await operationInProgress(checkout) !== null;
  if (!isBusy && await editsWouldApply(checkout, tip)) result = await withEditsAside(job, checkout, fastForward);
  if (result.code === 0) return;

  const isInTheWay = isBusy || /would be (overwritten|removed)|would lose|unmerged files/.test(result.stderr);
  const cause = isInTheWay ? ": uncommitted work there is in the way" : "";
  throw new TuskError(isInTheWay ? "refused" : "failed", `Could not move ${job.target} in ${checkout.cwd}${cause}.`, {
    details: failureLines(result),
    hint: phrase`${isInTheWay ? "Commit, stash or move that work" : "Mend the cause"}, then run: ${job.retry}`,
  });
}

/** Whether there are edits, and they would come back without a conflict. git before 2.38 cannot tell, which is a no. */
async function editsWouldApply(checkout: Git, tip: string): Promise<boolean> {
  const edits = await checkout.query(["stash", "create"], { env: STASH_IDENTITY });
  return Boolean(edits) && await checkout.query(["merge-tree", "--write-tree", tip, `${edits}`]) !== null;
}
