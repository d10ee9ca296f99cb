import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { prepareRows } from "../../store/cell-rows.ts";
import type { Cell } from "../../store/cell.ts";
import type { ColumnDescription, TableDescription } from "../../store/tables/define-table.ts";
import { TABLES } from "../../store/tables/tables.ts";
import { isFieldName } from "../document.ts";

export interface SharedColumn extends Omit<Partial<ColumnDescription>, "type"> {
  readonly name: string;
  readonly type: string;
  /** The value of a field that a document leaves out. */
  readonly fallback: Cell;
  /** Whether SQLite would fill it in with something else, such as the time. */
  readonly hasOtherDefault: boolean;
}

export interface SharedTable extends Omit<TableDescription, "columns"> {
  readonly name: string;
  /** The column that holds its task's id, or failing that its parent row's. Null if its rows belong to no task. */
  readonly owner: string | null;
  /** The table of that parent row. */
  readonly parent?: string;
  /** Whether its key is a serial number, which differs between clones. */
  readonly isNumbered: boolean;
  /** The fields of its rows in a document. */
  readonly columns: readonly SharedColumn[];
}

const CONSTANT = /^(-?[\d.]+|'.*'|true|false)$/is;

/** The shared tables as this database has them, users' own columns included. Each follows those that it refers to. */
export function sharedTables(db: Database): SharedTable[] {
  const tables = [...TABLES].filter(([, { shared }]) => shared).map(([name, table]) => sharedTable(db, name, table));
  return tables.toSorted((one, other) => Number(one.owner !== null) - Number(other.owner !== null));
}

function sharedTable(db: Database, name: string, table: TableDescription): SharedTable {
  const owner = table.shared?.owner ?? null;
  const target = owner === null ? undefined : table.columns[owner]?.references;
  const parent = target === "tasks" ? undefined : target;
  const isNumbered = table.key.join() === "id";
  const implied = [isNumbered && "id", !parent && owner];

  // A user's own foreign key holds an id that may mean another row elsewhere.
  const links = db.column<string>('SELECT "from" FROM pragma_foreign_key_list(?)', name);
  const isShared = (column: string): boolean => {
    const described = table.columns[column];
    return isFieldName(column) && !implied.includes(column) && (described ? !described.local : !links.includes(column));
  };
  const columns = db
    .all<{ name: string; type: string; dflt_value: string | null }>("SELECT * FROM pragma_table_info(?)", name)
    .filter((column) => isShared(column.name))
    .map(({ name, type, dflt_value: sql }) => {
      const fallback = constant(db, sql);
      return { ...table.columns[name], name, type, fallback, hasOtherDefault: sql !== null && fallback === null };
    });
  return { ...table, name, owner, parent, isNumbered, columns };
}

function constant(db: Database, sql: string | null): Cell {
  if (sql === null || !CONSTANT.test(sql)) return null;
  return prepareRows(db, [{ name: "value", type: "REAL" }], `(SELECT ${sql} AS value)`)()[0]?.value ?? null;
}

/** SQL that picks the shared rows of the task whose id is parameter 1, or all of a table that belongs to no task. */
export function rowsOfDocument({ owner, parent, shared }: SharedTable): string {
  if (owner === null) return "true";
  if (parent) return `${owner} IN (SELECT id FROM ${parent} WHERE task_id = ?1)`;
  return `${owner} = ?1${shared?.onceSet ? ` AND ${quoteName(shared.onceSet)} IS NOT NULL` : ""}`;
}
