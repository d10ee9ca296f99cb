import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { type Column, hasColumn, type Table } from "./catalog.ts";

/** The SQL that gives one of today's columns its value from a row of the old table. */
export function valueFromOldRow(old: Table, column: Column): string {
  const stored = hasColumn(old, column.name) ? quoteName(column.name) : undefined;
  switch (`${old.name}.${column.name}`) {
    case "tasks.is_deferred":
      // The earliest and the latest files mark a deferred task by its summary alone.
      return `coalesce(${stored ?? "NULL"}, substr(summary, 1, 10) = '[Deferred]', 0)`;
    case "review_comments.resolution":
      return stored ? `nullif(${stored}, 'pending')` : "NULL";
  }
  if (column.name === "id") return stored ?? "rowid";
  if (column.isNotNull) return `coalesce(${stored ?? "NULL"}, ${column.fallback ?? blankValue(column)})`;
  if (stored) return stored;
  // Nobody knows when an old row was made, but it was not at the time of the upgrade.
  return column.fallback?.includes("'now'") ? "NULL" : column.fallback ?? "NULL";
}

/** No value can stand in for a missing link to another row. */
function blankValue(column: Column): string {
  if (column.name.endsWith("_id")) return "NULL";
  return column.type === "TEXT" ? "''" : "0";
}

/** Leaves each task its newest open session. The others end when they began, which adds no working time. */
export function closeSurplusSessions(db: Database): string[] {
  const ids = db.column<number>(`
    UPDATE task_sessions SET ended_at = started_at
    WHERE ended_at IS NULL AND id NOT IN (SELECT max(id) FROM task_sessions WHERE ended_at IS NULL GROUP BY task_id)
    RETURNING id`);
  return ids.length === 0 ? [] : [`A task has one open session, so these older ones were closed: ${ids.join(", ")}.`];
}
