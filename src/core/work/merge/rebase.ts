import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { isCheckout } from "../../../platform/git-files.ts";
import { Git, inPairs } from "../../../platform/git.ts";
import { hintLines, phrase } from "../../../platform/text/phrase.ts";
import { isDatabaseFile } from "../../config/database-files.ts";
import { readChanges } from "../../git/changes.ts";
import { hideEdits, readChangesByOwner } from "../../git/own-files.ts";
import { operationInProgress, requireNoOperation, resolveCommit } from "../../git/repository.ts";
import { abridge, branchRef, describeCommits, failureLines, hasEditedMerge } from "../../git/revisions.ts";
import { currentBranch } from "../../git/task-branches.ts";
import { attemptRemote } from "../../git/upstream.ts";
import { requireSafeRebase } from "../branch/safe-moves.ts";
import { checkoutOf, endRebase, forgetMissingWorktree } from "./checkouts.ts";
import { withEditsAside } from "./edits.ts";
import { gitKeepingFolder, type Job, writeJournal } from "./job.ts";
import type { Source } from "./source.ts";

/** Settings of the user's that would move other branches, or change which commits are replayed. */
const PLAIN_REBASE = ["updateRefs", "autoSquash", "autoStash", "rebaseMerges"].flatMap((name) => {
  return ["-c", `rebase.${name}=false`];
});

/** Rebases the source onto `base` and returns its new tip. A conflict is an error that leaves the rebase in progress. */
export async function rebaseSource(job: Job, source: Source, base: string): Promise<string> {
  if (await hasEditedMerge(job.git, base, source.tip)) {
    const message = `${source.branch} has a merge commit with changes of its own, which a rebase would drop.`;
    const hint = phrase`On that branch, run git merge ${base.slice(0, 12)} instead, then: ${job.retry}`;
    throw new TuskError("refused", message, { hint });
  }
  await forgetMissingWorktree(job, source.branch);
  const own = await checkoutOf(job, source.branch);
  const checkout = own ?? job.git;
  await requireNoOperation(checkout);
  await requireSafeRebase(job.project.paths, checkout, base, source.tip);
  const wayBack = own ? null : await wayBackTo(checkout);

  await withEditsAside(job, checkout, async () => {
    try {
      await runRebase(job, checkout, source.branch, base);
    } finally {
      if (wayBack && await operationInProgress(checkout) === null) {
        await gitKeepingFolder(job, checkout).output(wayBack);
      }
    }
  });
  if (own) await followSubmodules(job, own, source.tip);
  job.project.report.note(`Rebased ${source.branch} onto ${job.target}.`);
  return job.git.output(["rev-parse", "--verify", branchRef(source.branch)]);
}

async function runRebase(job: Job, checkout: Git, branch: string, base: string): Promise<void> {
  // git rebases only a checkout that looks clean, and tusk's own files are never set aside.
  const isDatabase = (path: string): boolean => isDatabaseFile(job.project.paths, checkout.cwd, path);
  const paths = (await readChangesByOwner(checkout, isDatabase)).own.changed;
  writeJournal(job, { isRebasing: true, hidden: { checkout: checkout.cwd, paths } });
  await hideEdits(checkout, paths, true);
  const result = await gitKeepingFolder(job, checkout).attempt([...PLAIN_REBASE, "rebase", "--quiet", base, branch]);
  const isStopped = result.code !== 0 && await operationInProgress(checkout) === "rebase";
  const { conflicted, changed } = isStopped ? await readChanges(checkout) : { conflicted: [], changed: [] };
  // Changes without a conflict are a resolution that git's rerere has made, for the user to look over.
  const needsUser = changed.length > 0;
  if (isStopped && (!needsUser || paths.length > 0)) await checkout.output(["rebase", "--abort"]);
  await endRebase(job);
  if (result.code === 0) return;
  if (needsUser && paths.length > 0) {
    throw new TuskError("refused", `${branch} conflicts with ${job.target}, and tusk's own files are not committed.`, {
      details: abridge(paths),
      hint: phrase`git cannot stop for a conflict with those edits in place. Commit them, then run: ${job.retry}`,
    });
  }

  if (!needsUser) {
    const hint = phrase`The branch is as it was. Mend the cause, then run: ${job.retry}`;
    throw new TuskError("failed", `Could not rebase ${branch} onto ${job.target}.`, {
      details: failureLines(result),
      hint,
    });
  }
  throw new TuskError(
    "refused",
    `${branch} conflicts with ${job.target}. The rebase is in progress in ${checkout.cwd}.`,
    {
      details: conflicted.length > 0 ? abridge(conflicted) : failureLines(result),
      hint: hintLines(
        phrase`Resolve each file and git add it, run git rebase --continue, then: ${job.retry}`,
        "To undo the rebase instead: git rebase --abort",
      ),
    },
  );
}

/** The git command that returns a borrowed checkout to where it stands now. */
async function wayBackTo(checkout: Git): Promise<string[]> {
  const branch = await currentBranch(checkout);
  if (branch !== null) return ["switch", "--quiet", "--no-overwrite-ignore", branch];
  const loose = await describeCommits(checkout, ["HEAD", "--not", "--branches", "--remotes", "--tags"]);
  if (loose.length === 0) return ["switch", "--quiet", "--detach", await checkout.output(["rev-parse", "HEAD"])];
  throw new TuskError("refused", "The rebase needs this checkout, which has commits that are on no branch.", {
    details: abridge(loose),
    hint: "Keep them with: git switch --create NAME",
  });
}

/** A rebase leaves submodules where they were, and the checks would then run on their old code. */
async function followSubmodules({ project }: Job, checkout: Git, oldTip: string): Promise<void> {
  if (!exists(join(checkout.cwd, ".gitmodules"))) return;
  const moved: string[] = [];
  for (const [summary, path] of inPairs(await checkout.records(["diff-tree", "-r", "-z", oldTip, "HEAD", "--"]))) {
    const [, mode, oldCommit] = summary.split(" ");
    const folder = join(checkout.cwd, path);
    // One that stands elsewhere holds the user's own work.
    if (mode === "160000" && (!isCheckout(folder) || await resolveCommit(new Git(folder), "HEAD") === oldCommit)) {
      moved.push(path);
    }
  }
  if (moved.length === 0) return;
  const { code } = await attemptRemote(checkout, [
    "submodule",
    "update",
    "--quiet",
    "--init",
    "--recursive",
    "--",
    ...moved,
  ]);
  if (code !== 0) {
    project.report.warn(`Could not bring ${moved.join(", ")} up to date. Run: git submodule update --init`);
  }
}
