import type { StatementSync } from "node:sqlite";
import { type Database, quoteName, type SqlValue } from "../../../platform/sqlite.ts";
import { bindCell, type Cell, type Row, selectExactly, toCell } from "./cell.ts";
import { keyColumns, type TableShape } from "./table-shape.ts";

/** Every row, by primary key, or by all of its values when there is none. */
export function readRows(db: Database, table: TableShape): Row[] {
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
export function updateRow(db: Database, table: TableShape, row: Row, changes: Row): void {
  const bind = (name: string, cell: Cell) => ({ name: quoteName(name), ...bindCell(cell) });
  const sets = Object.entries(changes).map(([name, cell]) => bind(name, cell));
  const keys = keyColumns(table).map((name) => bind(name, row[name] ?? null));
  db.run(
    `UPDATE OR ABORT ${quoteName(table.table)} SET ${sets.map(({ name, sql }) => `${name} = ${sql}`).join(", ")}
     WHERE ${keys.map(({ name, sql }) => `${name} = ${sql}`).join(" AND ")}`,
    ...[...sets, ...keys].map(({ value }) => value),
  );
}
