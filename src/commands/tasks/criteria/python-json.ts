// What the Python tusk of August 2026 printed for a change to a criterion. Its flags are booleans, not 0 and 1.

import type { Criterion } from "../../../core/tasks/criteria/criterion.ts";

export function pythonCompleted(row: Criterion, wasCompleted: boolean): object {
  const { id, task_id, criterion, criterion_type, commit_hash, skip_note } = row;
  const repeat = wasCompleted && { already_completed: true };
  return { id, task_id, is_completed: true, criterion, criterion_type, commit_hash, skip_note, ...repeat };
}

export function pythonSkipped(row: Criterion, wasSkipped: boolean): object {
  const { id, task_id, criterion, deferred_reason } = row;
  if (row.is_completed) return { id, task_id, is_completed: true, already_completed: true, criterion };
  return { id, task_id, is_deferred: true, deferred_reason, criterion, ...wasSkipped && { already_deferred: true } };
}

export function pythonReset({ id, task_id, criterion }: Criterion): object {
  return { id, task_id, is_completed: false, is_deferred: false, criterion };
}
