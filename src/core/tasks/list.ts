import { selectMany } from "../../platform/sqlite-bulk.ts";
import type { SqlValue } from "../../platform/sqlite.ts";
import { filterValue } from "../config/settings.ts";
import type { Project } from "../store/project.ts";
import { taskIs } from "./state.ts";
import type { Task } from "./task.ts";

export interface TaskFilter {
  status?: string;
  domain?: string;
  assignee?: string;
  workflow?: string;
  /** Takes in Done tasks, as a `status` does. */
  all?: boolean;
  includeShadows?: boolean;
  bakeoff?: number;
}

export const BACKLOG_COLUMNS = [
  "id",
  "summary",
  "status",
  "priority",
  "priority_score",
  "domain",
  "assignee",
  "complexity",
  "task_type",
] as const;

export const LISTED_COLUMNS = [...BACKLOG_COLUMNS, "is_deferred", "created_at"] as const;

export type BacklogTask = Pick<Task, typeof BACKLOG_COLUMNS[number]>;

/** The best few of a list, and how many there are in all. */
export interface Excerpt<Row> {
  total: number;
  tasks: Row[];
}

/** These columns of the tasks that pass the filter, best score first. Without a limit, all of them. */
export function listTasks<Column extends keyof Task>(
  project: Project,
  columns: readonly Column[],
  filter: TaskFilter,
  limit?: number,
): Excerpt<Pick<Task, Column>> {
  const { db } = project;
  const { sql, values } = filterCondition(project, filter);
  const ranked = `tasks WHERE ${sql} ORDER BY priority_score DESC, id LIMIT ?`;
  return db.read(() => {
    const tasks = selectMany<Pick<Task, Column>>(db, columns, ranked, ...values, limit ?? -1);
    if (tasks.length !== limit) return { tasks, total: tasks.length };
    return { tasks, total: db.value<number>(`SELECT count(*) FROM tasks WHERE ${sql}`, ...values) ?? 0 };
  });
}

/** Every task that is not Done, in brief, best score first. */
export function openBacklog(project: Project): BacklogTask[] {
  return listTasks(project, BACKLOG_COLUMNS, {}).tasks;
}

/** The filter as an SQL condition on `tasks`, with the values for its placeholders. */
export function filterCondition({ config }: Project, filter: TaskFilter): { sql: string; values: SqlValue[] } {
  const wanted = Object.entries({
    status: filterValue(config, "statuses", filter.status),
    domain: filterValue(config, "domains", filter.domain),
    assignee: filterValue(config, "agents", filter.assignee),
    workflow: filterValue(config, "workflows", filter.workflow),
    bakeoff_id: filter.bakeoff,
  }).filter((entry): entry is [string, string | number] => entry[1] !== undefined);

  const conditions = wanted.map(([column]) => `tasks.${column} = ?`);
  if (!filter.all && filter.status === undefined) conditions.push(taskIs.open("tasks"));
  if (!filter.includeShadows && filter.bakeoff === undefined) conditions.push(taskIs.notShadow("tasks"));
  return { sql: conditions.join(" AND ") || "1", values: wanted.map(([, value]) => value) };
}
