import type { StatementSync } from "node:sqlite";
import { type Database, quoteName, type SqlValue } from "../../platform/sqlite.ts";
import { bindCell, type Row, selectExactly, toCell } from "./cell.ts";

export type RowQuery = (...parameters: SqlValue[]) => Row[];

/** Prepares `SELECT columns FROM source`, to read every value exactly. */
export function prepareRows(
  db: Database,
  columns: readonly { name: string; type: string }[],
  source: string,
): RowQuery {
  const sql = `SELECT ${columns.map(({ name }) => selectExactly(name)).join(", ")} FROM ${source}`;
  const statement = db.guard(() => db.handle.prepare(sql)) as StatementSync & { setReturnArrays(on: boolean): void };
  statement.setReturnArrays(true);
  statement.setReadBigInts(true);
  const toRow = (values: SqlValue[]): Row =>
    Object.fromEntries(columns.map(({ name, type }, at) => [name, toCell(values[at] ?? null, type === "REAL")]));
  return (...parameters) => db.guard(() => statement.all(...parameters) as unknown as SqlValue[][]).map(toRow);
}

/** Returns its id. */
export function insertRow(db: Database, table: string, row: Row): number {
  const cells = Object.values(row).map(bindCell);
  const names = Object.keys(row).map(quoteName).join(", ");
  const sql = `INSERT OR ABORT INTO ${quoteName(table)} (${names}) VALUES (${cells.map(({ sql }) => sql).join(", ")})`;
  return db.runInsert(sql, ...cells.map(({ value }) => value));
}

/** Sets `changes` in the row that has the values of `key`. */
export function updateRow(db: Database, table: string, key: Row, changes: Row): void {
  const [set, where] = [equations(changes, ", "), equations(key, " AND ")];
  db.run(`UPDATE OR ABORT ${quoteName(table)} SET ${set.sql} WHERE ${where.sql}`, ...set.values, ...where.values);
}

export function deleteRow(db: Database, table: string, key: Row): void {
  const where = equations(key, " AND ");
  db.run(`DELETE FROM ${quoteName(table)} WHERE ${where.sql}`, ...where.values);
}

function equations(row: Row, separator: string): { sql: string; values: SqlValue[] } {
  const bound = Object.entries(row).map(([name, cell]) => ({ name: quoteName(name), ...bindCell(cell) }));
  const sql = bound.map(({ name, sql }) => `${name} = ${sql}`).join(separator);
  return { sql, values: bound.map(({ value }) => value) };
}
