import type { Database } from "../../../platform/sqlite.ts";

/** One thing amiss with one task. */
export interface Finding {
  task_id: number;
  /** A stable name for the kind of problem. */
  code: string;
  reason: string;
  /** A command line. It holds no user's text; TEXT, VALUE and SIZE stand for what the user must supply. */
  fix: string;
}

/** Open tasks are those not Done. */
export function openTasksWhere(db: Database, condition: string): number[] {
  return db.column<number>(`SELECT id FROM tasks WHERE status IS NOT 'Done' AND (${condition})`);
}

export function flagEach(ids: readonly number[], code: string, reason: string, fix: (id: number) => string): Finding[] {
  return ids.map((id) => ({ task_id: id, code, reason, fix: fix(id) }));
}

/** An SQL condition: the column is null, empty or only white space. */
export function isBlank(column: string): string {
  return `trim(coalesce(${column}, ''), char(9, 10, 13, 32)) = ''`;
}
