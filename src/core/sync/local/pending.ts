// Triggers note which documents have changed, so that raw SQL and other programs are noticed too.
import { type Database, quoteName } from "../../../platform/sqlite.ts";
import type { SharedTable } from "./shared-tables.ts";

const INSTALLED = "FROM sqlite_schema WHERE type = 'trigger' AND name GLOB 'tusk_sync_*'";

/** The documents changed after the change numbered `since`. */
export function pendingNames(db: Database, since = 0): string[] {
  return db.column<string>("SELECT name FROM tusk_sync_pending WHERE id > ? ORDER BY id", since);
}

export function lastChange(db: Database): number {
  return db.value<number>("SELECT seq FROM sqlite_sequence WHERE name = 'tusk_sync_pending'") ?? 0;
}

export function markPending(db: Database, name: string): void {
  db.run("INSERT OR REPLACE INTO tusk_sync_pending (name) VALUES (?)", name);
}

export function clearPending(db: Database, name: string): void {
  db.run("DELETE FROM tusk_sync_pending WHERE name = ?", name);
}

/** False before the first exchange, and after a migration or a user has changed the columns of a shared table. */
export function hasCurrentTriggers(db: Database, tables: readonly SharedTable[]): boolean {
  const installed = db.column<string>(`SELECT sql ${INSTALLED}`);
  return installed.sort().join() === tables.flatMap(triggersOf).sort().join();
}

/** What changed while the triggers were out of date is unknown, so every document becomes pending. */
export function installTriggers(db: Database, tables: readonly SharedTable[]): void {
  dropTriggers(db);
  for (const sql of tables.flatMap(triggersOf)) db.exec(sql);
  db.run(`INSERT OR IGNORE INTO tusk_sync_pending (name)
    SELECT 'tasks/' || id FROM tasks UNION ALL SELECT name FROM tusk_sync_bases`);
  for (const { name } of tables.filter(({ owner }) => owner === null)) markPending(db, name);
}

export function dropTriggers(db: Database): void {
  for (const name of db.column<string>(`SELECT name ${INSTALLED}`)) db.exec(`DROP TRIGGER ${quoteName(name)}`);
}

function triggersOf(table: SharedTable): string[] {
  const { name, owner, columns } = table;
  // Each clone works out the scores of open tasks for itself.
  const watched = new Set([...owner === null ? [] : [owner], ...columns.map((column) => column.name)]);
  watched.delete("priority_score");
  const trigger = (suffix: string, event: string, rows: readonly string[]): string => {
    const body = rows.map((row) => markSql(documentOf(table, row))).join("\n");
    return `CREATE TRIGGER tusk_sync_${name}_${suffix} AFTER ${event} ON ${name}\nBEGIN\n${body}\nEND`;
  };
  return [
    trigger("insert", "INSERT", ["NEW"]),
    trigger("update", `UPDATE OF ${[...watched].map(quoteName).join(", ")}`, ["OLD", "NEW"]),
    trigger("delete", "DELETE", ["OLD"]),
  ];
}

function documentOf({ name, owner, parent }: SharedTable, row: string): string {
  if (owner === null) return `'${name}'`;
  return `'tasks/' || ${parent ? `(SELECT task_id FROM ${parent} WHERE id = ${row}.${owner})` : `${row}.${owner}`}`;
}

/** No OR REPLACE, which the conflict clause of the user's own statement would override. */
function markSql(document: string): string {
  return `  DELETE FROM tusk_sync_pending WHERE name = ${document};
  INSERT INTO tusk_sync_pending (name) SELECT ${document} WHERE ${document} IS NOT NULL;`;
}
