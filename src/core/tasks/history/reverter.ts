import { TuskError } from "../../../platform/errors.ts";
import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import type { UntrustedSpec } from "../../store/tables/define-table.ts";
import { RECORDED_TABLES, type RecordedTable } from "../../store/tables/recorded-tables.ts";
import { columnsWhere, derivedColumns } from "../../store/tables/tables.ts";
import { describeRow } from "./describe-row.ts";
import { type Change, type Fields, fieldsOf } from "./steps.ts";

// Values move from the history to their rows inside SQLite, so that none is altered on the way.

interface Reference {
  child: string;
  link: string;
}

/** Takes back one change at a time. Its errors say what stands in the way. Use it within one transaction. */
export class Reverter {
  /** What was left as it is on purpose. */
  readonly notes: Message[] = [];
  readonly #db: Database;
  readonly #references = new Map<string, Reference[]>();

  constructor(db: Database) {
    this.#db = db;
  }

  revert(change: Change): void {
    if (change.action === "insert") this.#revertInsert(change);
    else if (change.action === "update") this.#revertUpdate(change);
    else if (change.action === "delete") this.#revertDelete(change);
    else throw this.#refusal(change, "was overwritten by REPLACE, which leaves no record of the old row");
  }

  /** Counts the rows of any table, users' own included, that point to this one: "2 rows in task_progress". */
  rowsPointingTo(table: string, id: number): string[] {
    return this.#referencesTo(table).flatMap(({ child, link }) => {
      const sql = `SELECT count(*) FROM ${quoteName(child)} WHERE ${quoteName(link)} = ?`;
      const count = this.#db.value<number>(sql, id);
      return count ? [`${plural(count, "row")} in ${child}`] : [];
    });
  }

  /** The columns that users added to a table, each with the SQL of its default. */
  ownColumns(table: string): { name: string; fallback: string | null }[] {
    return this.#db
      .all<{ name: string; fallback: string | null }>(
        "SELECT name, dflt_value AS fallback FROM pragma_table_info(?)",
        table,
      )
      .filter(({ name }) => !Object.hasOwn(recordedTable(table).columns, name));
  }

  #revertInsert(change: Change): void {
    const { table_name: table } = change;
    this.#requireUnchanged(change, recordedColumns(change));
    for (const { name, fallback } of this.ownColumns(table)) {
      const isSet = `${quoteName(name)} IS NOT (${fallback ?? "NULL"})`;
      if (this.#evaluate(change, isSet)) throw this.#refusal(change, `has a value in your own column ${name}`);
    }
    const attached = recordedTable(table).key.length > 1 ? [] : this.rowsPointingTo(table, change.row_id);
    if (attached.length > 0) {
      throw this.#refusal(change, `has ${attached.join(", ")}, which would be lost or cut loose`);
    }
    // With foreign keys on, its status log goes with it.
    this.#db.run(`DELETE FROM ${table} WHERE ${keyOf(change)}`, change.id);
  }

  #revertUpdate(change: Change): void {
    const fields = fieldsOf(this.#db, change);
    const columns = recordedColumns(change).filter((column) => column in fields);
    this.#requireUnchanged(change, columns);

    const assignments = new Map(columns.map((column) => [column, recorded("old_value", column)]));
    // A derived value that has moved on since stays, unless it is recorded in order to be put back.
    const table = recordedTable(change.table_name);
    for (const column of columnsWhere(table.name, ({ derived, recordedWith }) => derived && !recordedWith)) {
      if (!(column in fields)) continue;
      const isUntouched = `${column} IS ${recorded("new_value", column)}`;
      assignments.set(column, `iif(${isUntouched}, ${recorded("old_value", column)}, ${column})`);
    }
    if (table.untrusted && this.#restoresUntrustedSpec(change, fields, table.untrusted)) {
      assignments.set(table.untrusted.flag, "1");
      this.notes.push(
        phrase`Criterion ${change.row_id} is left untrusted. To trust it: ${tusk("criteria trust", change.row_id)}`,
      );
    }
    const sets = [...assignments].map(([column, value]) => `${column} = ${value}`).join(", ");
    this.#db.run(`UPDATE ${change.table_name} SET ${sets} WHERE ${keyOf(change)}`, change.id);
  }

  #revertDelete(change: Change): void {
    if (this.#evaluate(change, "1")) throw this.#refusal(change, "has been made again since");
    const columns = recordedColumns(change);
    const values = columns.map((column) => recorded("old_value", column));
    this.#db.run(`INSERT INTO ${change.table_name} (${columns.join(", ")}) VALUES (${values.join(", ")})`, change.id);
  }

  #requireUnchanged(change: Change, columns: readonly string[]): void {
    // Undo never clears the untrusted mark, so one that it left in place must not block the next undo.
    const ignored = [...derivedColumns(change.table_name), recordedTable(change.table_name).untrusted?.flag];
    const compared = columns.filter((column) => !ignored.includes(column));
    const names = compared.map((column) => `iif(${column} IS ${recorded("new_value", column)}, '', ' ${column}')`);
    const differing = this.#evaluate(change, ["''", ...names].join(" || "));
    if (differing === undefined) throw this.#refusal(change, "has been deleted since");
    if (differing !== "") {
      throw this.#refusal(change, `has changed since (${String(differing).trim().replaceAll(" ", ", ")})`);
    }
  }

  #restoresUntrustedSpec(change: Change, fields: Fields, { flag, spec, type }: UntrustedSpec): boolean {
    if (fields[flag]?.old === 0) return true;
    if (!(spec in fields || type in fields)) return false;
    // Trust that was given to a later spec does not extend to the one that this change replaced.
    const sql = `
      SELECT 1 FROM tusk_changes JOIN tusk_change_values ON change_id = id AND field = ?
      WHERE id > ? AND table_name = ? AND row_id = ? AND old_value = 1`;
    return this.#db.get(sql, flag, change.id, change.table_name, change.row_id) !== undefined;
  }

  #refusal(change: Change, problem: string): TuskError {
    return new TuskError("refused", `${describeRow(change, fieldsOf(this.#db, change))} ${problem}.`);
  }

  /** Evaluates an expression on the change's row as it is now. Undefined when there is no such row. */
  #evaluate(change: Change, expression: string): string | number | undefined {
    const sql = `SELECT ${expression} AS answer FROM ${change.table_name} WHERE ${keyOf(change)}`;
    return this.#db.value<string | number>(sql, change.id);
  }

  #referencesTo(table: string): Reference[] {
    const references = this.#references.get(table) ?? this.#db.all<Reference>(
      `SELECT child.name AS child, link."from" AS link
       FROM sqlite_schema child, pragma_foreign_key_list(child.name) link
       WHERE child.type = 'table' AND lower(link."table") = ? AND child.name <> 'task_status_transitions'`,
      table,
    );
    this.#references.set(table, references);
    return references;
  }
}

/** SQL for a value of the change whose id is parameter 1. */
function recorded(side: "old_value" | "new_value", column: string): string {
  return `(SELECT ${side} FROM tusk_change_values WHERE change_id = ?1 AND field = '${column}')`;
}

/** SQL that picks the row of the change whose id is parameter 1. */
function keyOf({ table_name, action }: Change): string {
  const { key, task, rowId } = recordedTable(table_name);
  const valueOf = (column: string): string => {
    if (column !== rowId && column !== task) return recorded(action === "delete" ? "old_value" : "new_value", column);
    return `(SELECT ${column === rowId ? "row_id" : "task_id"} FROM tusk_changes WHERE id = ?1)`;
  };
  return key.map((column) => `${column} = ${valueOf(column)}`).join(" AND ");
}

function recordedTable(name: string): RecordedTable {
  const table = RECORDED_TABLES.get(name);
  if (!table) throw new TuskError("refused", `it changed ${JSON.stringify(name)}, a table that tusk does not record.`);
  return table;
}

function recordedColumns({ table_name }: Change): string[] {
  return Object.keys(recordedTable(table_name).columns);
}
