import type { Database } from "../../../platform/sqlite.ts";
import { RECORDED_TABLES } from "../../store/tables/recorded-tables.ts";
import { derivedColumns } from "../../store/tables/tables.ts";

/** One tusk command, or one statement of another program, which has no `command` or `actor`. */
export interface Step {
  id: number;
  at: string;
  actor: string | null;
  command: string | null;
  is_complete: number;
  is_undone: number;
  undoes: number | null;
  snapshot: string | null;
}

export interface RowKey {
  table_name: string;
  task_id: number;
  /** The row's id, or for a dependency the task that is depended on. */
  row_id: number;
}

export interface Change extends RowKey {
  id: number;
  action: "insert" | "update" | "delete" | "replace";
  changed_at: string;
}

export type ShownValue = string | number | null;

export type Fields = Record<string, { old: ShownValue; new: ShownValue }>;

export interface ShownChange {
  table: string;
  action: Change["action"];
  task_id: number;
  row_id: number;
  at: string;
  fields: Fields;
}

export interface ShownStep extends Step {
  changes: ShownChange[];
}

const STEPS = `
  SELECT id, datetime(started_at) AS at, actor, command, is_complete, is_undone, undoes, snapshot FROM tusk_steps`;

const TASK_LINKS = [...RECORDED_TABLES.values()].filter(({ linksTasks }) => linksTasks).map(({ name }) => `'${name}'`);

/** SQL for a change whose `row_id` is a second task. A dependency is part of the history of both its tasks. */
export const LINKS_TASKS = `table_name IN (${TASK_LINKS.join(", ")})`;

const CONCERNS_TASK = `(?1 IS NULL OR task_id = ?1 OR (${LINKS_TASKS} AND row_id = ?1))`;

/** The newest steps first. With `taskId`, only what they did to that task. */
export function readHistory(db: Database, { taskId, limit }: { taskId?: number; limit: number }): ShownStep[] {
  return db.read(() => {
    const steps = db.all<Step>(
      `${STEPS} WHERE ?1 IS NULL OR id IN (SELECT step_id FROM tusk_changes WHERE ${CONCERNS_TASK})
       ORDER BY id DESC LIMIT ?2`,
      taskId ?? null,
      limit,
    );
    return steps.map((step) => showStep(db, step, taskId));
  });
}

export function findStep(db: Database, id: number): Step | undefined {
  return db.get<Step>(`${STEPS} WHERE id = ?`, id);
}

/** Of the commands that are neither undone nor an undo, the one that wrote last. */
export function lastCommand(db: Database): Step | undefined {
  // A step too big to record may have no changes at all. It then counts from where it began.
  return db.get<Step>(
    `${STEPS} WHERE command IS NOT NULL AND is_undone = 0 AND undoes IS NULL
     ORDER BY coalesce(
       (SELECT max(id) FROM tusk_changes WHERE step_id = tusk_steps.id),
       (SELECT max(id) FROM tusk_changes WHERE step_id < tusk_steps.id),
       0) DESC, id DESC
     LIMIT 1`,
  );
}

/** Oldest first. */
export function changesOf(db: Database, stepId: number, taskId?: number): Change[] {
  const sql = `SELECT * FROM tusk_changes WHERE step_id = ?2 AND ${CONCERNS_TASK} ORDER BY id`;
  return db.all<Change>(sql, taskId ?? null, stepId);
}

export function showStep(db: Database, step: Step, taskId?: number): ShownStep {
  const changes = changesOf(db, step.id, taskId).map((change): ShownChange => {
    const { table_name, action, task_id, row_id, changed_at } = change;
    return { table: table_name, action, task_id, row_id, at: changed_at, fields: fieldsOf(db, change) };
  });
  return { ...step, changes };
}

export function fieldsOf(db: Database, change: Change): Fields {
  const values = db.all<{ field: string; old: ShownValue; new: ShownValue }>(
    `SELECT field, ${shown("old_value")} AS old, ${shown("new_value")} AS new
     FROM tusk_change_values WHERE change_id = ?`,
    change.id,
  );
  return Object.fromEntries(values.map(({ field, ...pair }) => [field, pair]));
}

/** The fields of an update that somebody edited: not derived ones, nor a key that is stored only to find the row. */
export function editedFields(table: string, fields: Fields): [string, Fields[string]][] {
  const derived = derivedColumns(table);
  const key = RECORDED_TABLES.get(table)?.keyInValues ?? [];
  return Object.entries(fields).filter(([column, values]) => {
    return !derived.includes(column) && !(key.includes(column) && values.old === values.new);
  });
}

/** What JSON cannot hold is shown as its SQL literal. */
function shown(column: string): string {
  const isHuge = `typeof(${column}) = 'integer' AND ${column} NOT BETWEEN -9007199254740991 AND 9007199254740991`;
  return `iif(typeof(${column}) = 'blob' OR (${isHuge}), quote(${column}), ${column})`;
}
