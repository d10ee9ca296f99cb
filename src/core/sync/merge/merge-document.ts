import { parseTime } from "../../../platform/clock.ts";
import type { Row } from "../../store/cell.ts";
import { derivedColumns } from "../../store/tables/tables.ts";
import { differingFields, type Rows, rowsIn, sameRows, tableOf, TASK_ROW } from "../document.ts";
import { type FieldConflict, mergeRow } from "./merge-row.ts";

export interface RowConflict extends FieldConflict {
  table: string;
}

export interface Merged {
  rows: Rows;
  conflicts: RowConflict[];
}

/**
 * Merges two copies of a document that both began as `base`. `theirs` is the one that was published first.
 * Without a base nothing is deleted. `now` is the time at which a claim that cannot stand ends.
 */
export function mergeDocument(base: Rows | undefined, ours: Rows, theirs: Rows, now: string): Merged {
  if (base && sameRows(base, ours)) return { rows: theirs, conflicts: [] };
  if (base && sameRows(base, theirs)) return { rows: ours, conflicts: [] };
  if ((TASK_ROW in ours) !== (TASK_ROW in theirs)) {
    return { rows: TASK_ROW in ours ? ours : theirs, conflicts: [keptDespiteDeletion(TASK_ROW)] };
  }

  const rows: Record<string, Row> = {};
  const conflicts: RowConflict[] = [];
  for (const [name, either] of Object.entries({ ...theirs, ...ours })) {
    const [table, before, mine, other] = [tableOf(name), base?.[name], ours[name], theirs[name]];
    if (mine && other) {
      const merged = mergeRow(table, before, mine, other);
      rows[name] = merged.row;
      conflicts.push(...merged.conflicts.map((conflict) => ({ table, ...conflict })));
    } else if (before === undefined) rows[name] = either;
    else if (isEdited(table, before, either)) {
      rows[name] = either;
      conflicts.push(keptDespiteDeletion(table));
    }
  }
  conflicts.push(...settleClaims(rows, ours, theirs, now));
  return { rows, conflicts };
}

function isEdited(table: string, before: Row, after: Row): boolean {
  return differingFields(before, after).some((field) => !derivedColumns(table).includes(field));
}

function keptDespiteDeletion(table: string): RowConflict {
  return { table, field: "deletion", kept: "the edited row", replaced: "its deletion" };
}

/** Leaves a task with at most one open session, the one published first, and with none once it is Done. */
function settleClaims(rows: Record<string, Row>, ours: Rows, theirs: Rows, now: string): RowConflict[] {
  const task = rows[TASK_ROW];
  const open = rowsIn(rows, "task_sessions").filter(([, session]) => !session.ended_at);
  if (!task || open.length === 0) return [];
  const isTheirs = ([name]: [string, Row]): boolean => name in theirs && !theirs[name]?.ended_at;
  const holder = task.status === "Done" ? undefined : open.find(isTheirs) ?? open[0];

  // One side's release of an earlier claim does not free the task from the other side's new one.
  const holderStatus = holder && (isTheirs(holder) ? theirs : ours)[TASK_ROW]?.status;
  if (holderStatus && holderStatus !== "Done" && !task.status) rows[TASK_ROW] = { ...task, status: holderStatus };

  return open.filter((session) => session !== holder).map(([name, session]) => {
    const [from, to] = [session.started_at, now].map((time) => parseTime(`${time}`)?.getTime());
    const seconds = from === undefined || to === undefined ? 0 : Math.max(0, Math.round((to - from) / 1000));
    rows[name] = { ...session, ended_at: now, duration_seconds: seconds };
    return { table: TASK_ROW, field: "claim", kept: holder ? holderOf(holder[1]) : null, replaced: holderOf(session) };
  });
}

function holderOf({ agent_name, started_at }: Row): string {
  return `${agent_name ?? "an unnamed agent"}, since ${started_at}`;
}
