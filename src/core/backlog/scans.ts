import { tasksWith } from "../tasks/problems.ts";
import { taskIs } from "../tasks/state.ts";
import type { Database } from "../../platform/sqlite.ts";
import type { Task } from "../tasks/task.ts";

export type UnassignedTask = Pick<Task, "id" | "summary" | "domain">;
export type UnsizedTask = Pick<Task, "id" | "summary" | "domain" | "task_type">;
export type ExpiredTask = Pick<Task, "id" | "summary" | "expires_at">;

/** To Do tasks with no assignee, by id. */
export function unassignedTasks(db: Database): UnassignedTask[] {
  return tasksWith(db, "unassigned", ["id", "summary", "domain"], taskIs.toDo("task"));
}

/** To Do tasks with no complexity, by id. */
export function unsizedTasks(db: Database): UnsizedTask[] {
  return tasksWith(db, "unsized", ["id", "summary", "domain", "task_type"], taskIs.toDo("task"));
}

/** Open tasks past their expiry, deferred or not, by id. */
export function expiredTasks(db: Database): ExpiredTask[] {
  return tasksWith(db, "expired", ["id", "summary", "expires_at"]);
}
