import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { type LineCounts, lineCounts } from "../../git/diff-stats.ts";
import { type Commit, findTaskCommits, readCommit } from "../../git/task-commits.ts";
import type { Project } from "../../store/project.ts";
import type { ClosedTask } from "../../tasks/close.ts";
import { requireNoOpenChildren } from "../../tasks/parents.ts";
import { addProgress } from "../../tasks/progress.ts";
import { changeTask } from "../../tasks/task.ts";
import { findRewrites, type Rewrites } from "../close/follow-rewrites.ts";
import { type Clearance, closeChecked } from "../close/gate.ts";
import { recoverEarlierRun } from "./checkouts.ts";
import { closeWithSession } from "./close.ts";
import { deleteBranch } from "./delete-branch.ts";
import { type Job, readJournal, runJob, withMergeLock } from "./job.ts";
import { checkShipped, land, type Landing, type LandOptions } from "./land.ts";
import { mergePullRequest } from "./pull-request.ts";
import { defaultBranchAsSource, finishedSource, taskBranchAsSource } from "./source.ts";
import { requireNoMustFix } from "./whole-work.ts";

export interface MergeOptions extends LandOptions {
  /** The folder that the caller stands in. */
  cwd: string;
  sessionId?: number;
  pr: boolean;
  prNumber?: number;
  /** The command that is running, for hints and records. `finish` also looks the pull request up. */
  command?: "merge" | "finish";
}

/** What was merged, as the task and its session record it. */
export interface Merged {
  clearance: Clearance;
  leftBehind: readonly string[];
  /** What the open criteria are credited to. */
  commit: Commit | null;
  rewrites?: Rewrites;
  lines: LineCounts | null;
  commitSha: string | null;
  baseSha: string | null;
}

/**
 * Ships a task's work and closes it. The steps are recover, rebase, check, land, delete the branch and close. Each looks
 * before it acts and only the last changes the task, so after a failure anywhere the same call finishes the job.
 */
export function mergeTask(project: Project, taskId: number, options: MergeOptions): Promise<ClosedTask> {
  const { db } = project;
  const { command = "merge", prNumber } = options;
  const isPullRequest = usesPullRequest(project, options);
  const rebases = options.rebase && command === "merge" ? ["--rebase"] : [];
  const retry = tusk(command, taskId, ...prNumber === undefined ? rebases : ["--pr", "--pr-number", prNumber]);

  return runJob(project, { taskId, cwd: options.cwd, retry }, async (job) => {
    await recoverEarlierRun(job);
    requireNoOpenChildren(db, taskId);
    if (!options.skipVerify) requireNoMustFix(job);
    const merged = await withMergeLock(
      job,
      () => isPullRequest ? mergePullRequest(job, options) : mergeLocally(job, options),
    );
    return closeWithSession(job, { sessionId: options.sessionId, lines: merged.lines }, () => {
      const { clearance, commit, rewrites, leftBehind } = merged;
      const overrides = [
        ...options.skipVerify
          ? ["--skip-verify] It was merged with no tests, criteria or review findings checked."]
          : [],
        ...leftBehind.length > 0
          ? [["--leave-unmerged] These commits were not merged:", ...leftBehind].join("\n  ")]
          : [],
      ];
      for (const override of overrides) addProgress(db, taskId, { note: `[override: ${command} ${override}` });
      changeTask(db, taskId, { merge_commit_sha: merged.commitSha, merge_base_sha: merged.baseSha });
      return closeChecked(project, clearance, { commit, rewrites, waiveCommitsAs: command });
    });
  });
}

function usesPullRequest({ config }: Project, { pr, prNumber, command }: MergeOptions): boolean {
  if (prNumber === undefined && !pr && config.merge?.mode !== "pr") return false;
  if (prNumber !== undefined || command === "finish") return true;
  const cause = pr ? "--pr is given" : 'merge.mode is "pr" in the config';
  throw new TuskError("usage", `--pr-number is required, since ${cause}.`, {
    hint: phrase`Open the pull request with gh pr create, then add: ${flag("pr-number")} N`,
  });
}

async function mergeLocally(job: Job, options: MergeOptions): Promise<Merged> {
  const { git, task } = job;
  const { tip, clearance, leftBehind } = await landOnce(job, options);
  const { range } = readJournal(job);
  const [tagged] = await findTaskCommits(git.cwd, task, { revisions: [tip] });
  return {
    clearance,
    leftBehind,
    commit: tagged ?? (range ? await readCommit(git.cwd, range.tip) : null),
    rewrites: await findRewrites(job.project.db, git, task.id, tip),
    lines: range ? await lineCounts(git, `${range.base}..${range.tip}`) : null,
    commitSha: range?.tip ?? tagged?.hash ?? null,
    baseSha: range?.base ?? null,
  };
}

/** Lands the work and deletes its branch, unless an earlier run got that far. */
async function landOnce(job: Job, options: MergeOptions): Promise<Omit<Landing, "source">> {
  const finished = await finishedSource(job);
  if (finished) {
    return {
      tip: finished.tip,
      leftBehind: readJournal(job).landed?.leftBehind ?? [],
      clearance: await checkShipped(job, finished.tip, job.target, options),
    };
  }
  const source = await taskBranchAsSource(job) ?? await defaultBranchAsSource(job);
  const landing = await land(job, source, options);
  if (source.branch !== job.target) await deleteBranch(job, landing.source);
  return landing;
}
