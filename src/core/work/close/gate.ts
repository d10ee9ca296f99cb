import { TuskError } from "../../../platform/errors.ts";
import { Git } from "../../../platform/git.ts";
import { Database } from "../../../platform/sqlite.ts";
import { flag, hintLines, type Message, type Phrase, phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { verifyCriterion, type VerifyOptions } from "../../checks/criteria/verify.ts";
import { configuredValue } from "../../config/settings.ts";
import { type Commit, newestTaskCommit } from "../../git/task-commits.ts";
import { taskTag } from "../../git/task-tags.ts";
import type { Project } from "../../store/project.ts";
import { type ClosedTask, closeTask } from "../../tasks/close.ts";
import {
  criteriaOf,
  type Criterion,
  isOpen,
  isRunnable,
  isTyped,
  type Verification,
} from "../../tasks/criteria/criterion.ts";
import { describeCriterion, describeFailure, failureHint, idsOf } from "../../tasks/criteria/describe.ts";
import { asksTheSame, recordCompletion, recordVerification } from "../../tasks/criteria/record.ts";
import { openChildrenOf, requireNoOpenChildren } from "../../tasks/parents.ts";
import { addProgress } from "../../tasks/progress.ts";
import { requireOpenTask } from "../../tasks/task.ts";
import { warnOfUnfinishedReview } from "../review/unfinished.ts";
import { findRewrites, followRewrites, type Rewrites } from "./follow-rewrites.ts";

// The closing gate has two halves, `checkCriteria` and `closeChecked`, so that a caller can work between them.

/** The open criteria of a task as they stood when its checks passed. */
export interface Clearance {
  taskId: number;
  /** The command line that tries again, for hints. */
  retry: Phrase;
  /** By criterion id. A manual criterion has no verification. */
  open: ReadonlyMap<number, { criterion: Criterion; verification?: Verification }>;
  /** No check was run. */
  isUnchecked?: true;
}

export interface CloseOptions {
  /** The task commit that the open criteria are credited to. */
  commit: Commit | null;
  /** Where the commits of criteria that were credited before a rebase are now. */
  rewrites?: Rewrites;
  /** Names a command that may close without commits. What it passes over is recorded under this name. */
  waiveCommitsAs?: string;
}

/** Closes a task for any reason. `completed` goes through the whole gate, unless it is forced. */
export async function finishTask(
  project: Project,
  taskId: number,
  options: VerifyOptions & { reason: string; force?: boolean },
): Promise<ClosedTask> {
  const { db } = project;
  const reason = configuredValue(project.config, "closed_reasons", options.reason);
  const task = requireOpenTask(db, taskId);
  if (reason.toLowerCase() !== "completed") return closeTask(project, taskId, reason);
  if (options.force) return forceClose(project, taskId, reason);

  const retry = tusk("task-done", taskId, "--reason", "completed");
  const commit = await newestTaskCommit(project.paths.checkout, task);
  // Also asked before the checks, which can take minutes.
  requireCommits(taskId, criteriaOf(db, taskId), commit, retry);
  const clearance = await checkCriteria(project, taskId, { ...options, retry });
  const rewrites = commit ? await findRewrites(db, new Git(project.paths.checkout), taskId, "HEAD") : undefined;
  return closeChecked(project, clearance, { commit, rewrites });
}

/**
 * Runs every open typed criterion, and with `rechecks` the completed ones too. It stores the results without
 * completing any. A failure is a `gate` error.
 */
export async function checkCriteria(
  project: Project,
  taskId: number,
  options: VerifyOptions & { retry: Phrase; rechecks?: boolean },
): Promise<Clearance> {
  requireOpenTask(project.db, taskId);
  requireNoOpenChildren(project.db, taskId);
  const open = new Map<number, { criterion: Criterion; verification?: Verification }>();
  const failures: { criterion: Criterion; verification: Verification }[] = [];
  for (const criterion of criteriaOf(project.db, taskId)) {
    if (!isOpen(criterion) && !(options.rechecks && isRunnable(criterion))) continue;
    const verification = isTyped(criterion) ? await verifyCriterion(project, criterion, options) : undefined;
    if (isOpen(criterion)) open.set(criterion.id, { criterion, verification });
    if (!verification) continue;
    recordVerification(project.db, criterion, verification);
    if (!verification.passed) failures.push({ criterion, verification });
  }
  if (failures.length === 0) return { taskId, retry: options.retry, open };

  const verifications = failures.map(({ verification }) => verification);
  const verdict = verifications.every((verification) => verification.timed_out) ? "timed out" : "failed";
  throw new TuskError("gate", `Task ${taskId} stays open: ${plural(failures.length, "check")} ${verdict}.`, {
    details: failures.flatMap(({ criterion, verification }) => describeFailure(criterion, verification)),
    hint: failureHint(verifications, options.retry),
  });
}

/** Lets a task close with none of its checks run. */
export function clearUnchecked(db: Database, taskId: number, retry: Phrase): Clearance {
  const open = new Map(criteriaOf(db, taskId).filter(isOpen).map((criterion) => [criterion.id, { criterion }]));
  return { taskId, retry, open, isUnchecked: true };
}

/**
 * Credits the open criteria and closes the task as completed, in one transaction that reads them afresh.
 * A criterion that was added, edited or reset since the clearance is a `gate` error.
 */
export function closeChecked(project: Project, clearance: Clearance, options: CloseOptions): ClosedTask {
  const { db } = project;
  const { taskId } = clearance;
  const { commit, rewrites, waiveCommitsAs } = options;
  return db.write(() => {
    requireOpenTask(db, taskId);
    requireNoOpenChildren(db, taskId);
    const criteria = criteriaOf(db, taskId);
    requireCleared(criteria, clearance);
    if (waiveCommitsAs === undefined) requireCommits(taskId, criteria, commit, clearance.retry);

    if (rewrites) followRewrites(db, taskId, rewrites);
    for (const criterion of criteria.filter(isOpen)) {
      const verification = clearance.open.get(criterion.id)?.verification;
      const note = clearance.isUnchecked && isTyped(criterion) ? "Its check was skipped at the merge." : undefined;
      if (commit || verification) recordCompletion(db, criterion.id, { commit, verification, note });
    }
    if (waiveCommitsAs !== undefined) recordOverride(project, taskId, waiveCommitsAs);
    warnOfUnfinishedReview(project, taskId);
    return closeTask(project, taskId, configuredValue(project.config, "closed_reasons", "completed"));
  });
}

function forceClose(project: Project, taskId: number, reason: string): ClosedTask {
  return project.db.write(() => {
    requireOpenTask(project.db, taskId);
    recordOverride(project, taskId, "task-done --force");
    const children = openChildrenOf(project.db, taskId).map(({ id }) => `#${id}`).join(", ");
    if (children) addProgress(project.db, taskId, { note: `[override: task-done --force] Open children: ${children}` });
    warnOfUnfinishedReview(project, taskId);
    return closeTask(project, taskId, reason);
  });
}

/** Leaves a progress note of the criteria that would have kept the task open, if there are any. */
function recordOverride({ db, report }: Project, taskId: number, command: string): void {
  const passedOver = criteriaOf(db, taskId).filter((criterion) => isOpen(criterion) || lacksCommit(criterion));
  if (passedOver.length === 0) return;
  const lines = passedOver.map((criterion) => {
    return `  ${describeCriterion(criterion)}: ${isOpen(criterion) ? "still open" : "no commit"}`;
  });
  const account = [`Task ${taskId} was closed over ${countOf(passedOver)}:`, ...lines].join("\n");
  addProgress(db, taskId, { note: `[override: ${command}] ${account}` });
  report.warn(account);
}

function requireCleared(criteria: readonly Criterion[], { taskId, retry, open }: Clearance): void {
  const unseen = criteria.filter(isOpen).filter((criterion) => {
    const checked = open.get(criterion.id)?.criterion;
    return !checked || !asksTheSame(checked, criterion);
  });
  if (unseen.length === 0) return;
  throw refusal(taskId, unseen, "changed while the checks ran", phrase`Read what changed, then run: ${retry}`);
}

function requireCommits(taskId: number, criteria: readonly Criterion[], commit: Commit | null, retry: Phrase): void {
  const commitFirst = `commit the work with ${taskTag(taskId)} in its message`;
  const open = criteria.filter(isOpen);
  const untraced = criteria.filter(lacksCommit);
  const recheck = untraced.length > 0 ? phrase`${tusk("criteria reset", ...idsOf(untraced))} && ${retry}` : retry;

  if (open.length > 0 && !commit) {
    const hint = [phrase`To close it, ${commitFirst}, then run: ${recheck}`];
    const manual = open.filter((criterion) => !isTyped(criterion));
    if (manual.length > 0) {
      hint.push(phrase`A manual criterion needs no commit: ${tusk("criteria done", ...idsOf(manual))}`);
    }
    const skip = tusk("criteria skip", "ID", "--reason", "TEXT");
    hint.push(phrase`Set one aside with ${skip}, or override the gate with ${flag("force")}.`);
    throw refusal(taskId, open, "not completed", hintLines(...hint));
  }
  if (untraced.length > 0) {
    const mend = commit ? `Check again and credit ${commit.shortHash}` : `First ${commitFirst}, then run`;
    throw refusal(taskId, untraced, "completed without a commit", phrase`${mend}: ${recheck}`);
  }
}

function lacksCommit(criterion: Criterion): boolean {
  return Boolean(criterion.is_completed) && isTyped(criterion) && !criterion.commit_hash;
}

function refusal(taskId: number, criteria: readonly Criterion[], problem: string, hint: Message): TuskError {
  const message = `Task ${taskId} stays open: ${countOf(criteria)} ${problem}.`;
  return new TuskError("gate", message, { details: criteria.map(describeCriterion), hint });
}

function countOf(criteria: readonly Criterion[]): string {
  return plural(criteria.length, "criterion", "criteria");
}
