import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { verifyCriterion, type VerifyOptions } from "../../checks/criteria/verify.ts";
import { type Commit, headCommit, isCommitFor } from "../../git/task-commits.ts";
import { taskTag } from "../../git/task-tags.ts";
import type { Project } from "../../store/project.ts";
import {
  criteriaOf,
  type Criterion,
  isTyped,
  requireCriterion,
  type Verification,
} from "../../tasks/criteria/criterion.ts";
import { describeFailure, failureHint } from "../../tasks/criteria/describe.ts";
import { asksTheSame, recordCompletion, recordVerification } from "../../tasks/criteria/record.ts";
import { requireTask } from "../../tasks/task.ts";

export interface CompleteOptions extends VerifyOptions {
  /** Completes typed criteria without running their checks. */
  skipVerify?: boolean;
  /** Why the checks are skipped. */
  note?: string;
  /** Keeps quiet when another criterion of the task has the same commit. */
  allowSharedCommit?: boolean;
}

export type Completion =
  | { id: number; outcome: "completed" | "already_completed"; criterion: Criterion; error?: undefined }
  /** `changed`: it was edited, marked untrusted or trusted while its check ran. */
  | { id: number; outcome: "failed" | "changed"; criterion: Criterion; error: TuskError }
  | { id: number; outcome: "not_found"; criterion?: undefined; error: TuskError };

/**
 * Verifies and completes each criterion, going on after failures. Each is stored as soon as its check ends,
 * with HEAD as its commit if HEAD was made for its task.
 */
export async function completeCriteria(
  project: Project,
  ids: readonly number[],
  options: CompleteOptions = {},
): Promise<Completion[]> {
  const head = await headCommit(project.paths.checkout);
  const completions: Completion[] = [];
  for (const id of new Set(ids)) {
    try {
      completions.push(await completeOne(project, id, head, options));
    } catch (error) {
      if (!(error instanceof TuskError && error.kind === "not_found")) throw error;
      completions.push({ id, outcome: "not_found", error });
    }
  }
  return await withCosts(project, completions);
}

/** Stores what the criteria just completed cost, where a transcript tells. */
async function withCosts(project: Project, completions: Completion[]): Promise<Completion[]> {
  const completed = completions.flatMap((each) => (each.outcome === "completed" ? [each.criterion] : []));
  if (completed.length === 0) return completions;
  const { measureCriteria } = await import("../../cost/criterion-cost.ts");
  measureCriteria(project, completed);
  return completions.map((each) => {
    return each.outcome === "completed" ? { ...each, criterion: requireCriterion(project.db, each.id) } : each;
  });
}

async function completeOne(
  project: Project,
  id: number,
  head: Commit | null,
  options: CompleteOptions,
): Promise<Completion> {
  const { db } = project;
  const checked = requireCriterion(db, id);
  if (checked.is_completed) return { id, outcome: "already_completed", criterion: checked };

  const runsCheck = isTyped(checked) && !options.skipVerify;
  const verification = runsCheck ? await verifyCriterion(project, checked, options) : undefined;
  if (verification && !verification.passed) {
    recordVerification(db, checked, verification);
    return { id, outcome: "failed", criterion: requireCriterion(db, id), error: failure(checked, verification) };
  }

  const commit = head && isCommitFor(head, requireTask(db, checked.task_id)) ? head : null;
  const completion = db.write((): Completion => {
    const current = requireCriterion(db, id);
    if (current.is_completed) return { id, outcome: "already_completed", criterion: current };
    if (!asksTheSame(checked, current)) return { id, outcome: "changed", criterion: current, error: changed(id) };
    const criterion = recordCompletion(db, id, { commit, verification, note: options.note });
    return { id, outcome: "completed", criterion };
  });
  if (completion.outcome === "completed") warnAboutCommit(project, completion.criterion, options);
  return completion;
}

function failure(criterion: Criterion, verification: Verification): TuskError {
  const verdict = verification.timed_out ? "timed out" : "failed";
  return new TuskError("gate", `Verification of criterion #${criterion.id} ${verdict}.`, {
    details: describeFailure(criterion, verification),
    hint: failureHint([verification], tusk("criteria done", criterion.id)),
  });
}

function changed(id: number): TuskError {
  const hint = phrase`Check it as it now stands: ${tusk("criteria done", id)}`;
  return new TuskError("gate", `Criterion #${id} was edited while it was being checked.`, { hint });
}

function warnAboutCommit({ db, report }: Project, criterion: Criterion, options: CompleteOptions): void {
  const { id, task_id: taskId, commit_hash: hash } = criterion;
  if (hash === null) {
    if (!isTyped(criterion)) return;
    const cause = `Criterion #${id} has no commit, which closing requires: HEAD is not tagged ${taskTag(taskId)}.`;
    const recheck = phrase`${tusk("criteria reset", id)} && ${tusk("criteria done", id)}`;
    report.warn(phrase`${cause} Commit the work, then run: ${recheck}`);
    return;
  }
  if (options.allowSharedCommit) return;
  const other = criteriaOf(db, taskId).find((sibling) => sibling.id !== id && sibling.commit_hash === hash);
  if (other) {
    report.warn(
      phrase`Criterion #${id} shares commit ${hash} with #${other.id}. If that is meant, pass ${
        flag("allow-shared-commit")
      }.`,
    );
  }
}
