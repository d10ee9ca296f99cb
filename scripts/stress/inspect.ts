// Looks into a database with SQLite alone, so that tusk is not the judge of its own work.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { DatabaseSync } from "node:sqlite";
import { exists, removeIfPresent } from "../../src/platform/fs/files.ts";
import { quoteName } from "../../src/platform/sqlite.ts";

/** A digest of the schema and of each table, by name. */
export type Contents = Record<string, string>;

export function query<Row>(path: string, sql: string): Row[] {
  using db = new DatabaseSync(path);
  return db.prepare(sql).all().map((row) => ({ ...row }) as Row);
}

/**
 * Checks the file's integrity and foreign keys, and sums up what it holds. Two runs of one command give the same
 * result: of a time, only its presence counts, and of tusk's internal tables, only the number of rows.
 */
export function soundContents(path: string): Contents {
  using db = new DatabaseSync(path);
  const column = (sql: string, ...values: string[]): string[] =>
    db.prepare(sql).all(...values).map((row) => String(Object.values(row)[0]));
  assert.deepEqual(column("PRAGMA integrity_check"), ["ok"]);
  assert.deepEqual(column("PRAGMA foreign_key_check"), []);

  const contents: Contents = {
    "(version)": column("PRAGMA user_version").join(),
    "(schema)": digest(column("SELECT sql FROM sqlite_schema ORDER BY name")),
  };
  for (const table of column("SELECT name FROM sqlite_schema WHERE type = 'table'")) {
    const values = column("SELECT name FROM pragma_table_info(?)", table)
      .map((name) => /_(at|seconds)$/.test(name) ? `${quoteName(name)} IS NULL` : quoteName(name));
    const selection = table.startsWith("tusk_") ? "count(*)" : `json_array(${values.join(", ")})`;
    contents[table] = digest(column(`SELECT ${selection} FROM ${quoteName(table)}`));
  }
  return contents;
}

export function differences(one: Contents, other: Contents): string[] {
  return Object.keys({ ...one, ...other }).filter((name) => one[name] !== other[name]);
}

/** Copies a database that no process has open, with any log that a crash left. */
export function copyDatabaseFiles(from: string, to: string): void {
  for (const suffix of ["", "-wal", "-shm"]) {
    removeIfPresent(to + suffix);
    if (exists(from + suffix)) Deno.copyFileSync(from + suffix, to + suffix);
  }
}

function digest(rows: string[]): string {
  return createHash("sha256").update(rows.sort().join("\n")).digest("hex");
}
