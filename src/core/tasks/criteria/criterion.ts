import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { TableRow } from "../../store/tables/tables.ts";

export type Criterion = TableRow<"acceptance_criteria">;

/** The outcome of one check, as `verification_result` stores it. */
export interface Verification {
  passed: boolean;
  output: string;
  timed_out?: true;
  /** The sandbox could not run the spec: it lacks a tool, or bash cannot parse it. */
  not_runnable?: true;
}

const BRIEF_COLUMNS = [
  "id",
  "task_id",
  "criterion",
  "source",
  "is_completed",
  "is_deferred",
  "criterion_type",
  "verification_spec",
  "is_untrusted",
  "created_at",
  "updated_at",
] as const;

export type BriefCriterion = Pick<Criterion, typeof BRIEF_COLUMNS[number]>;

/** The types whose spec tusk runs. Any other type is checked by a person or an agent. */
export const RUNNABLE_TYPES: readonly string[] = ["code", "test", "file"];

export function requireCriterion(db: Database, id: number): Criterion {
  const criterion = db.get<Criterion>("SELECT * FROM acceptance_criteria WHERE id = ?", id);
  if (criterion) return criterion;
  const hint = phrase`A task's criteria and their ids are shown by: ${tusk("criteria list", "TASK")}`;
  throw new TuskError("not_found", `Criterion ${id} not found.`, { hint });
}

export function criteriaOf(db: Database, taskId: number): Criterion[] {
  return db.all<Criterion>("SELECT * FROM acceptance_criteria WHERE task_id = ? ORDER BY id", taskId);
}

/** Neither completed nor skipped: it still holds its task open. */
export function isOpen(criterion: Pick<Criterion, "is_completed" | "is_deferred">): boolean {
  return !criterion.is_completed && !criterion.is_deferred;
}

export function isTyped(criterion: Pick<Criterion, "criterion_type">): boolean {
  return RUNNABLE_TYPES.includes(criterion.criterion_type ?? "");
}

/** Has a check that must pass: typed, with a spec, and not skipped. */
export function isRunnable(criterion: Criterion): boolean {
  return isTyped(criterion) && !criterion.is_deferred && Boolean(criterion.verification_spec?.trim());
}

/** A criterion as it is shown with its task: without results and costs. */
export function briefCriterion(criterion: Criterion): BriefCriterion {
  return Object.fromEntries(BRIEF_COLUMNS.map((column) => [column, criterion[column]])) as BriefCriterion;
}
