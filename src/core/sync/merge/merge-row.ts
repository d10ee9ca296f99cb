// The three-way merge by field, for sync and for import.
import type { Cell, Row } from "../../store/cell.ts";
import { derivedColumns, TABLES } from "../../store/tables/tables.ts";
import { differingFields, sameCell, withFieldsOf } from "../document.ts";

/** In a base: nobody knows what the field was, so both sides count as having changed it. */
export const UNKNOWN: unique symbol = Symbol("unknown");

export type BaseRow = Readonly<Record<string, Cell | typeof UNKNOWN>>;

/** A value that one side wrote and that the merge did not keep. A value is undefined where the row leaves it out. */
export interface FieldConflict {
  field: string;
  kept: Cell | undefined;
  replaced: Cell | undefined;
}

/** tusk stamps these as something happens. Two stamps for one event, such as both sides closing, are no conflict. */
const STAMPS = [
  ...["created_at", "started_at", "closed_at", "completed_at", "committed_at", "resolved_at"],
  ...["ended_at", "duration_seconds"],
];

/** What says that a criterion's check has passed. */
const COMPLETION = ["is_completed", "completed_at", "commit_hash", "committed_at", "skip_note", "verification_result"];

/**
 * Each field comes from the side that changed it. Where both did, `ours` wins, and the other value is a conflict.
 * Without a base, every difference is one. A closed task stays closed, and a completion stays with its own check.
 */
export function mergeRow(
  table: string,
  base: BaseRow | undefined,
  ours: Row,
  theirs: Row,
): { row: Row; conflicts: FieldConflict[] } {
  const fields = differingFields(ours, theirs);
  const hasChanged = (side: Row, field: string): boolean => {
    const before = base ? base[field] : UNKNOWN;
    return before === UNKNOWN || !sameCell(before, side[field]);
  };
  const winners = new Map(fields.map((field) => {
    const isOurs = base ? hasChanged(ours, field) : field in ours;
    return [field, isOurs ? ours : theirs];
  }));
  const takeTogether = (side: Row, group: readonly string[]): void => {
    for (const field of group) if (winners.has(field)) winners.set(field, side);
  };

  const closer = table === "tasks" && [ours, theirs].find((side) => side.status === "Done");
  if (closer && winners.has("status")) {
    const side = hasChanged(closer, "status") ? closer : closer === ours ? theirs : ours;
    takeTogether(side, ["status", "closed_reason", "closed_at"]);
  }
  const untrusted = TABLES.get(table)?.untrusted;
  const check = untrusted ? [untrusted.spec, untrusted.type].filter((field) => winners.has(field)) : [];
  if (check.length > 0) {
    takeTogether(check.some((field) => winners.get(field) === ours) ? ours : theirs, [...check, ...COMPLETION]);
  }
  if (winners.has("updated_at")) {
    takeTogether(`${theirs.updated_at}` > `${ours.updated_at}` ? theirs : ours, ["updated_at"]);
  }

  const silent = [...STAMPS, ...derivedColumns(table)];
  const conflicts = [...winners].flatMap(([field, winner]) => {
    const loser = winner === ours ? theirs : ours;
    const isLost = hasChanged(loser, field) && !silent.includes(field);
    return isLost ? [{ field, kept: winner[field], replaced: loser[field] }] : [];
  });
  return { row: withFieldsOf(ours, theirs, fields.filter((field) => winners.get(field) === theirs)), conflicts };
}
