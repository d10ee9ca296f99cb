import type { HistoryDescription, TableDescription } from "./define-table.ts";
import { TABLES } from "./tables.ts";

/** A table whose changes are recorded, and where `tusk_changes` keeps the key of a changed row. */
export interface RecordedTable extends TableDescription, HistoryDescription {
  readonly name: string;
  /** The column stored as `row_id`: the last integer of the key, or else the task's id. */
  readonly rowId: string;
  /**
   * The rest of the key. It is stored among the values of every change, since `row_id` would turn the text "007" into
   * a number.
   */
  readonly keyInValues: readonly string[];
  /** Whether `row_id` is a second task, in whose history the change stands too. */
  readonly linksTasks: boolean;
}

export const RECORDED_TABLES: ReadonlyMap<string, RecordedTable> = new Map(
  [...TABLES].flatMap(([name, table]) => table.history ? [[name, recordedTable(name, table, table.history)]] : []),
);

function recordedTable(name: string, table: TableDescription, history: HistoryDescription): RecordedTable {
  const rowId = table.key.findLast((column) => table.columns[column]?.type === "INTEGER") ?? history.task;
  const keyInValues = table.key.filter((column) => column !== rowId && column !== history.task);
  const linksTasks = rowId !== history.task && table.columns[rowId]?.references === "tasks";
  return { ...table, ...history, name, rowId, keyInValues, linksTasks };
}
