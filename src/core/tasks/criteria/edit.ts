import { sqlTime } from "../../../platform/clock.ts";
import type { Columns, Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { ConfigFile } from "../../config/schema.ts";
import type { Project } from "../../store/project.ts";
import { addProgress } from "../progress.ts";
import { checkedCriterion } from "./add.ts";
import { criteriaOf, type Criterion, isTyped, requireCriterion } from "./criterion.ts";
import { idsOf } from "./describe.ts";
import { asksTheSame, changeCriterion, hasSameCheck } from "./record.ts";

export interface CriterionEdit {
  text?: string;
  type?: string;
  /** An empty one removes the spec. */
  spec?: string;
  /** Sets the mark. No edit clears it: only `trustCriterion` does. */
  untrusted?: boolean;
}

/** Takes back a completion, with all that it rested on and what it cost. */
const NOT_COMPLETED: Columns = {
  is_completed: 0,
  completed_at: null,
  commit_hash: null,
  committed_at: null,
  verification_result: null,
  skip_note: null,
  cost_dollars: null,
  tokens_in: null,
  tokens_out: null,
};

/** Stops a criterion from holding its task open. A completed one stays as it is. */
export function skipCriterion({ db }: Project, id: number, reason: string): Criterion {
  requireText(reason, "reason");
  return db.write(() => {
    const criterion = requireCriterion(db, id);
    return criterion.is_completed ? criterion : changeCriterion(db, id, { is_deferred: 1, deferred_reason: reason });
  });
}

/** Opens all of the criteria again, or none if one is unknown. */
export function resetCriteria({ db }: Project, ids: readonly number[]): Criterion[] {
  const open = { ...NOT_COMPLETED, is_deferred: 0, deferred_reason: null };
  const reset = (id: number): Criterion => {
    db.run("DELETE FROM tool_call_events WHERE criterion_id = ?", id);
    db.run("DELETE FROM tool_call_stats WHERE criterion_id = ?", id);
    return changeCriterion(db, id, open);
  };
  return db.write(() => [...new Set(ids)].map(reset));
}

/** A new type or spec takes back a completion, since the new check has never passed. */
export function updateCriterion(
  { db, config }: Project,
  id: number,
  edit: CriterionEdit,
): { criterion: Criterion; reopened: boolean } {
  return db.write(() => {
    const before = requireCriterion(db, id);
    const wording = editedWording(config, before, edit);
    const mark = edit.untrusted ? { is_untrusted: 1 } : {};
    const after = { ...before, ...wording, ...mark };
    if (asksTheSame(before, after)) return { criterion: before, reopened: false };

    keepWording(db, before, "edited");
    const isNewCheck = !hasSameCheck(before, after);
    const criterion = changeCriterion(db, id, { ...wording, ...mark, ...isNewCheck ? NOT_COMPLETED : {} });
    return { criterion, reopened: isNewCheck && Boolean(before.is_completed) };
  });
}

/** Lets a criterion's check run on the host. The spec that was trusted is kept in the task's progress. */
export function trustCriterion({ db }: Project, id: number): { criterion: Criterion; changed: boolean } {
  return db.write(() => {
    const before = requireCriterion(db, id);
    if (!before.is_untrusted) return { criterion: before, changed: false };
    keepWording(db, before, "trusted");
    return { criterion: changeCriterion(db, id, { is_untrusted: 0 }), changed: true };
  });
}

/** Returns the row that was deleted. */
export function deleteCriterion({ db }: Project, id: number): Criterion {
  return db.write(() => {
    const criterion = requireCriterion(db, id);
    keepWording(db, criterion, "deleted");
    db.run("DELETE FROM acceptance_criteria WHERE id = ?", id);
    return criterion;
  });
}

/** Completes the tasks' criteria that were skipped for exactly this reason, and returns how many. Runs no check. */
export function finishDeferred({ db, report }: Project, taskIds: readonly number[], reason: string): number {
  const isWaiting = (criterion: Criterion): boolean => {
    return Boolean(criterion.is_deferred) && !criterion.is_completed && criterion.deferred_reason === reason;
  };
  const marked = db.write(() => {
    const waiting = [...new Set(taskIds)].flatMap((taskId) => criteriaOf(db, taskId)).filter(isWaiting);
    return waiting.map(({ id }) => changeCriterion(db, id, { is_completed: 1, completed_at: sqlTime() }));
  });
  const unchecked = idsOf(marked.filter(isTyped));
  if (unchecked.length > 0) {
    const mend = phrase`${tusk("criteria reset", ...unchecked)} && ${tusk("criteria done", ...unchecked)}`;
    report.warn(phrase`Typed criteria were completed without their checks. Run those with: ${mend}`);
  }
  return marked.length;
}

function editedWording(
  config: ConfigFile,
  before: Criterion,
  edit: CriterionEdit,
): Partial<Pick<Criterion, "criterion" | "criterion_type" | "verification_spec">> {
  const text = edit.text ?? before.criterion;
  // New text alone must not be refused over a type or spec that the row has always had.
  if (edit.type === undefined && edit.spec === undefined) return { criterion: requireText(text, "criterion") };

  const type = edit.type ?? before.criterion_type ?? "manual";
  const keptSpec = type.toLowerCase() === "manual" ? undefined : before.verification_spec;
  const checked = checkedCriterion(config, { text, type, spec: edit.spec ?? keptSpec });
  return { criterion: checked.text, criterion_type: checked.type, verification_spec: checked.spec };
}

/** Notes what a criterion said, so that it can be recovered and no check is dropped unseen. */
function keepWording(db: Database, criterion: Criterion, event: "edited" | "deleted" | "trusted"): void {
  const { id, task_id: taskId, criterion: text, criterion_type: type, verification_spec: spec } = criterion;
  const wording = JSON.stringify({ text, type, spec, untrusted: criterion.is_untrusted ? true : undefined });
  addProgress(db, taskId, { note: `[criterion #${id} ${event}] It was: ${wording}` });
}
