import { COST_TABLES } from "./cost-tables.ts";
import type { ColumnDescription, TableDescription } from "./define-table.ts";
import { KNOWLEDGE_TABLES } from "./knowledge-tables.ts";
import { TASK_TABLES } from "./task-tables.ts";
import { WORK_TABLES } from "./work-tables.ts";

const DESCRIBED = { ...TASK_TABLES, ...WORK_TABLES, ...COST_TABLES, ...KNOWLEDGE_TABLES };

/**
 * Every table in schema/ but the internal `tusk_` ones, by name. Row types, triggers, undo and import follow from it.
 * The tables and columns that users add are not in it.
 */
export const TABLES: ReadonlyMap<string, TableDescription> = new Map(Object.entries(DESCRIBED));

export type TableName = keyof typeof DESCRIBED;

type ColumnsOf<Name extends TableName> = typeof DESCRIBED[Name]["columns"];

type Value<Column> =
  | (Column extends { type: "TEXT" } ? string : number)
  | (Column extends { notNull: true } | { defaulted: true } ? never : null);

/** A whole row. Import it with `import type`, which loads no description at start-up. */
export type TableRow<Name extends TableName> = {
  -readonly [Column in keyof ColumnsOf<Name>]: Value<ColumnsOf<Name>[Column]>;
};

/** The names of a table's columns that pass `test`. None for a table that is not described. */
export function columnsWhere(table: string, test: (column: ColumnDescription) => unknown): string[] {
  return Object.entries(TABLES.get(table)?.columns ?? {}).filter(([, column]) => test(column)).map(([name]) => name);
}

export function derivedColumns(table: string): string[] {
  return columnsWhere(table, ({ derived }) => derived);
}
