import type { Database } from "../../../platform/sqlite.ts";
import { LAST_ACTIVITY } from "../../tasks/claims.ts";
import { taskIs } from "../../tasks/state.ts";
import type { Task } from "../../tasks/task.ts";

export interface StaleTask extends Pick<Task, "id" | "summary" | "status"> {
  idle_days: number;
}

// A task put off until a date is idle only from that date.
const STALE_TASKS = `
  SELECT id, summary, status,
    CAST(julianday('now') - max(julianday(${LAST_ACTIVITY}), coalesce(julianday(not_before), 0))
      AS INTEGER) AS idle_days
  FROM tasks task
  WHERE ${taskIs.open("task")} AND idle_days >= ?
  ORDER BY idle_days DESC, id`;

/** Open tasks with no sign of activity for at least `days` days, longest idle first. */
export function staleTasks(db: Database, days: number): StaleTask[] {
  return db.all<StaleTask>(STALE_TASKS, days);
}
