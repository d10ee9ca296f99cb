import { sqlTime } from "../../../platform/clock.ts";
import type { Columns, Database } from "../../../platform/sqlite.ts";
import type { Commit } from "../../git/task-commits.ts";
import { type Criterion, requireCriterion, type Verification } from "./criterion.ts";

/** What a completion rests on. */
export interface Evidence {
  commit: Commit | null;
  verification?: Verification;
  /** Why the check was not run. */
  note?: string;
}

/** Changes columns of a criterion and returns the new row. */
export function changeCriterion(db: Database, id: number, columns: Columns): Criterion {
  db.update("acceptance_criteria", id, { ...columns, updated_at: sqlTime() });
  return requireCriterion(db, id);
}

export function recordCompletion(db: Database, id: number, { commit, verification, note }: Evidence): Criterion {
  return changeCriterion(db, id, {
    is_completed: 1,
    completed_at: sqlTime(),
    commit_hash: commit?.shortHash ?? null,
    committed_at: commit?.committedAt ?? null,
    verification_result: verification && JSON.stringify(verification),
    skip_note: note ?? null,
    is_deferred: 0,
    deferred_reason: null,
  });
}

/** Stores a check's outcome and completes nothing. It is dropped if the criterion has moved on since `checked`. */
export function recordVerification(db: Database, checked: Criterion, verification: Verification): void {
  db.write(() => {
    const current = db.get<Criterion>("SELECT * FROM acceptance_criteria WHERE id = ?", checked.id);
    if (!current || current.is_completed || !asksTheSame(checked, current)) return;
    changeCriterion(db, checked.id, { verification_result: JSON.stringify(verification) });
  });
}

/** Whether what was found out about one reading of a criterion holds for another. */
export function asksTheSame(before: Criterion, after: Criterion): boolean {
  return before.criterion === after.criterion && before.is_untrusted === after.is_untrusted &&
    hasSameCheck(before, after);
}

export function hasSameCheck(before: Criterion, after: Criterion): boolean {
  return before.criterion_type === after.criterion_type && before.verification_spec === after.verification_spec;
}
