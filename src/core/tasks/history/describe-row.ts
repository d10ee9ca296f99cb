import { RECORDED_TABLES } from "../../store/tables/recorded-tables.ts";
import type { Fields, RowKey } from "./steps.ts";

/** "task 4", "criterion 7 of task 4", "dependency of task 4 on task 2". */
export function describeRow(row: RowKey, fields: Fields): string {
  const table = RECORDED_TABLES.get(row.table_name);
  if (row.table_name === "tasks") return `task ${row.task_id}`;
  if (table?.linksTasks) return `${table.noun} of task ${row.task_id} on task ${row.row_id}`;
  return `${describeRowWithinTask(row, fields)} of task ${row.task_id}`;
}

/** "criterion 7": the row's noun and its key, less the task. */
export function describeRowWithinTask({ table_name, row_id }: RowKey, fields: Fields): string {
  const table = RECORDED_TABLES.get(table_name);
  // An imported history may name any table.
  if (!table) return `${table_name} ${row_id}`;
  const key = table.key.filter((column) => column !== table.task).map((column) => {
    return column === table.rowId ? row_id : JSON.stringify(fields[column]?.new ?? fields[column]?.old ?? null);
  });
  return [table.noun, ...key].join(" ");
}
