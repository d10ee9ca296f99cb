import { TuskError } from "../../../platform/errors.ts";
import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { type Change, fieldsOf } from "./steps.ts";
import { DERIVED_COLUMNS, describeRow, RECORDED_COLUMNS, type RecordedTable } from "./tables.ts";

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
    if (change.action === "insert") this.#remove(change);
    else if (change.action === "update") this.#setBack(change);
    else if (change.action === "delete") this.#bringBack(change);
    else throw obstacle(change, "was overwritten by REPLACE, which leaves no record of the old row");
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
  ownColumns(table: RecordedTable): { name: string; fallback: string | null }[] {
    return this.#db
      .all<{ name: string; fallback: string | null }>(
        "SELECT name, dflt_value AS fallback FROM pragma_table_info(?)",
        table,
      )
      .filter(({ name }) => !RECORDED_COLUMNS[table].includes(name));
  }

  #remove(change: Change): void {
    const { table_name: table } = change;
    this.#requireUnchanged(change, RECORDED_COLUMNS[table]);
    for (const { name, fallback } of this.ownColumns(table)) {
      const isSet = `${quoteName(name)} IS NOT (${fallback ?? "NULL"})`;
      if (this.#ask(change, isSet)) throw obstacle(change, `has a value in your own column ${name}`);
    }
    const attached = table === "task_dependencies" ? [] : this.rowsPointingTo(table, change.row_id);
    if (attached.length > 0) throw obstacle(change, `has ${attached.join(", ")}, which would be lost or cut loose`);
    // With foreign keys on, its status log goes with it.
    this.#db.run(`DELETE FROM ${table} WHERE ${keyOf(change)}`, change.id);
  }

  #setBack(change: Change): void {
    const fields = fieldsOf(this.#db, change);
    const columns = RECORDED_COLUMNS[change.table_name].filter((column) => column in fields);
    this.#requireUnchanged(change, columns);

    const assignments = new Map(columns.map((column) => [column, recorded("old_value", column)]));
    if (fields.updated_at) {
      const isUntouched = `updated_at IS ${recorded("new_value", "updated_at")}`;
      assignments.set("updated_at", `iif(${isUntouched}, ${recorded("old_value", "updated_at")}, updated_at)`);
    }
    const restoresSpec = "verification_spec" in fields || "criterion_type" in fields;
    if (fields.is_untrusted?.old === 0 || (restoresSpec && this.#wasTrustedSince(change))) {
      assignments.set("is_untrusted", "1");
      this.notes.push(
        phrase`Criterion ${change.row_id} is left untrusted. To trust it: ${tusk("criteria trust", change.row_id)}`,
      );
    }
    const sets = [...assignments].map(([column, value]) => `${column} = ${value}`).join(", ");
    this.#db.run(`UPDATE ${change.table_name} SET ${sets} WHERE ${keyOf(change)}`, change.id);
  }

  #bringBack(change: Change): void {
    if (this.#ask(change, "1")) throw obstacle(change, "has been made again since");
    const columns = RECORDED_COLUMNS[change.table_name];
    const values = columns.map((column) => recorded("old_value", column));
    this.#db.run(`INSERT INTO ${change.table_name} (${columns.join(", ")}) VALUES (${values.join(", ")})`, change.id);
  }

  #requireUnchanged(change: Change, columns: readonly string[]): void {
    // Undo never clears the untrusted mark, so one that it left in place must not block the next undo.
    const compared = columns.filter((column) => !DERIVED_COLUMNS.includes(column) && column !== "is_untrusted");
    const names = compared.map((column) => `iif(${column} IS ${recorded("new_value", column)}, '', ' ${column}')`);
    const differing = this.#ask(change, ["''", ...names].join(" || "));
    if (differing === undefined) throw obstacle(change, "has been deleted since");
    if (differing !== "") {
      throw obstacle(change, `has changed since (${String(differing).trim().replaceAll(" ", ", ")})`);
    }
  }

  /** Trust that was given to a later spec does not extend to the one that this change replaced. */
  #wasTrustedSince(change: Change): boolean {
    const sql = `
      SELECT 1 FROM tusk_changes JOIN tusk_change_values ON change_id = id AND field = 'is_untrusted'
      WHERE id > ? AND table_name = 'acceptance_criteria' AND row_id = ? AND old_value = 1`;
    return this.#db.get(sql, change.id, change.row_id) !== undefined;
  }

  /** Evaluates an expression on the change's row as it is now. Undefined when there is no such row. */
  #ask(change: Change, expression: string): string | number | undefined {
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
function keyOf({ table_name }: Change): string {
  return table_name === "task_dependencies"
    ? "(task_id, depends_on_id) = (SELECT task_id, row_id FROM tusk_changes WHERE id = ?1)"
    : "id = (SELECT row_id FROM tusk_changes WHERE id = ?1)";
}

function obstacle(change: Change, problem: string): TuskError {
  return new TuskError("refused", `${describeRow(change)} ${problem}.`);
}
