import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { foldCase } from "../../../platform/text/fold.ts";
import { prepareRows, type RowQuery } from "../../store/cell-rows.ts";
import { type Cell, fingerprint, type Row } from "../../store/cell.ts";
import { type Content, nameFor, patch, type Rows, sameCell, sameRows, TASK_ROW, taskIdOf } from "../document.ts";
import { withSharedMarks } from "../merge/trust.ts";
import { readState } from "../state.ts";
import type { Base } from "./bases.ts";
import { rowsOfDocument, type SharedTable, sharedTables } from "./shared-tables.ts";

export interface LocalDocument extends Content {
  /** The primary key that each row has here. */
  readonly places: ReadonlyMap<string, Row>;
}

const KEY = "tusk_sync_key";

/** Reads this database as documents. It gives each row its global key on first sight, so use it in a transaction. */
export class DocumentReader {
  readonly db: Database;
  readonly tables: readonly SharedTable[];
  readonly #taskTables: readonly SharedTable[];
  readonly #queries = new Map<SharedTable, RowQuery>();
  /** One query tells which tables have rows for a task. Most have none. */
  readonly #presenceSql: string;

  constructor(db: Database) {
    this.db = db;
    this.tables = sharedTables(db);
    this.#taskTables = this.tables.filter(({ owner }) => owner !== null);
    const tests = this.#taskTables.map((table) =>
      `EXISTS (SELECT 1 FROM ${table.name} WHERE ${rowsOfDocument(table)})`
    );
    this.#presenceSql = `SELECT ${tests.join(" || ")} AS flags FROM tasks WHERE id = ?1`;
  }

  table(name: string): SharedTable | undefined {
    return this.tables.find((table) => table.name === name);
  }

  /** None for a document that only a newer tusk knows. */
  tablesOf(name: string): readonly SharedTable[] {
    if (taskIdOf(name) !== null) return this.#taskTables;
    return this.tables.filter((table) => table.name === name && table.owner === null);
  }

  read(name: string): LocalDocument {
    const taskId = taskIdOf(name);
    const flags = taskId === null ? "1" : this.db.value<string>(this.#presenceSql, taskId) ?? "";
    const rows: Record<string, Row> = {};
    const places = new Map<string, Row>();
    let taskKey = "";
    for (const table of this.tablesOf(name).filter((_, at) => flags[at] === "1")) {
      const found = this.#query(table)(...taskId === null ? [] : [taskId]);
      const taken = new Set(found.map((row) => row[KEY]));
      for (const row of found) {
        const fields = this.#sharedFields(table, row);
        // A row that raw SQL moved here from another task may bring a key that is in use.
        const known = `${table.name}/${row[KEY]}` in rows ? null : row[KEY];
        const key = typeof known === "string" ? known : this.#newKey(name, table, row, fields, taken);
        const rowName = table.name === TASK_ROW ? TASK_ROW : `${table.name}/${key}`;
        if (rowName === TASK_ROW) taskKey = key;
        rows[rowName] = fields;
        places.set(rowName, Object.fromEntries(table.key.map((column) => [column, row[column] ?? null])));
      }
    }
    return { key: taskKey, rows, places };
  }

  /** The shared document with the edits made here since. What this database cannot hold stays as it was. */
  withEdits(base: Base | undefined, here: Rows): Rows {
    if (!base) return here;
    const { shared: { rows: shared }, stored } = base;
    if (sameRows(stored, here)) return shared;
    if ((TASK_ROW in stored || TASK_ROW in shared) && !(TASK_ROW in here && TASK_ROW in shared)) return here;
    // The loss of a column is no edit of its values.
    const exists = (table: string, field: string) => this.table(table)?.columns.some(({ name }) => name === field);
    return withSharedMarks(patch(shared, stored, here, (...at) => exists(...at) ?? false), shared, stored, here);
  }

  saveKey(table: string, id: Cell, key: string, isPulled: boolean): void {
    this.db.run("INSERT OR REPLACE INTO tusk_sync_rows VALUES (?, ?, ?, ?)", table, Number(id), key, Number(isPulled));
  }

  #query(table: SharedTable): RowQuery {
    let query = this.#queries.get(table);
    if (query) return query;
    const key = table.isNumbered
      ? `(SELECT key FROM tusk_sync_rows WHERE table_name = '${table.name}' AND row_id = ${table.name}.id)`
      : "NULL";
    const others = [...table.key, KEY].filter((name) => !table.columns.some((column) => column.name === name));
    const source = `(SELECT *, ${key} AS ${KEY} FROM ${table.name} WHERE ${rowsOfDocument(table)})
      ORDER BY ${table.key.map(quoteName).join(", ")}`;
    query = prepareRows(this.db, [...table.columns, ...others.map((name) => ({ name, type: "" }))], source);
    this.#queries.set(table, query);
    return query;
  }

  #sharedFields(table: SharedTable, row: Row): Row {
    const fields: Row = {};
    for (const { name, fallback, references } of table.columns) {
      const value = row[name] ?? null;
      const cell = references && references !== "tasks" && value !== null ? this.#keyOf(references, value) : value;
      if (!sameCell(cell, fallback)) fields[name] = cell;
    }
    // Each clone scores the open tasks for itself. A Done one keeps the score that it had.
    if (fields.status !== "Done") delete fields.priority_score;
    return fields;
  }

  #keyOf(table: string, id: Cell): Cell {
    const sql = "SELECT key FROM tusk_sync_rows WHERE table_name = ? AND row_id = ?";
    if (this.db.value(sql, table, Number(id)) === undefined) this.read(table);
    return this.db.value<string>(sql, table, Number(id)) ?? null;
  }

  /**
   * A key comes from what identifies the row, so that two clones which hold copies of one row, through an export or a
   * restore, agree on it. Only work on a task that is already shared is told apart by the clone that did it.
   */
  #newKey(document: string, table: SharedTable, row: Row, fields: Row, taken: Set<Cell | undefined>): string {
    if (!table.isNumbered) {
      return table.key.filter((column) => column !== table.owner).map((column) => foldCase(`${fields[column]}`)).join();
    }
    const { fixed = Object.keys(fields).sort(), title } = table.identity ?? {};
    const isOwnWork = table.shared?.perClone && this.db.get("SELECT 1 FROM tusk_sync_bases WHERE name = ?", document);
    const identity = fingerprint(fields, title ? [...fixed, title] : fixed);
    const stem = nameFor(isOwnWork ? identity + readState(this.db, "clone") : identity);
    let key = stem;
    for (let copy = 2; taken.has(key); copy++) key = `${stem}-${copy}`;
    taken.add(key);
    this.saveKey(table.name, row.id ?? null, key, false);
    return key;
  }
}
