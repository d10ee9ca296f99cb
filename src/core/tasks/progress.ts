import type { Database } from "../../platform/sqlite.ts";
import type { TableRow } from "../store/tables/tables.ts";

/** A checkpoint: where the work on a task stood, and what was to come next. */
export type Progress = TableRow<"task_progress">;

export type NewProgress = Partial<Omit<Progress, "id" | "task_id" | "created_at">>;

/** Newest first. */
export function progressOf(db: Database, taskId: number): Progress[] {
  return db.all<Progress>("SELECT * FROM task_progress WHERE task_id = ? ORDER BY created_at DESC, id DESC", taskId);
}

export function addProgress(db: Database, taskId: number, progress: NewProgress): number {
  return db.insert("task_progress", { task_id: taskId, ...progress });
}

/** Whether a row records work. The others only keep a note, such as an override of the closing gate. */
export function isCheckpoint(progress: Progress): boolean {
  return Boolean(progress.commit_hash || progress.next_steps?.trim());
}
