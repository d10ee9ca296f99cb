import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";

/** A whole row of `acceptance_criteria`. */
export interface Criterion {
  id: number;
  task_id: number;
  criterion: string;
  source: string | null;
  is_completed: number;
  completed_at: string | null;
  cost_dollars: number | null;
  tokens_in: number | null;
  tokens_out: number | null;
  criterion_type: string | null;
  verification_spec: string | null;
  verification_result: string | null;
  commit_hash: string | null;
  committed_at: string | null;
  /** Set when the criterion was skipped. */
  is_deferred: number;
  deferred_reason: string | null;
  skip_note: string | null;
  created_at: string | null;
  updated_at: string | null;
  /** Set while its spec is a stranger's, and so is kept from the host. */
  is_untrusted: number;
}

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

/** A criterion as it is shown with its task: without results and costs. */
export function briefCriterion(criterion: Criterion): BriefCriterion {
  return Object.fromEntries(BRIEF_COLUMNS.map((column) => [column, criterion[column]])) as BriefCriterion;
}
