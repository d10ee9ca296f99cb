import { TuskError } from "../../../platform/errors.ts";
import { remoteRef } from "../../../platform/git-upstream.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { readChanges } from "../../git/changes.ts";
import { readChangesByOwner } from "../../git/own-files.ts";
import { requireNoOperation } from "../../git/repository.ts";
import { abridge, branchRef, contains, describeCommits, tipOf } from "../../git/revisions.ts";
import { recoveryCommand, requireNoConflicts } from "../../git/set-aside.ts";
import { fetchBranch } from "../../git/upstream.ts";
import { advanceDefaultBranch } from "./advance.ts";
import { checkoutOf } from "./checkouts.ts";
import { editsLeftAside } from "./edits.ts";
import { type RepositoryJob, withMergeLock } from "./job.ts";

export interface Pull {
  /** How many commits the default branch gained. */
  fetched_commits: number;
  /** Whether its checkout had uncommitted edits to carry over. They pass through the stash only if git needs that. */
  stashed: boolean;
}

/** Fast-forwards the default branch to its remote's, wherever it is checked out. A failure leaves edits in place. */
export async function pullDefaultBranch(job: RepositoryJob): Promise<Pull> {
  const { git, target, upstream: { remote } } = job;
  if (remote === null) {
    throw new TuskError("refused", `${target} has no remote.`, { hint: "Add one with: git remote add origin URL" });
  }
  const fetched = await fetchBranch(git, remote, target);
  const tip = fetched.status === "fetched" ? await tipOf(git, remoteRef(remote, target)) : null;
  if (tip === null) {
    const cause = fetched.status === "unreachable" ? fetched.reason : "it has no such branch";
    const hint = phrase`Mend the cause, then run: ${job.retry}`;
    throw new TuskError("failed", `Could not fetch ${target} from ${remote}: ${cause}`, { hint });
  }
  return await withMergeLock(job, () => fastForward(job, `${remote}/${target}`, tip));
}

async function fastForward(job: RepositoryJob, source: string, tip: string): Promise<Pull> {
  const { git, target } = job;
  const checkout = await checkoutOf(job, target);
  if (checkout) {
    requireNoConflicts((await readChanges(checkout)).conflicted);
    await requireNoOperation(checkout);
  }
  const local = await tipOf(git, branchRef(target));
  const gained = Number(await git.output(["rev-list", "--count", tip, ...local ? [`^${local}`] : [], "--"]));
  if (local !== null && gained > 0 && !await contains(git, tip, local)) {
    throw new TuskError("refused", `${target} has commits that ${source} lacks, so it cannot be fast-forwarded.`, {
      details: abridge(await describeCommits(git, [`${tip}..${local}`])),
      hint: `Nothing was changed. Put them on top, on ${target}, with: git rebase --autostash ${source}`,
    });
  }
  const hasEdits = checkout !== null && (await readChangesByOwner(checkout)).user.changed.length > 0;
  await advanceDefaultBranch(job, tip);

  const [entry] = checkout ? await editsLeftAside(job, checkout) : [];
  if (entry === undefined) return { fetched_commits: gained, stashed: hasEdits && gained > 0 };
  throw new TuskError("failed", `${target} is up to date, but your edits no longer apply to it.`, {
    hint: `They are in the stash. Get them back with \`${recoveryCommand(entry)}\`, then drop that entry.`,
  });
}
