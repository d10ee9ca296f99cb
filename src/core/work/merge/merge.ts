import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import type { VerifyOptions } from "../../checks/criteria/verify.ts";
import { type LineCounts, lineCounts } from "../../git/diff-stats.ts";
import { type Commit, findTaskCommits, readCommit } from "../../git/task-commits.ts";
import type { Project } from "../../store/project.ts";
import type { ClosedTask } from "../../tasks/close.ts";
import { changeTask } from "../../tasks/task.ts";
import { findRewrites, type Rewrites } from "../close/follow-rewrites.ts";
import { type Clearance, closeChecked } from "../close/gate.ts";
import { checkSource } from "./check.ts";
import { recoverEarlierRun } from "./checkouts.ts";
import { closeWithSession } from "./close.ts";
import { deleteBranch } from "./delete-branch.ts";
import { type Job, readJournal, runJob, withMergeLock } from "./job.ts";
import { land, type LandOptions } from "./land.ts";
import { trackingRef } from "./origin.ts";
import { mergePullRequest } from "./pull-request.ts";
import { branchRef, tipOf } from "./revisions.ts";
import { defaultBranchAsSource, finishedSource, newestTaskBranch, type Source } from "./source.ts";

export interface MergeOptions extends LandOptions, VerifyOptions {
  /** The folder that the caller stands in. */
  cwd: string;
  sessionId?: number;
  pr: boolean;
  prNumber?: number;
}

/** What was merged, as the task and its session record it. */
interface Outcome {
  clearance: Clearance;
  /** What the open criteria are credited to. */
  commit: Commit | null;
  rewrites?: Rewrites;
  lines: LineCounts | null;
  commitSha: string | null;
  baseSha: string | null;
}

/**
 * Ships a task's work and closes it. The steps are recover, check, land, delete the branch and close. Each looks before it acts
 * and only the last changes the task, so after a failure anywhere the same call finishes the job.
 */
export function mergeTask(project: Project, taskId: number, options: MergeOptions): Promise<ClosedTask> {
  const prNumber = pullRequestNumber(project, options);
  const flags = prNumber !== null ? ["--pr", "--pr-number", prNumber] : options.rebase ? ["--rebase"] : [];
  return runJob(project, { taskId, cwd: options.cwd, retry: tusk("merge", taskId, ...flags) }, async (job) => {
    await recoverEarlierRun(job);
    const outcome = await (prNumber === null ? mergeLocally(job, options) : mergeOnGitHub(job, prNumber, options));
    return closeWithSession(job, { sessionId: options.sessionId, lines: outcome.lines }, () => {
      changeTask(project.db, taskId, { merge_commit_sha: outcome.commitSha, merge_base_sha: outcome.baseSha });
      const { clearance, commit, rewrites } = outcome;
      return closeChecked(project, clearance, { commit, rewrites, waiveCommitsAs: "merge" });
    });
  });
}

/** Null for a local merge. */
function pullRequestNumber({ config }: Project, { pr, prNumber }: MergeOptions): number | null {
  if (prNumber !== undefined) return prNumber;
  if (!pr && config.merge?.mode !== "pr") return null;
  const cause = pr ? "--pr is given" : 'merge.mode is "pr" in the config';
  throw new TuskError("usage", `--pr-number is required, since ${cause}.`, {
    hint: phrase`Open the pull request with gh pr create, then add: ${flag("pr-number")} N`,
  });
}

async function mergeLocally(job: Job, options: MergeOptions): Promise<Outcome> {
  const { git, taskId, target } = job;
  const finished = await finishedSource(job);
  const source = finished ?? await newestTaskBranch(job) ?? await defaultBranchAsSource(job);
  const clearance = await checkSource(job, source, options);
  const tip = finished?.tip ?? await withMergeLock(job, async () => {
    const landing = await land(job, source, options);
    if (source.branch !== target) await deleteBranch(job, landing.source);
    return landing.tip;
  });

  const { range } = readJournal(job);
  const [tagged] = await findTaskCommits(git.cwd, taskId, { revisions: [tip], limit: 1 });
  return {
    clearance,
    commit: tagged ?? (range ? await readCommit(git.cwd, range.tip) : null),
    rewrites: await findRewrites(job.project.db, git, taskId, tip),
    lines: range ? await lineCounts(git, `${range.base}..${range.tip}`) : null,
    commitSha: range?.tip ?? tagged?.hash ?? null,
    baseSha: range?.base ?? null,
  };
}

async function mergeOnGitHub(job: Job, prNumber: number, options: MergeOptions): Promise<Outcome> {
  const { git, taskId } = job;
  const source = await newestTaskBranch(job);
  const clearance = await checkSource(job, source, options);
  // Read first, since gh deletes the branch.
  const [tagged] = await findTaskCommits(git.cwd, taskId, { revisions: [source?.tip ?? "HEAD"], limit: 1 });
  const commit = tagged ?? (source ? await readCommit(git.cwd, source.tip) : null);
  const baseSha = source && await forkPoint(job, source);
  const lines = source && baseSha ? await lineCounts(git, `${baseSha}..${source.tip}`) : null;
  const commitSha = await withMergeLock(job, () => mergePullRequest(job, prNumber, source));
  return { clearance, commit, lines, commitSha, baseSha };
}

async function forkPoint(job: Job, source: Source): Promise<string | null> {
  const base = await tipOf(job.git, trackingRef(job)) ?? branchRef(job.target);
  return job.git.query(["merge-base", base, source.tip]);
}
