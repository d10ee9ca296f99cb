import type { Database } from "../../platform/sqlite.ts";
import { shorten } from "../../platform/text/text.ts";
import { taskIs } from "./state.ts";

/** One thing that keeps a task from being ready. */
export interface Hold {
  block_reason: "dependency" | "external_blocker" | "not_before" | "open_child" | "held_parent";
  blocking_id: number | null;
  blocking_summary: string;
  /** The ancestor that it holds, and through which it holds this task. */
  inherited_from?: number;
}

const DIRECT_HOLDS = `
  SELECT block_reason, blocking_id, blocking_summary FROM tusk_dependency_holds WHERE task_id = ?1
  UNION ALL SELECT block_reason, blocking_id, blocking_summary FROM tusk_blocker_holds WHERE task_id = ?1
  UNION ALL SELECT 'not_before', NULL, not_before FROM tasks WHERE id = ?1 AND ${taskIs.startsLater("tasks")}`;

const CHILD_HOLDS = `
  SELECT block_reason, blocking_id, blocking_summary FROM tusk_child_holds WHERE task_id = ? ORDER BY blocking_id`;

/** Nearest first. UNION ends the walk on a cycle that raw SQL has made. */
const HELD_ANCESTORS = `
  WITH RECURSIVE ancestor (id) AS (
    SELECT parent_id FROM tasks WHERE id = ?
    UNION SELECT parent_id FROM ancestor CROSS JOIN tasks USING (id))
  SELECT id FROM ancestor CROSS JOIN tusk_directly_held USING (id)`;

/** Where the views say only that a task's parent is held, this gives the causes. */
export function holdsOn(db: Database, taskId: number): Hold[] {
  const inherited = db.column<number>(HELD_ANCESTORS, taskId).flatMap((ancestor) => {
    return db.all<Hold>(DIRECT_HOLDS, ancestor).map((hold) => ({ ...hold, inherited_from: ancestor }));
  });
  return [...db.all<Hold>(DIRECT_HOLDS, taskId), ...inherited, ...db.all<Hold>(CHILD_HOLDS, taskId)];
}

/** Every task's holds from one query, as the views give them: of an inherited one, only that the parent is held. */
export function allHolds(db: Database): (taskId: number) => Hold[] {
  const rows = db.all<Hold & { task_id: number }>(`
    SELECT * FROM tusk_holds
    UNION ALL SELECT id, 'not_before', NULL, not_before FROM tasks WHERE ${taskIs.startsLater("tasks")}`);
  const byTask = Map.groupBy(rows, (row) => row.task_id);
  return (taskId) => (byTask.get(taskId) ?? []).map(({ task_id: _task, ...hold }) => hold);
}

export function describeHold({ block_reason, blocking_id, blocking_summary, inherited_from }: Hold): string {
  const through = inherited_from === undefined ? "" : `as part of TASK-${inherited_from}, `;
  if (block_reason === "not_before") return `${through}not before ${blocking_summary} UTC`;
  const names = {
    dependency: "TASK-",
    external_blocker: "blocker #",
    open_child: "its child TASK-",
    held_parent: "whatever holds its parent TASK-",
  };
  return `${through}waits for ${names[block_reason]}${blocking_id}: ${shorten(blocking_summary, 80)}`;
}
