import type { Database } from "../../platform/sqlite.ts";
import { createHistoryTriggers, dropHistoryTriggers } from "./history-triggers.ts";
import type { Migration } from "./migrations.ts";
import { columnNames } from "./sql/schema.ts";
import { RECORDED_TABLES } from "./tables/recorded-tables.ts";
import { dropValidationTriggers } from "./validation-triggers.ts";

/**
 * Runs the migrations later than version `after`, with no generated trigger in place: a migration need not mention
 * them, and the rows that it rewrites are not recorded. Call it in a transaction. `applyConfig` puts validation back.
 */
export function runMigrations(db: Database, migrations: readonly Migration[], after: number): void {
  const columnsBefore = new Map([...RECORDED_TABLES.keys()].map((table) => [table, columnNames(db, table)]));
  dropValidationTriggers(db);
  dropHistoryTriggers(db);
  for (const { sql } of migrations.filter(({ version }) => version > after)) {
    db.exec(sql);
    // The migration that began the history makes triggers of its own.
    dropHistoryTriggers(db);
  }
  for (const [table, columns] of columnsBefore) addDefaultsToHistory(db, table, columns);
  createHistoryTriggers(db);
}

/**
 * The rows in the table took each new column's default, so the rows in its history do too. Otherwise undo would see
 * an edit in every row that was added before the migration, and bring back a deleted one with NULL there.
 */
function addDefaultsToHistory(db: Database, table: string, columnsBefore: readonly string[]): void {
  const columns = db.all<{ name: string; value: string }>(
    "SELECT name, dflt_value AS value FROM pragma_table_info(?) WHERE upper(dflt_value) <> 'NULL'",
    table,
  );
  for (const { name, value } of columns.filter(({ name }) => !columnsBefore.includes(name))) {
    db.run(
      `INSERT OR IGNORE INTO tusk_change_values (change_id, field, old_value, new_value)
       SELECT id, ?, iif(action = 'delete', ${value}, NULL), iif(action = 'delete', NULL, ${value})
       FROM tusk_changes WHERE table_name = ? AND action <> 'update'`,
      name,
      table,
    );
  }
}
