import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { requireText } from "../../platform/text/text.ts";
import type { TableRow } from "../store/tables/tables.ts";
import { requireObjective } from "./objectives.ts";
import { requireTask } from "./task.ts";

export const ITEM_TYPES = ["memory", "assumption", "question", "risk", "decision", "entry_point"] as const;
export const ITEM_STATUSES = ["active", "resolved", "superseded"] as const;
export const ITEM_SOURCES = ["manual", "create_task", "task_progress", "review", "retro", "agent_handoff"] as const;

export type ItemType = typeof ITEM_TYPES[number];
export type ItemStatus = typeof ITEM_STATUSES[number];

/** One fact that whoever takes up a task should know. */
export interface ContextItem extends TableRow<"task_context_items"> {
  item_type: ItemType;
  status: ItemStatus;
  source: typeof ITEM_SOURCES[number];
}

export type NewContextItem = Pick<ContextItem, "task_id" | "item_type" | "content" | "source"> & {
  objective_id?: number;
};

export function addContextItem(db: Database, item: NewContextItem): ContextItem {
  requireText(item.content, "content");
  return db.write(() => {
    requireTask(db, item.task_id);
    if (item.objective_id !== undefined) requireObjective(db, item.objective_id);
    return requireItem(db, db.insert("task_context_items", item));
  });
}

/** A task's items, oldest first. A filter that is left out lets all through. */
export function contextItemsOf(
  db: Database,
  taskId: number,
  filter: { type?: ItemType; status?: ItemStatus } = {},
): ContextItem[] {
  requireTask(db, taskId);
  return db.all<ContextItem>(
    `SELECT * FROM task_context_items
     WHERE task_id = ?1 AND (?2 IS NULL OR item_type = ?2) AND (?3 IS NULL OR status = ?3)
     ORDER BY id`,
    taskId,
    filter.type ?? null,
    filter.status ?? null,
  );
}

/** Takes an item out of the task's brief, keeping its text. A repeat changes nothing. */
export function closeContextItem(db: Database, id: number, status: Exclude<ItemStatus, "active">): ContextItem {
  return db.write(() => {
    const item = requireItem(db, id);
    if (item.status === status) return item;
    const now = sqlTime();
    db.update("task_context_items", id, { status, updated_at: now, resolved_at: item.resolved_at ?? now });
    return requireItem(db, id);
  });
}

function requireItem(db: Database, id: number): ContextItem {
  const item = db.get<ContextItem>("SELECT * FROM task_context_items WHERE id = ?", id);
  if (item) return item;
  const hint = phrase`A task's items and their ids are shown by: ${tusk("context list", "TASK", "--status", "all")}`;
  throw new TuskError("not_found", `Context item ${id} not found.`, { hint });
}
