import { TuskError } from "../../../platform/errors.ts";
import { defaultRefs } from "../../../platform/git-upstream.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { changedPaths, withChanges } from "../../git/commit-changes.ts";
import { abridge, branchRef, changedIn, contains, describeCommits, newCommits, tipOf } from "../../git/revisions.ts";
import { type Commit, findTaskCommits } from "../../git/task-commits.ts";
import { noDefaultBranchError } from "../branch/start-point.ts";
import { advanceDefaultBranch } from "./advance.ts";
import { checkCandidate, type CheckOptions } from "./check.ts";
import { checkoutOf } from "./checkouts.ts";
import { type Job, readJournal, writeJournal } from "./job.ts";
import { fetchRemote, push } from "./remote.ts";
import { rebaseSource } from "./rebase.ts";
import type { Source } from "./source.ts";

import type { Remote } from "./remote.ts";
import type { Clearance } from "../close/gate.ts";
import {
  requireNoDatabase,
  requireNothingElsewhere,
  requireNothingForeign,
  requireNothingOwed,
  type WholeWorkOptions,
} from "./whole-work.ts";

export interface LandOptions extends CheckOptions, WholeWorkOptions {
  rebase: boolean;
}

interface Prepared {
  /** Where the default branch is to stand. */
  tip: string;
  /** The source as it now stands. All of it is in `tip`, or was cherry-picked there. */
  source: Source;
}

export interface Landing extends Prepared {
  clearance: Clearance;
  /** The task's commits that stay behind, as the caller allowed. */
  leftBehind: string[];
}

/** How often a push that lost a race with another clone's is made. */
const MOST_PUSHES = 5;

/**
 * Checks the source's commits as they will stand on the default branch, and puts them there. The remote's branch
 * moves first and the local one after it, so that a rejected push leaves nothing to undo.
 */
export async function land(job: Job, source: Source, options: LandOptions): Promise<Landing> {
  const { git, project: { report } } = job;
  let remote = await fetchRemote(job);
  await requireUnmoved(job, source);
  const base = await findBase(job, source, remote);
  const hasCommits = source.branch !== job.target && base !== null && !await contains(git, base, source.tip);
  const leftBehind = await requireNothingElsewhere(job, { branch: source.branch, shipsSomething: hasCommits }, options);
  if (!hasCommits && !readJournal(job).range && (await commitsOnDefault(job)).length === 0) {
    await requireNothingOwed(job, source);
  }
  if (!await requireNothingForeign(job, source, remote, options)) {
    const tip = remote.tip ?? source.tip;
    return { tip, source, leftBehind, clearance: await checkShipped(job, tip, source.branch, options) };
  }

  let prepared: Prepared = { tip: source.tip, source };
  let clearance: Clearance;
  for (let pushes = 1;; pushes++) {
    prepared = await prepare(job, prepared.source, remote, options);
    clearance = await checkShipped(job, prepared.tip, source.branch, options);
    await requireUnmoved(job, prepared.source);
    if (remote.problem !== null || prepared.tip === remote.tip) break;
    const rejection = await push(job, await checkoutOf(job, source.branch) ?? git, remote, prepared.tip);
    if (rejection === null) {
      report.note(`Pushed ${job.target} to ${remote.name}.`);
      break;
    }
    const now = await fetchRemote(job);
    if (now.problem !== null || now.tip === remote.tip || pushes === MOST_PUSHES) throw rejection;
    report.note(`${job.target} moved during the push to ${remote.name}.`);
    remote = now;
  }
  await followLocally(job, prepared.tip, remote);

  const { range } = readJournal(job);
  const isRangeMerged = range !== undefined && await contains(git, prepared.tip, range.tip);
  const landed = { branch: source.branch, tip: prepared.tip, at: Date.now() / 1000, leftBehind };
  writeJournal(job, { landed, range: isRangeMerged ? range : undefined });
  return { ...prepared, clearance, leftBehind };
}

/** Runs the gate on a commit of the default branch, with the tests for the files that the task changed in it. */
export async function checkShipped(
  job: Job,
  commit: string,
  branch: string,
  options: CheckOptions,
): Promise<Clearance> {
  const { git, task } = job;
  const { range } = readJournal(job);
  const paths = range && await contains(git, commit, range.tip)
    ? await changedIn(git, range)
    : changedPaths(await withChanges(git.cwd, await findTaskCommits(git.cwd, task, { revisions: [commit] })));
  return await checkCandidate(job, { commit, branch, paths }, options);
}

function commitsOnDefault({ git, task, upstream }: Job): Promise<Commit[]> {
  return findTaskCommits(git.cwd, task, { revisions: defaultRefs(upstream) });
}

/** Finds the commit that the default branch is to stand at, rebasing the source where that is needed and allowed. */
async function prepare(job: Job, source: Source, remote: Remote, options: LandOptions): Promise<Prepared> {
  const { git, target, project } = job;
  const base = await findBase(job, source, remote);
  if (base === null) return { tip: source.tip, source };
  if ((await newCommits(git, base, source.tip)).length === 0) {
    project.report.note(`Nothing to merge: ${source.branch} has no new commits.`);
    return { tip: base, source };
  }
  await requireNoDatabase(job, { base, tip: source.tip });

  let { tip } = source;
  if (!await contains(git, tip, base)) {
    if (!options.rebase) {
      const other = source.branch === target ? `${remote.name}'s ${target}` : target;
      throw new TuskError("refused", `${source.branch} and ${other} have diverged: each has commits the other lacks.`, {
        hint: phrase`Rebase and merge with: ${job.retry.followedBy("--rebase")}`,
      });
    }
    tip = await rebaseSource(job, source, base);
  }
  writeJournal(job, { range: { base, tip } });
  return { tip, source: { ...source, tip } };
}

/** What the source has to continue: the newer of the local default branch and the remote's. */
async function findBase(job: Job, source: Source, remote: Remote): Promise<string | null> {
  const { git, target } = job;
  if (source.branch === target) return remote.problem === null ? remote.tip : null;
  const local = await tipOf(git, branchRef(target));
  if (local === null && remote.tip === null) throw await noDefaultBranchError(git, target);
  if (local === null || remote.tip === null) return local ?? remote.tip;
  if (await contains(git, remote.tip, local)) return remote.tip;
  if (remote.problem !== null || await contains(git, local, remote.tip)) return local;
  throw new TuskError("refused", `${target} and ${remote.name}'s ${target} have diverged.`, {
    details: abridge(await describeCommits(git, [`${remote.tip}..${local}`])),
    hint: phrase`On ${target}, run git pull --rebase and git push, then: ${job.retry}`,
  });
}

export async function requireUnmoved(job: Job, source: Source): Promise<void> {
  if (await tipOf(job.git, branchRef(source.branch)) === source.tip) return;
  const hint = phrase`Its new commits have not been checked. Run again: ${job.retry}`;
  throw new TuskError("refused", `${source.branch} moved after the merge began.`, { hint });
}

export async function followLocally(job: Job, tip: string, remote: Remote): Promise<void> {
  const { git, target, project: { report } } = job;
  try {
    await advanceDefaultBranch(job, tip);
  } catch (error) {
    // Once the remote has the work, someone else's edits need not keep the task open.
    if (remote.problem !== null || !(error instanceof TuskError) || error.kind !== "refused") throw error;
    report.warn(`${error.message} The remote has the merge; catch up there later with: git pull --ff-only`);
  }
  if (remote.problem === null) return;
  const waiting = remote.tip === null ? [] : await describeCommits(git, [`${remote.tip}..${tip}`]);
  const advice = waiting.length > 0 ? ` Push these later with: git push ${remote.name} ${target}` : "";
  const account = `Merged into the local ${target} and not pushed: ${remote.problem}.${advice}`;
  report.warn([account, ...abridge(waiting)].join("\n  "));
}
