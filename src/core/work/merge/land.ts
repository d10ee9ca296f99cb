import { TuskError } from "../../../platform/errors.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { taskTag } from "../../git/task-commits.ts";
import { advanceDefaultBranch } from "./advance.ts";
import { checkoutOf } from "./checkouts.ts";
import { type Job, readJournal, writeJournal } from "./job.ts";
import { fetchOrigin, type Origin, push } from "./origin.ts";
import { rebaseSource } from "./rebase.ts";
import { abridge, branchRef, contains, describeCommits, newCommits, tipOf } from "./revisions.ts";
import type { Source } from "./source.ts";

export interface LandOptions {
  rebase: boolean;
  /** Asks the user. Without one at a terminal the answer is no. */
  confirm(question: string): Promise<boolean>;
}

export interface Landing {
  /** Where the default branch now stands. */
  tip: string;
  /** The source as it now stands. All of it is in `tip`, or was cherry-picked there. */
  source: Source;
}

/** How often a push that lost a race with another clone's is made. */
const MOST_PUSHES = 5;

/**
 * Puts the source's commits on the default branch. Origin's moves first and the local one after it, so that a
 * rejected push leaves nothing to undo.
 */
export async function land(job: Job, checked: Source, options: LandOptions): Promise<Landing> {
  let origin = await fetchOrigin(job);
  await requireUnmoved(job, checked);
  if (checked.branch !== job.target) await requireNothingForeign(job, origin, options);

  let landing = await prepare(job, checked, origin, options);
  for (let pushes = 1; origin.problem === null && landing.tip !== origin.tip; pushes++) {
    const rejection = await push(job, await checkoutOf(job, checked.branch) ?? job.git, landing.tip);
    if (rejection === null) {
      job.project.report.note(`Pushed ${job.target} to origin.`);
      break;
    }
    const now = await fetchOrigin(job);
    if (now.problem !== null || now.tip === origin.tip || pushes === MOST_PUSHES) throw rejection;
    job.project.report.note(`Origin's ${job.target} moved during the push.`);
    origin = now;
    landing = await prepare(job, landing.source, origin, options);
  }

  await followLocally(job, landing.tip, origin);
  const { range } = readJournal(job);
  const isRangeMerged = range !== undefined && await contains(job.git, landing.tip, range.tip);
  const landed = { branch: checked.branch, tip: landing.tip, at: Date.now() / 1000 };
  writeJournal(job, { landed, range: isRangeMerged ? range : undefined });
  return landing;
}

/** Finds the commit that the default branch is to stand at, rebasing the source where that is needed and allowed. */
async function prepare(job: Job, source: Source, origin: Origin, options: LandOptions): Promise<Landing> {
  const { git, target, project } = job;
  const base = await findBase(job, source, origin);
  if (base === null) return { tip: source.tip, source };
  if ((await newCommits(git, base, source.tip)).length === 0) {
    project.report.note(`Nothing to merge: ${source.branch} has no new commits.`);
    return { tip: base, source };
  }
  let { tip } = source;
  if (!await contains(git, tip, base)) {
    if (!options.rebase) {
      const other = source.branch === target ? `origin's ${target}` : target;
      throw new TuskError("refused", `${source.branch} and ${other} have diverged: each has commits the other lacks.`, {
        hint: phrase`Rebase and merge with: ${job.retry.followedBy("--rebase")}`,
      });
    }
    tip = await rebaseSource(job, source, base);
  }
  writeJournal(job, { range: { base, tip } });
  return { tip, source: { ...source, tip } };
}

/** What the source has to continue: the newer of the local default branch and origin's. */
async function findBase(job: Job, source: Source, origin: Origin): Promise<string | null> {
  const { git, target } = job;
  if (source.branch === target) return origin.problem === null ? origin.tip : null;
  const local = await tipOf(git, branchRef(target));
  if (local === null && origin.tip === null) {
    throw new TuskError("refused", `There is no branch ${target} to merge into.`, {
      hint: `Create it at the commit that the task started from: git branch ${target} COMMIT`,
    });
  }
  if (local === null || origin.tip === null) return local ?? origin.tip;
  if (await contains(git, origin.tip, local)) return origin.tip;
  if (origin.problem !== null || await contains(git, local, origin.tip)) return local;
  throw new TuskError("refused", `${target} and origin's ${target} have diverged.`, {
    details: abridge(await describeCommits(git, [`${origin.tip}..${local}`])),
    hint: phrase`On ${target}, run git pull --rebase and git push, then: ${job.retry}`,
  });
}

async function requireUnmoved(job: Job, source: Source): Promise<void> {
  if (await tipOf(job.git, branchRef(source.branch)) === source.tip) return;
  const hint = phrase`Its new commits have not been checked. Run again: ${job.retry}`;
  throw new TuskError("refused", `${source.branch} moved after the merge began.`, { hint });
}

/** A push would also publish whatever else waits on the local default branch. */
async function requireNothingForeign(job: Job, origin: Origin, options: LandOptions): Promise<void> {
  const { git, target, taskId } = job;
  const local = await tipOf(git, branchRef(target));
  if (origin.problem !== null || origin.tip === null || local === null) return;
  const untagged = ["--fixed-strings", "--invert-grep", `--grep=${taskTag(taskId)}`];
  const foreign = await describeCommits(git, [...untagged, `${origin.tip}..${local}`]);
  if (foreign.length === 0) return;

  const message = `${target} has ${plural(foreign.length, "unpushed commit")} that the merge would publish too.`;
  if (await options.confirm(`${[message, ...abridge(foreign)].join("\n  ")}\nGo on?`)) return;
  throw new TuskError("refused", message, {
    details: abridge(foreign),
    hint: phrase`If that is meant, first run git push origin ${target}, then: ${job.retry}`,
  });
}

async function followLocally(job: Job, tip: string, origin: Origin): Promise<void> {
  const { git, target, project: { report } } = job;
  try {
    await advanceDefaultBranch(job, tip);
  } catch (error) {
    // Once origin has the work, someone else's edits need not keep the task open.
    if (origin.problem !== null || !(error instanceof TuskError) || error.kind !== "refused") throw error;
    report.warn(`${error.message} Origin has the merge; catch up there later with: git pull --ff-only`);
  }
  if (origin.problem === null) return;
  const waiting = origin.tip === null ? [] : await describeCommits(git, [`${origin.tip}..${tip}`]);
  const advice = waiting.length > 0 ? ` Push these later with: git push origin ${target}` : "";
  const account = `Merged into the local ${target} and not pushed: ${origin.problem}.${advice}`;
  report.warn([account, ...abridge(waiting)].join("\n  "));
}
