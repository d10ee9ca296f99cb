import type { Git } from "../../../platform/git.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { isDatabaseFile } from "../../config/database-files.ts";
import { operationInProgress } from "../../git/repository.ts";
import { bringBack, dropEntry, findSetAside, recoveryCommand, type SetAside, setAside } from "../../git/set-aside.ts";
import type { RepositoryJob } from "./job.ts";

/**
 * Runs `work` with the user's edits to tracked files in the stash, and then puts them back.
 * If `work` leaves a rebase in progress they stay there, for `recoverEdits` in the next run.
 */
export async function withEditsAside<T>(job: RepositoryJob, checkout: Git, work: () => Promise<T>): Promise<T> {
  const entry = await setAside(
    checkout,
    stashMessage(job, checkout),
    (path) => isDatabaseFile(job.project.paths, checkout.cwd, path),
  );
  if (entry === null) return await work();
  try {
    return await work();
  } finally {
    const waiting = phrase`Your uncommitted edits wait in the stash. The next ${job.retry} brings them back.`;
    if (await operationInProgress(checkout) === null) await restore(job, checkout, entry);
    else job.project.report.note(waiting);
  }
}

/** Puts back the edits that an earlier run for this task left in the stash. */
export async function recoverEdits(job: RepositoryJob, checkout: Git): Promise<void> {
  const entries = await editsLeftAside(job, checkout);
  if (entries.length === 0 || await operationInProgress(checkout) !== null) return;
  for (const entry of entries.toReversed()) {
    // A run can end between storing an entry and clearing the files, or between restoring them and dropping it.
    if (await isInPlace(checkout, entry)) await dropEntry(checkout, entry);
    else await restore(job, checkout, entry);
  }
}

/** The stash entries that hold edits which this job set aside and could not put back. */
export function editsLeftAside(job: RepositoryJob, checkout: Git): Promise<SetAside[]> {
  return findSetAside(checkout, stashMessage(job, checkout));
}

/** Whether every path that the entry changes already stands as the entry has it, on disk and in the index. */
async function isInPlace(checkout: Git, { hash }: SetAside): Promise<boolean> {
  const differing = async (...sides: string[]): Promise<Set<string>> => {
    return new Set(await checkout.records(["diff", "--name-only", "-z", "--no-renames", ...sides, "--"]));
  };
  const [head, index] = [`${hash}^1`, `${hash}^2`];
  return (await differing(head, hash)).isDisjointFrom(await differing(hash)) &&
    (await differing(head, index)).isDisjointFrom(await differing("--cached", index));
}

async function restore({ project }: RepositoryJob, checkout: Git, entry: SetAside): Promise<void> {
  if (await bringBack(checkout, entry)) return;
  project.report.warn(
    `The uncommitted edits of ${checkout.cwd} no longer apply to its files, so they stay in the stash. ` +
      `Get them back there with: ${recoveryCommand(entry)}`,
  );
}

/** Names the checkout, since all worktrees share one stash. git stores each run of white space as one space. */
function stashMessage({ taskId }: RepositoryJob, checkout: Git): string {
  const purpose = taskId === undefined ? "sync-main" : `TASK-${taskId}`;
  return `tusk-merge: edits of ${checkout.cwd.replace(/[ \t\r\n]+/g, " ").trim()}, set aside for ${purpose}`;
}
