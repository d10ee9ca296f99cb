import type { Database, SqlValue } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { labelsOf } from "../../tasks/labels.ts";
import { type Excerpt, filterCondition, LISTED_COLUMNS, type TaskFilter } from "../../tasks/list.ts";
import { nextFirst, stateOf, taskIs, type TaskState } from "../../tasks/state.ts";
import type { Task } from "../../tasks/task.ts";

const COLUMNS = [...LISTED_COLUMNS, "updated_at", "closed_reason", "parent_id"] as const;

/** A task as one line of a list. */
export type TaskLine = Pick<Task, typeof COLUMNS[number]> & { state: TaskState; labels: string[] };

/** The tasks that pass the filter: open ones in the order in which they are chosen, then those that are Done. */
export function listing(project: Project, filter: TaskFilter, limit: number): Excerpt<TaskLine> {
  const { db } = project;
  return db.read(() => {
    const { sql, values } = filterCondition(project, filter);
    const tasks = taskLines(db, sql, values, limit);
    if (tasks.length < limit) return { tasks, total: tasks.length };
    return { tasks, total: db.value<number>(`SELECT count(*) FROM tasks WHERE ${sql}`, ...values) ?? 0 };
  });
}

/** As `listing`, for an SQL condition on `tasks`. */
export function taskLines(db: Database, condition: string, values: readonly SqlValue[], limit = -1): TaskLine[] {
  const order = `${taskIs.done("tasks")}, ${nextFirst("tasks")}`;
  // The inner query keeps SQLite from working out the state of tasks that the limit cuts.
  const rows = db.all<Omit<TaskLine, "labels">>(
    `SELECT ${COLUMNS.join(", ")}, ${stateOf("tasks")} AS state FROM tasks
     WHERE id IN (SELECT id FROM tasks WHERE ${condition} ORDER BY ${order} LIMIT ?)
     ORDER BY ${order}`,
    ...values,
    limit,
  );
  return rows.map((row) => ({ ...row, labels: labelsOf(db, row.id) }));
}
