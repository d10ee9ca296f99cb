import type { StatementSync } from "node:sqlite";
import { type Database, quoteName, type SqlValue } from "../../platform/sqlite.ts";
import { bindCell, type Row, selectExactly, toCell } from "./cell.ts";

export type RowQuery = (...parameters: SqlValue[]) => Row[];

type SelectedColumn = { name: string; type: string };

/** Prepares `SELECT columns FROM source`, to read every value exactly. */
export function prepareRows(db: Database, columns: readonly SelectedColumn[], source: string): RowQuery {
  const statement = prepareExactly(db, columns, source);
  return (...parameters) => db.guard(() => statement.all(...parameters)).map((values) => toRow(columns, values));
}

/** As `prepareRows`, one row at a time, for a table of any size. */
export function* streamRows(db: Database, columns: readonly SelectedColumn[], source: string): Generator<Row> {
  const rows = prepareExactly(db, columns, source).iterate();
  try {
    for (let next; !(next = db.guard(() => rows.next())).done;) yield toRow(columns, next.value);
  } finally {
    rows.return?.();
  }
}

function prepareExactly(db: Database, columns: readonly SelectedColumn[], source: string): StatementSync {
  const sql = `SELECT ${columns.map(({ name }) => selectExactly(name)).join(", ")} FROM ${source}`;
  const statement = db.guard(() => db.handle.prepare(sql)) as StatementSync & { setReturnArrays(on: boolean): void };
  statement.setReturnArrays(true);
  statement.setReadBigInts(true);
  return statement;
}

function toRow(columns: readonly SelectedColumn[], values: unknown): Row {
  return Object.fromEntries(
    columns.map(({ name, type }, at) => [name, toCell((values as SqlValue[])[at] ?? null, type === "REAL")]),
  );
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
