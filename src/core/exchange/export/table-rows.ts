import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { streamRows } from "../../store/cell-rows.ts";
import type { Row } from "../../store/cell.ts";
import { keyColumns, type TableShape } from "./table-shape.ts";

/** Every row, by primary key, or by all of its values when there is none. */
export function readRows(db: Database, table: TableShape): Generator<Row> {
  const keys = keyColumns(table);
  const order = (keys.length > 0 ? keys : table.columns.map(({ name }) => name)).map(quoteName).join(", ");
  return streamRows(db, table.columns, `${quoteName(table.table)} ORDER BY ${order}`);
}
