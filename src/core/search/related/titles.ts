import { Database } from "../../../platform/sqlite.ts";
import { taskIs } from "../../tasks/state.ts";

/** The open tasks by id, never a bakeoff shadow. */
export function openTitles(db: Database): { id: number; summary: string }[] {
  return db.all(
    `SELECT id, CAST(summary AS TEXT) AS summary FROM tasks
     WHERE ${taskIs.notShadow("tasks")} AND ${taskIs.open("tasks")} ORDER BY id`,
  );
}
