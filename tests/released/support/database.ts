import { DatabaseSync } from "node:sqlite";

/** Each row as the SQL literals of its values, so that types, large integers and blobs compare exactly. */
export type Rows = Record<string, string>[];

export function quoted(name: string) {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A database read straight from its file, with nothing of tusk's in between. */
export class RawDatabase {
  readonly #db: DatabaseSync;

  constructor(path: string) {
    this.#db = new DatabaseSync(path, { enableForeignKeyConstraints: false });
  }

  static fromDump(path: string, dump: string) {
    const database = new RawDatabase(path);
    database.#db.exec(dump);
    return database;
  }

  all<Row = Record<string, string>>(sql: string, ...parameters: string[]) {
    return this.#db.prepare(sql).all(...parameters).map((row) => ({ ...row }) as Row);
  }

  /** Those of tusk and of the user, without the internal ones. */
  publicNames(type: "table" | "view" | "index" | "trigger") {
    return this.all("SELECT name FROM sqlite_schema WHERE type = ? ORDER BY name", type)
      .map(({ name = "" }) => name).filter((name) => !/^(sqlite|tusk)_/.test(name));
  }

  /** By name, with its declared type. */
  columns(table: string): Record<string, string> {
    return Object.fromEntries(this.all("SELECT name, type FROM pragma_table_info(?)", table).map(Object.values));
  }

  /** In the order of their values. */
  rows(table: string, columns = Object.keys(this.columns(table))): Rows {
    const names = columns.map((column) => `${quoted(table)}.${quoted(column)}`);
    const values = columns.map((column, index) => `quote(${names[index]}) AS ${quoted(column)}`);
    return this.all(`SELECT ${values.join(", ")} FROM ${quoted(table)} ORDER BY ${names.join(", ")}`);
  }

  /** SQL that makes this database again. Triggers come after the rows, so that none fires. */
  dump() {
    const objects = this.all("SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*' ORDER BY rowid");
    const tables = objects.filter(({ type }) => type === "table");
    const inserts = (table: string) =>
      this.rows(table).map((row) => `INSERT INTO ${quoted(table)} VALUES (${Object.values(row).map(oneLine)})`);
    const pragma = (name: string) => `PRAGMA ${name} = ${this.all(`PRAGMA ${name}`)[0]?.[name]}`;
    return [
      ...["journal_mode", "application_id", "user_version"].map(pragma),
      "BEGIN",
      ...tables.flatMap(({ name = "", sql }) => [sql, ...inserts(name)]),
      "DELETE FROM sqlite_sequence",
      ...inserts("sqlite_sequence"),
      ...objects.filter(({ type }) => type !== "table").map(({ sql }) => sql),
      "COMMIT",
    ].map((statement) => `${statement};\n`).join("");
  }

  [Symbol.dispose]() {
    this.#db.close();
  }
}

/** Keeps line ends inside a text safe from git's conversions. */
function oneLine(literal: string) {
  return literal.replace(/[\r\n]/g, (end) => `'||char(${end.charCodeAt(0)})||'`);
}
