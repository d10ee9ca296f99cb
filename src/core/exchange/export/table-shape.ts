import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { bindCell, type Cell, toCell } from "../../store/cell.ts";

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
export interface TableShape {
  table: string;
  columns: Column[];
  /** The highest id ever given out, for a table that never uses one twice. */
  last_id?: Cell;
}

/** Whether a table of this name holds users' data, rather than tusk's or SQLite's bookkeeping. */
export function isExchanged(name: string): boolean {
  return HISTORY_TABLES.includes(name) ||
    !/^(tusk_meta$|tusk_sync_|tusk_search(_|$)|sqlite_|pragma_|json_(each|tree)$)/i.test(name);
}

/** The names of the tables of one kind, sorted. */
export function tableNames(db: Database, type: "table" | "virtual" = "table"): string[] {
  const sql = "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = ? ORDER BY name";
  return db.column<string>(sql, type).filter(isExchanged);
}

export function readTableShape(db: Database, name: string): TableShape {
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

export function keyColumns({ columns }: TableShape): string[] {
  return columns.filter(({ key }) => key).sort((a, b) => (a.key ?? 0) - (b.key ?? 0)).map(({ name }) => name);
}

/** The column that numbers the table's rows, if it has one. */
export function idColumn({ columns }: TableShape): string | undefined {
  const [key, ...others] = columns.filter(({ key }) => key);
  return key?.type === "INTEGER" && others.length === 0 && !key.references ? key.name : undefined;
}

/** Makes the table, or the columns of it, that the database lacks, and returns their names. */
export function createMissing(db: Database, wanted: TableShape): string[] {
  const table = quoteName(wanted.table);
  const present = readTableShape(db, wanted.table).columns.map(({ name }) => name);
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
export function reserveUsedIds(db: Database, { table, last_id }: TableShape): void {
  if (last_id === undefined) return;
  const { value } = bindCell(last_id);
  if (db.run("UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?", value, table) > 0) return;
  db.run("INSERT INTO sqlite_sequence (name, seq) VALUES (?, ?)", table, value);
}
