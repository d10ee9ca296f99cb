import type { ListKey } from "../../config/settings.ts";

export interface ColumnDescription {
  readonly type: "INTEGER" | "TEXT" | "REAL";
  /** NOT NULL in the schema, or the INTEGER PRIMARY KEY, which SQLite fills in. */
  readonly notNull?: true;
  /** The schema allows NULL, but has a default, and tusk never stores one. The row type leaves null out. */
  readonly defaulted?: true;
  /** The table whose id it holds. An import renumbers it with that table's rows. */
  readonly references?: string;
  /** Left out for a link that the schema does not declare as a foreign key. */
  readonly onDelete?: "CASCADE" | "SET NULL" | "NO ACTION";
  /** The list in the config that holds its allowed values, for commands and raw SQL alike. */
  readonly limitedBy?: ListKey;
  /** tusk works it out, so a difference in it alone is nobody's edit: history, undo and import pass over it. */
  readonly derived?: true;
  /** The history stores its value, changed or not, whenever this other column changes. */
  readonly recordedWith?: string;
  /** Its value is handed to git, which would take a leading dash for an option. */
  readonly passedToGit?: true;
  /** It means something only in this clone, so sync leaves it out. */
  readonly local?: true;
}

export interface HistoryDescription<Column extends string = string> {
  /** Holds the id of the task in whose history a change stands. */
  readonly task: Column;
  /** What the history calls one row. */
  readonly noun: string;
  /** Shown for a row that was added or deleted. */
  readonly title: Column;
}

/** How a row is recognised in another database, where its id may differ, or belong to another row. */
export interface Identity<Column extends string = string> {
  /** Columns that are fixed when the row is made. */
  readonly fixed: readonly Column[];
  /** An editable column that tells apart rows made in one second. The history knows its earlier values. */
  readonly title?: Column;
  /** The time that says which copy is newer. */
  readonly changed?: Column;
}

export interface UntrustedSpec<Column extends string = string> {
  /** 1 while the spec is a stranger's. An import sets it, and undo never clears it. */
  readonly flag: Column;
  readonly spec: Column;
  /** Says how the spec is run, so changing it makes another check of the same spec. */
  readonly type: Column;
}

export interface Sharing<Column extends string = string> {
  /** Leads to the task whose document holds the row. Without one, the table is a document of its own. */
  readonly owner?: Column;
  /** A row is shared only once this column is set. */
  readonly onceSet?: Column;
  /** Rows that two clones make are never the same row, however alike they are. */
  readonly perClone?: true;
}

interface TableRules<Column extends string> {
  readonly key: readonly Column[];
  /** Given for a table whose changes are recorded and can be undone. */
  readonly history?: HistoryDescription<Column>;
  /** Without one, a row is recognised by its key, or by all its values if the key is a serial number. */
  readonly identity?: Identity<Column>;
  readonly untrusted?: UntrustedSpec<Column>;
  /** Given for a table whose rows sync shares. */
  readonly shared?: Sharing<Column>;
  /** Why an import adds none of its rows to a project that has tasks already. */
  readonly notMergedBecause?: string;
}

export interface TableDescription extends TableRules<string> {
  /** In the order of the schema. */
  readonly columns: Readonly<Record<string, ColumnDescription>>;
}

/** Keeps the columns' literal types for `TableRow`, and has the compiler check every column that a rule names. */
export function defineTable<const Columns extends Record<string, ColumnDescription>>(
  description: { readonly columns: Columns } & TableRules<NoInfer<keyof Columns & string>>,
): { readonly columns: Columns } & TableRules<string> {
  return description;
}
