import { type Database, quoteName } from "../../platform/sqlite.ts";
import { RECORDED_TABLES, type RecordedTable } from "./tables/recorded-tables.ts";

// Other programs write through these triggers too, so they use only built-in SQL that SQLite 3.40 has.
// The plus signs shed each column's affinity, which VALUES could otherwise apply to the other rows.

export function createHistoryTriggers(db: Database): void {
  for (const table of RECORDED_TABLES.values()) for (const sql of historyTriggers(table)) db.exec(sql);
}

/** Goes by their names, so that those of a table which is no longer recorded go too. */
export function dropHistoryTriggers(db: Database): void {
  const names = db.column<string>(`
    SELECT name FROM sqlite_schema
    WHERE type = 'trigger' AND (name GLOB 'tusk_record_*' OR name GLOB 'tusk_watch_*')`);
  for (const name of names) db.exec(`DROP TRIGGER ${quoteName(name)}`);
}

export function historyTriggers(table: RecordedTable): string[] {
  const isReplacing = `EXISTS (SELECT 1 FROM tusk_meta WHERE key = 'replacing_${table.name}')`;
  return [
    replaceTrigger(table),
    wholeRowTrigger(table, "insert", `iif(${isReplacing}, 'replace', 'insert')`),
    updateTrigger(table),
    wholeRowTrigger(table, "delete", "'delete'"),
  ];
}

/** REPLACE removes a row without firing a delete trigger. This notes that the key is taken, so undo can refuse. */
function replaceTrigger({ name, key }: RecordedTable): string {
  return `CREATE TRIGGER tusk_watch_${name} BEFORE INSERT ON ${name}
BEGIN
  DELETE FROM tusk_meta WHERE key = 'replacing_${name}';
  INSERT INTO tusk_meta (key, value)
  SELECT 'replacing_${name}', '1' FROM ${name}
  WHERE ${key.map((column) => `${column} = NEW.${column}`).join(" AND ")};
END`;
}

function wholeRowTrigger(table: RecordedTable, event: "insert" | "delete", action: string): string {
  const row = event === "insert" ? "NEW" : "OLD";
  const values = Object.keys(table.columns).map((column) => `('${column}', +${row}.${column})`);
  return `CREATE TRIGGER tusk_record_${table.name}_${event} AFTER ${event.toUpperCase()} ON ${table.name}
BEGIN
  INSERT INTO tusk_change_values (change_id, field, ${row.toLowerCase()}_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ${values.join(",\n    ")}
  ) WHERE column2 IS NOT NULL;
  ${insertChange(table, row, action)}
END`;
}

/** An update of nothing but derived columns is not recorded. */
function updateTrigger(table: RecordedTable): string {
  const columns = Object.entries(table.columns);
  const watched = columns.filter(([, { derived }]) => !derived).map(([column]) => column);
  const watchedIn = (row: string): string => watched.map((column) => `${row}.${column}`).join(", ");
  const values = columns.map(([column]) => `('${column}', +OLD.${column}, +NEW.${column})`);
  const isStored = [
    "column2 IS NOT column3",
    ...table.keyInValues.map((column) => `column1 = '${column}'`),
    ...columns.flatMap(([column, { recordedWith: other }]) => {
      return other ? [`(column1 = '${column}' AND NEW.${other} IS NOT OLD.${other})`] : [];
    }),
  ];
  return `CREATE TRIGGER tusk_record_${table.name}_update AFTER UPDATE OF ${watched.join(", ")} ON ${table.name}
WHEN (${watchedIn("OLD")})
  IS NOT (${watchedIn("NEW")})
BEGIN
  INSERT INTO tusk_change_values (change_id, field, old_value, new_value)
  SELECT id, column1, column2, column3 FROM tusk_next_change, (VALUES
    ${values.join(",\n    ")}
  ) WHERE ${isStored.join(" OR ")};
  ${insertChange(table, "NEW", "'update'")}
END`;
}

function insertChange({ name, task, rowId }: RecordedTable, row: "OLD" | "NEW", action: string): string {
  return `INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, '${name}', ${row}.${task}, ${row}.${rowId}, ${action} FROM tusk_next_change;`;
}
