import type { Database } from "../../../platform/sqlite.ts";

/** The texts of a task that are searched. */
export const FIELDS = ["summary", "description", "criteria", "progress", "labels", "comments"] as const;
export type Field = typeof FIELDS[number];
export type TaskTexts = { id: number } & Record<Field, string | null>;

/** The columns that those texts are read from. The first of each table names the task. */
export const TEXT_SOURCES: Readonly<Record<string, readonly [string, ...string[]]>> = {
  tasks: ["id", "summary", "description"],
  acceptance_criteria: ["task_id", "criterion"],
  task_progress: ["task_id", "note", "next_steps", "commit_message"],
  task_labels: ["task_id", "label"],
  task_comments: ["task_id", "body"],
};

/** The casts are for raw SQL, which can put a blob in a text column. */
export const TEXT_COLUMNS = `
  id, CAST(summary AS TEXT) AS summary, CAST(description AS TEXT) AS description,
  (SELECT group_concat(criterion, ' | ') FROM acceptance_criteria WHERE task_id = tasks.id) AS criteria,
  (SELECT group_concat(concat_ws(' | ', note, next_steps, commit_message), ' | ')
    FROM task_progress WHERE task_id = tasks.id) AS progress,
  (SELECT group_concat(label, ', ') FROM task_labels WHERE task_id = tasks.id) AS labels,
  (SELECT group_concat(body, ' | ') FROM task_comments WHERE task_id = tasks.id) AS comments`;

/** One row at a time, so that memory does not grow with the size of the descriptions. Read it inside `db.guard`. */
export function streamTexts(db: Database, ids: readonly number[]): Iterable<TaskTexts> {
  const statement = db.handle.prepare(`SELECT ${TEXT_COLUMNS} FROM tasks WHERE id IN (SELECT value FROM json_each(?))`);
  return statement.iterate(JSON.stringify(ids)) as Iterable<TaskTexts>;
}
