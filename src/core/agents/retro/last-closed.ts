import type { Database } from "../../../platform/sqlite.ts";
import { taskIs } from "../../tasks/state.ts";

/** The id of the task that a retro is about when none is named. Tasks that merely expired were never worked on. */
export function lastClosedTask(db: Database): number | undefined {
  return db.value<number>(
    `SELECT id FROM tasks task
     WHERE ${taskIs.done("task")} AND closed_reason IS NOT 'expired' AND ${taskIs.notShadow("task")}
     ORDER BY datetime(coalesce(closed_at, updated_at)) DESC,
       (SELECT max(id) FROM task_status_transitions WHERE task_id = task.id) DESC, id DESC
     LIMIT 1`,
  );
}
