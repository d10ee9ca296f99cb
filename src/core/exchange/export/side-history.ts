// What a merge needs of one side's history: that of the file, or of the database that it is merged into.
import { type Cell, fingerprint, type Row } from "../../store/cell.ts";
import { TABLES } from "../../store/tables/tables.ts";
import { type EditsOf, recordedEdits } from "./infer-base.ts";

/** What it says of the titles in one table, by row id. */
export interface TitleHistory {
  titles: Map<Cell, Cell[]>;
  /** The rows whose making is on record, and so every title that they have had. */
  complete: Set<Cell>;
}

export class SideHistory {
  readonly editsOf: EditsOf;
  readonly #titles = new Map<string, TitleHistory>();
  /** When each recorded row of a task was last removed. */
  readonly #removals = new Map<string, string>();

  constructor(rowsOf: (table: string) => Iterable<Row>) {
    const changes = new Map(Iterator.from(rowsOf("tusk_changes")).map((change) => [change.id, change]));
    // Of the values that rows were made with, which are most of a history, only the titles are kept.
    const edited: Row[] = [];
    for (const value of rowsOf("tusk_change_values")) {
      const change = changes.get(value.change_id);
      if (!change) continue;
      if (value.field === TABLES.get(String(change.table_name))?.identity?.title) this.#noteTitle(change, value);
      if (change.action !== "insert") edited.push(value);
    }
    this.editsOf = recordedEdits([...changes.values()], edited);

    const valuesOf = Map.groupBy(edited, (value) => value.change_id);
    for (const { id, action, table_name, changed_at } of changes.values()) {
      if (action !== "delete" || table_name === "tasks") continue;
      const row = Object.fromEntries((valuesOf.get(id) ?? []).map((value) => [value.field, value.old_value]));
      this.#removals.set(removalKey(String(table_name), row), timeOf(changed_at));
    }
  }

  titlesIn(table: string): TitleHistory {
    if (!this.#titles.has(table)) this.#titles.set(table, { titles: new Map(), complete: new Set() });
    return this.#titles.get(table) as TitleHistory;
  }

  /** Whether this side removed its copy of a row after the row was last changed. */
  hasRemoved(table: string, row: Row): boolean {
    const removedAt = this.#removals.get(removalKey(table, row));
    return removedAt !== undefined && removedAt >= timeOf(row.updated_at ?? row.created_at);
  }

  #noteTitle({ table_name, row_id = null, action }: Row, { old_value = null, new_value = null }: Row): void {
    const { titles, complete } = this.titlesIn(String(table_name));
    titles.set(row_id, [...titles.get(row_id) ?? [], old_value, new_value].filter((title) => title !== null));
    if (action === "insert") complete.add(row_id);
  }
}

/** The same text for a row that was removed here and for its copy in a file. */
function removalKey(table: string, row: Row): string {
  const { identity, key = [] } = TABLES.get(table) ?? {};
  const { fixed = key, title } = identity ?? {};
  return table + fingerprint(row, [...fixed, ...title ? [title] : [], "created_at"]);
}

/** A time that sorts as text. A missing one is before all others. */
export function timeOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell.replace("T", " ").replace(/Z$/, "") : "";
}
