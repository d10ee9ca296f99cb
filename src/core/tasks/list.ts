import { TuskError } from "../../platform/errors.ts";
import { prepareForScans, selectMany } from "../../platform/sqlite-bulk.ts";
import { Database, type SqlValue } from "../../platform/sqlite.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { filterValue } from "../config/settings.ts";
import type { Project } from "../store/project.ts";
import { spellingsOf } from "./labels.ts";
import { requireObjective, servesObjective } from "./objectives.ts";
import { taskIs } from "./state.ts";
import { requireTask, type Task } from "./task.ts";

export interface TaskFilter {
  status?: string;
  domain?: string;
  assignee?: string;
  workflow?: string;
  /** Takes in Done tasks, as a `status` does. */
  all?: boolean;
  includeShadows?: boolean;
  bakeoff?: number;
  /** A task must have all of them. */
  label?: readonly string[];
  /** Only this task's own children. */
  parent?: number;
  objective?: number;
  ready?: boolean;
  blocked?: boolean;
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

export const LISTED_COLUMNS = [...BACKLOG_COLUMNS, "is_deferred", "created_at", "not_before"] as const;

export type BacklogTask = Pick<Task, typeof BACKLOG_COLUMNS[number]>;

const HAS_LABEL = "tasks.id IN (SELECT task_id FROM task_labels WHERE label IN (SELECT value FROM json_each(?)))";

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
  if (limit === undefined) prepareForScans(db);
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

/** The open tasks, or those that could be reopened, last changed first. */
export function recentTasks(db: Database, which: "open" | "closed", limit: number): Pick<Task, "id" | "summary">[] {
  const condition = which === "open" ? taskIs.inBacklog("task") : `NOT (${taskIs.toDo("task")})`;
  const columns = "id, CAST(summary AS TEXT) AS summary";
  return db.all(
    `SELECT ${columns} FROM tasks task WHERE ${condition} ORDER BY updated_at DESC, id DESC LIMIT ?`,
    limit,
  );
}

/** The filter as an SQL condition on `tasks`, with the values for its placeholders. */
export function filterCondition({ db, config }: Project, filter: TaskFilter): { sql: string; values: SqlValue[] } {
  const wanted = Object.entries({
    status: filterValue(config, "statuses", filter.status),
    domain: filterValue(config, "domains", filter.domain),
    assignee: filterValue(config, "agents", filter.assignee),
    workflow: filterValue(config, "workflows", filter.workflow),
    bakeoff_id: filter.bakeoff,
    parent_id: filter.parent === undefined ? undefined : requireTask(db, filter.parent).id,
  }).filter((entry): entry is [string, string | number] => entry[1] !== undefined);

  const conditions = wanted.map(([column]) => `tasks.${column} = ?`);
  if (!filter.all && filter.status === undefined) conditions.push(taskIs.open("tasks"));
  if (!filter.includeShadows && filter.bakeoff === undefined) conditions.push(taskIs.notShadow("tasks"));
  if (filter.ready && filter.blocked) {
    throw new TuskError("usage", "No task is both ready and blocked.", {
      hint: phrase`Give only one of ${flag("ready")} and ${flag("blocked")}.`,
    });
  }
  if (filter.objective !== undefined) {
    conditions.push(servesObjective("tasks", requireObjective(db, filter.objective).id));
  }
  if (filter.ready) conditions.push(taskIs.ready("tasks"));
  if (filter.blocked) conditions.push(taskIs.blocked("tasks"));
  const labels = (filter.label ?? []).map((label) => JSON.stringify(spellingsOf(db, label)));
  conditions.push(...labels.map(() => HAS_LABEL));
  return { sql: conditions.join(" AND ") || "1", values: [...wanted.map(([, value]) => value), ...labels] };
}
