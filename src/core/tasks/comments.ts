import type { Database } from "../../platform/sqlite.ts";
import { requireText } from "../../platform/text/text.ts";
import type { TableRow } from "../store/tables/tables.ts";
import { requireTask } from "./task.ts";

/** What somebody said about a task. It is never edited. */
export type TaskComment = TableRow<"task_comments">;

export interface NewComment {
  author: string | null;
  body: string;
  /** Now, unless it was written elsewhere first. */
  created_at?: string;
}

/** The task may be Done. */
export function addComment(db: Database, taskId: number, { author, body, created_at }: NewComment): TaskComment {
  requireText(body, "comment");
  return db.write(() => {
    requireTask(db, taskId);
    const id = db.insert("task_comments", { task_id: taskId, author, body, created_at });
    return db.get<TaskComment>("SELECT * FROM task_comments WHERE id = ?", id) as TaskComment;
  });
}

/** Oldest first. */
export function commentsOf(db: Database, taskId: number): TaskComment[] {
  return db.all<TaskComment>("SELECT * FROM task_comments WHERE task_id = ? ORDER BY created_at, id", taskId);
}
