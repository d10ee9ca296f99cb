import type { StatementSync } from "node:sqlite";
import { type Database, quoteName, type SqlValue } from "../../../platform/sqlite.ts";
import { bindCell, type Cell, type Row, selectExactly, toCell } from "./cell.ts";

export const AFFINITIES = ["INTEGER", "TEXT", "REAL", "NUMERIC", "BLOB"] as const;
export const DELETE_ACTIONS = ["NO ACTION", "RESTRICT", "CASCADE", "SET NULL", "SET DEFAULT"] as const;
export const HISTORY_TABLES: readonly string[] = ["tusk_steps", "tusk_changes", "tusk_change_values"];

export interface Column {
  name: string;
  type: typeof AFFINITIES[number];
  /** Its place in the primary key, from 1. */
  key?: number;
  /** The table whose id it holds. */
  references?: string;
  on_delete?: typeof DELETE_ACTIONS[number];
}

/** A table's shape, as data. An export holds no SQL. */
export interface Table {
  table: string;
  columns: Column[];
  /** The highest id ever given out, for a table that never uses one twice. */
  last_id?: Cell;
}

/** Whether a table of this name holds users' data, rather than tusk's or SQLite's bookkeeping. */
export function isExchanged(name: string): boolean {
  return HISTORY_TABLES.includes(name) || !/^(tusk_meta$|sqlite_|pragma_|json_(each|tree)$)/i.test(name);
}

/** The names of the tables of one kind, sorted. */
export function tableNames(db: Database, type: "table" | "virtual" = "table"): string[] {
  const sql = "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = ? ORDER BY name";
  return db.column<string>(sql, type).filter(isExchanged);
}

export function describeTable(db: Database, name: string): Table {
  const links = db.all<{ from: string; parent: string; on_delete: Column["on_delete"] }>(
    `SELECT link."from", parent.name AS parent, link.on_delete
     FROM pragma_foreign_key_list(?) link
     JOIN sqlite_schema parent ON parent.type = 'table' AND parent.name = link."table" COLLATE NOCASE
     WHERE link."to" IS NULL
       OR link."to" COLLATE NOCASE IN (SELECT name FROM pragma_table_info(parent.name) WHERE pk = 1)
     GROUP BY link.id HAVING count(*) = 1 AND max(link.seq) = 0`,
    name,
  );
  const declared = db.all<{ name: string; type: string; pk: number }>("SELECT * FROM pragma_table_info(?)", name);
  const columns = declared.map(({ name, type, pk }): Column => {
    const link = links.find(({ from }) => from === name);
    return { name, type: affinityOf(type), key: pk || undefined, references: link?.parent, on_delete: link?.on_delete };
  });
  const counter = db.value<string>("SELECT CAST(seq AS TEXT) FROM sqlite_sequence WHERE name = ? AND seq > 0", name);
  return { table: name, columns, last_id: counter ? toCell(BigInt(counter), false) : undefined };
}

function affinityOf(declared: string): Column["type"] {
  if (/INT/i.test(declared)) return "INTEGER";
  if (/CHAR|CLOB|TEXT/i.test(declared)) return "TEXT";
  if (/BLOB|^(ANY)?$/i.test(declared)) return "BLOB";
  return /REAL|FLOA|DOUB/i.test(declared) ? "REAL" : "NUMERIC";
}

export function keyColumns({ columns }: Table): string[] {
  return columns.filter(({ key }) => key).sort((a, b) => (a.key ?? 0) - (b.key ?? 0)).map(({ name }) => name);
}

/** The column that numbers the table's rows, if it has one. */
export function idColumn({ columns }: Table): string | undefined {
  const [key, ...others] = columns.filter(({ key }) => key);
  return key?.type === "INTEGER" && others.length === 0 && !key.references ? key.name : undefined;
}

/** Every row, by primary key, or by all of its values when there is none. */
export function readRows(db: Database, table: Table): Row[] {
  const names = table.columns.map(({ name }) => name);
  const keys = keyColumns(table);
  const order = (keys.length > 0 ? keys : names).map(quoteName).join(", ");
  const rows = db.guard(() => {
    const sql = `SELECT ${names.map(selectExactly).join(", ")} FROM ${quoteName(table.table)} ORDER BY ${order}`;
    const statement = db.handle.prepare(sql) as StatementSync & { setReturnArrays(enabled: boolean): void };
    statement.setReturnArrays(true);
    statement.setReadBigInts(true);
    return statement.all() as unknown as SqlValue[][];
  });
  return rows.map((values) =>
    Object.fromEntries(table.columns.map(({ name, type }, at) => [name, toCell(values[at] ?? null, type === "REAL")]))
  );
}

export function insertRow(db: Database, table: string, row: Row): void {
  const cells = Object.values(row).map(bindCell);
  const names = Object.keys(row).map(quoteName).join(", ");
  const sql = `INSERT OR ABORT INTO ${quoteName(table)} (${names}) VALUES (${cells.map(({ sql }) => sql).join(", ")})`;
  db.run(sql, ...cells.map(({ value }) => value));
}

/** Sets `changes` in the row that has the same primary key as `row`. */
export function updateRow(db: Database, table: Table, row: Row, changes: Row): void {
  const bind = (name: string, cell: Cell) => ({ name: quoteName(name), ...bindCell(cell) });
  const sets = Object.entries(changes).map(([name, cell]) => bind(name, cell));
  const keys = keyColumns(table).map((name) => bind(name, row[name] ?? null));
  db.run(
    `UPDATE OR ABORT ${quoteName(table.table)} SET ${sets.map(({ name, sql }) => `${name} = ${sql}`).join(", ")}
     WHERE ${keys.map(({ name, sql }) => `${name} = ${sql}`).join(" AND ")}`,
    ...[...sets, ...keys].map(({ value }) => value),
  );
}

/** Makes the table, or the columns of it, that the database lacks, and returns their names. */
export function makeRoomFor(db: Database, wanted: Table): string[] {
  const table = quoteName(wanted.table);
  const present = describeTable(db, wanted.table).columns.map(({ name }) => name);
  if (present.length > 0) {
    const missing = wanted.columns.filter(({ name }) => !present.includes(name));
    for (const column of missing) db.exec(`ALTER TABLE ${table} ADD COLUMN ${columnSql(column)}`);
    return missing.map(({ name }) => `${wanted.table}.${name}`);
  }
  const keys = keyColumns(wanted).map(quoteName).join(", ");
  const counts = wanted.last_id !== undefined && idColumn(wanted) !== undefined;
  const parts = wanted.columns.map(columnSql);
  if (keys) parts.push(`PRIMARY KEY (${keys}${counts ? " AUTOINCREMENT" : ""})`);
  db.exec(`CREATE TABLE ${table} (${parts.join(", ")})`);
  return [wanted.table];
}

function columnSql({ name, type, references, on_delete = "NO ACTION" }: Column): string {
  const link = references === undefined ? "" : ` REFERENCES ${quoteName(references)} ON DELETE ${on_delete}`;
  return `${quoteName(name)} ${type}${link}`;
}

/** Makes sure that no id up to `last_id` is given out again. */
export function raiseCounter(db: Database, { table, last_id }: Table): void {
  if (last_id === undefined) return;
  const { value } = bindCell(last_id);
  if (db.run("UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?", value, table) > 0) return;
  db.run("INSERT INTO sqlite_sequence (name, seq) VALUES (?, ?)", table, value);
}
