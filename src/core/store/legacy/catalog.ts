import type { Database } from "../../../platform/sqlite.ts";
import { splitTableDefinition } from "./table-definition.ts";

export interface SchemaObject {
  type: "table" | "index" | "view" | "trigger";
  /** In lower case, as is `table`: SQLite ignores the case of ASCII names. */
  name: string;
  table: string;
  sql: string;
}

export interface Column {
  /** In lower case. */
  name: string;
  type: string;
  isNotNull: boolean;
  /** The default, as SQL. */
  fallback: string | null;
  isKey: boolean;
  isGenerated: boolean;
  /** Its part of the CREATE TABLE statement. */
  definition: string;
}

export interface Table {
  name: string;
  columns: Column[];
  constraints: string[];
}

/** Everything in the schema that a statement made, oldest first. */
export function listObjects(db: Database): SchemaObject[] {
  return db.all<SchemaObject>(`
    SELECT type, lower(name) AS name, lower(tbl_name) AS "table", sql FROM sqlite_schema
    WHERE sql IS NOT NULL AND substr(name, 1, 7) <> 'sqlite_' ORDER BY rowid`);
}

export function describeTable(db: Database, { name, sql }: SchemaObject): Table {
  const { columns: definitions, constraints } = splitTableDefinition(sql);
  type Row = { name: string; type: string; required: number; fallback: string | null; pk: number; hidden: number };
  const rows = db.all<Row>(
    `SELECT lower(name) AS name, type, "notnull" AS required, dflt_value AS fallback, pk, hidden
     FROM pragma_table_xinfo(?) ORDER BY cid`,
    name,
  );
  const columns = rows.map((row, index) => ({
    name: row.name,
    type: row.type,
    isNotNull: row.required === 1,
    fallback: row.fallback,
    isKey: row.pk > 0,
    isGenerated: row.hidden > 0,
    definition: definitions[index] ?? "",
  }));
  return { name, columns, constraints };
}

export function hasColumn(table: Table, name: string): boolean {
  return table.columns.some((column) => column.name === name);
}

/** Whether an INSERT fails unless it gives the column a value. */
export function needsValue(column: Column): boolean {
  return column.isNotNull && column.fallback === null && !column.isGenerated;
}

/** `wanted`, or `wanted` with a number after it if something has that name. */
export function unusedName(db: Database, wanted: string): string {
  for (let attempt = 1;; attempt++) {
    const name = attempt === 1 ? wanted : `${wanted}_${attempt}`;
    if (!db.get("SELECT 1 FROM sqlite_schema WHERE name = ? COLLATE NOCASE", name)) return name;
  }
}
