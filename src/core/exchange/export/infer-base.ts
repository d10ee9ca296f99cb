// An export and this database have no recorded common version, but their histories say who changed what.
import type { Cell, Row } from "../../store/cell.ts";
import { RECORDED_TABLES } from "../../store/tables/recorded-tables.ts";
import { differingFields, sameCell } from "../../sync/document.ts";
import { type BaseRow, UNKNOWN } from "../../sync/merge/merge-row.ts";

interface Edit {
  from: Cell;
  at: string;
}

/** The recorded edits of one field of a row, oldest first. */
export type EditsOf = (table: string, row: Row, field: string) => readonly Edit[];

export interface Copy {
  row: Row;
  editsOf(field: string): readonly Edit[];
}

/** Indexes the rows of `tusk_changes` and `tusk_change_values`. */
export function recordedEdits(changes: readonly Row[], values: readonly Row[]): EditsOf {
  const updates = new Map(changes.filter(({ action }) => action === "update").map((change) => [change.id, change]));
  const edits = Map.groupBy(
    values.flatMap(({ change_id, field, old_value = null }) => {
      const { table_name, task_id, row_id, changed_at } = updates.get(change_id) ?? {};
      const key = JSON.stringify([table_name, task_id, row_id, field]);
      return table_name ? [{ key, from: old_value, at: `${changed_at}` }] : [];
    }),
    ({ key }) => key,
  );
  return (table, row, field) => {
    const { task = "", rowId = "" } = RECORDED_TABLES.get(table) ?? {};
    return edits.get(JSON.stringify([table, row[task], row[rowId], field])) ?? [];
  };
}

/** For each field, the value of the copy that the other has moved on from. With no edit on record, that is `older`. */
export function inferBase(newer: Copy, older: Copy): BaseRow {
  const baseOf = (field: string): Cell | typeof UNKNOWN => {
    // When a copy last left the value that the other still has.
    const left = (copy: Copy, other: Copy): string =>
      copy.editsOf(field).findLast(({ from }) => sameCell(from, other.row[field]))?.at ?? "";
    const [newerLeft, olderLeft] = [left(newer, older), left(older, newer)];
    if (newerLeft !== olderLeft) return (newerLeft > olderLeft ? older : newer).row[field] ?? null;
    return newer.editsOf(field).length + older.editsOf(field).length > 0 ? UNKNOWN : older.row[field] ?? null;
  };
  return {
    ...older.row,
    ...Object.fromEntries(differingFields(newer.row, older.row).map((field) => [field, baseOf(field)])),
  };
}
