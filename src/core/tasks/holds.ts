import type { Database } from "../../platform/sqlite.ts";
import { shorten } from "../../platform/text/text.ts";
import { taskIs } from "./state.ts";

/** One thing that keeps a task from being ready. */
export interface Hold {
  block_reason: "dependency" | "external_blocker" | "not_before";
  blocking_id: number | null;
  blocking_summary: string;
}

export function holdsOn(db: Database, taskId: number): Hold[] {
  return db.all<Hold>(
    `SELECT block_reason, blocking_id, blocking_summary FROM tusk_holds WHERE task_id = ?1
     UNION ALL
     SELECT 'not_before', NULL, not_before FROM tasks WHERE id = ?1 AND ${taskIs.startsLater("tasks")}`,
    taskId,
  );
}

export function describeHold({ block_reason, blocking_id, blocking_summary }: Hold): string {
  if (block_reason === "not_before") return `not before ${blocking_summary} UTC`;
  const blocker = block_reason === "dependency" ? `TASK-${blocking_id}` : `blocker #${blocking_id}`;
  return `waits for ${blocker}: ${shorten(blocking_summary, 80)}`;
}
