import type { StatementSync } from "node:sqlite";
import type { Database, SqlValue } from "./sqlite.ts";

type ArrayStatement = StatementSync & { setReturnArrays(enabled: boolean): void };

/**
 * As `db.all` on `SELECT columns FROM source`, for thousands of rows. The driver's own row objects are dictionaries,
 * which take about twice as long to build and to print as these.
 */
export function selectMany<Row>(
  db: Database,
  columns: readonly (keyof Row & string)[],
  source: string,
  ...parameters: SqlValue[]
): Row[] {
  const rows = db.guard(() => {
    const statement = db.handle.prepare(`SELECT ${columns.join(", ")} FROM ${source}`) as ArrayStatement;
    statement.setReturnArrays(true);
    return statement.all(...parameters) as unknown as SqlValue[][];
  });
  const blank: Record<string, unknown> = Object.fromEntries(columns.map((column) => [column, null]));
  return rows.map((values) => {
    const row = { ...blank };
    for (let index = 0; index < columns.length; index++) {
      if (values[index] !== null) row[columns[index] as string] = values[index];
    }
    return row as Row;
  });
}

/** Mapped pages count as the process's memory, so only this much of a file is. */
const MOST_MAPPED_BYTES = 32 * 2 ** 20;

/** For a connection that is about to read whole tables: mapping the file spares a system call and a copy for each page. */
export function prepareForScans(db: Database): void {
  db.exec(`PRAGMA mmap_size = ${MOST_MAPPED_BYTES}`);
}
