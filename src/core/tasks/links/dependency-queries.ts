import type { Database } from "../../../platform/sqlite.ts";
import { nextFirst, READY_TASKS, taskIs, unfinishedDependencyCount } from "../state.ts";
import { requireTask, type Task } from "../task.ts";
import type { DependencyType } from "./dependencies.ts";

export type TaskHeading = Pick<Task, "id" | "summary" | "status" | "priority">;

export interface LinkedTask extends TaskHeading {
  relationship_type: DependencyType;
}

export interface WaitingTask extends TaskHeading {
  /** Its dependencies that are not Done, of either kind. */
  blocking_count: number;
  total_deps: number;
}

export interface ReadyTask extends TaskHeading {
  dep_count: number;
}

export interface DependencyLink {
  task_id: number;
  task_summary: string;
  task_status: string;
  depends_on_id: number;
  dep_summary: string;
  dep_status: string | null;
  relationship_type: DependencyType;
}

// With foreign keys off, as in the sqlite3 program, a task can be deleted from under its links.
// The views hold its dependents back, so these queries show such a link too.
const UPSTREAM_SUMMARY = "coalesce(upstream.summary, '(missing task)')";

/** The tasks that a task depends on, by id. */
export function dependenciesOf(db: Database, taskId: number): LinkedTask[] {
  requireTask(db, taskId);
  return db.all<LinkedTask>(
    `SELECT link.depends_on_id AS id, ${UPSTREAM_SUMMARY} AS summary, upstream.status, upstream.priority,
       link.relationship_type
     FROM task_dependencies link
     LEFT JOIN tasks upstream ON upstream.id = link.depends_on_id
     WHERE link.task_id = ?
     ORDER BY link.depends_on_id`,
    taskId,
  );
}

/** The tasks that depend on a task, by id. */
export function dependentsOf(db: Database, taskId: number): LinkedTask[] {
  requireTask(db, taskId);
  return db.all<LinkedTask>(
    `SELECT task.id, task.summary, task.status, task.priority, link.relationship_type
     FROM task_dependencies link
     JOIN tasks task ON task.id = link.task_id
     WHERE link.depends_on_id = ?
     ORDER BY task.id`,
    taskId,
  );
}

/** Open tasks with an unfinished dependency, by id. Contingent ones count here, so a task listed may be ready. */
export function waitingTasks(db: Database): WaitingTask[] {
  return db.all<WaitingTask>(
    `SELECT task.id, task.summary, task.status, task.priority,
       ${unfinishedDependencyCount("task")} AS blocking_count, count(*) AS total_deps
     FROM task_dependencies own CROSS JOIN tasks task ON task.id = own.task_id
     WHERE ${taskIs.inBacklog("task")}
     GROUP BY own.task_id
     HAVING blocking_count > 0
     ORDER BY task.id`,
  );
}

/** The ready tasks, next first. */
export function readyTasks(db: Database): ReadyTask[] {
  return db.all<ReadyTask>(
    `SELECT id, summary, status, priority,
       (SELECT count(*) FROM task_dependencies WHERE task_id = task.id) AS dep_count
     FROM ${READY_TASKS} task
     ORDER BY ${nextFirst("task")}`,
  );
}

/** Every link, by its two ids. */
export function allDependencies(db: Database): DependencyLink[] {
  return db.all<DependencyLink>(
    `SELECT link.task_id, task.summary AS task_summary, task.status AS task_status,
       link.depends_on_id, ${UPSTREAM_SUMMARY} AS dep_summary, upstream.status AS dep_status, link.relationship_type
     FROM task_dependencies link
     JOIN tasks task ON task.id = link.task_id
     LEFT JOIN tasks upstream ON upstream.id = link.depends_on_id
     ORDER BY link.task_id, link.depends_on_id`,
  );
}
