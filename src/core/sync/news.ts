import { oneLine } from "../../platform/text/terminal-text.ts";
import { shorten } from "../../platform/text/text.ts";
import type { Cell } from "../store/cell.ts";

export interface Conflict {
  /** Null for a row that belongs to no task, such as a convention. */
  task_id: number | null;
  /** A column of `tasks`, `table.column`, `claim` or `deletion`. */
  field: string;
  kept: Cell;
  replaced: Cell;
}

/** From the id that a task had here to the one that it has now. */
export interface Move {
  from: number;
  to: number;
}

const SHOWN_LENGTH = 100;

/** What an exchange did, however many tries it took. */
export class News {
  /** Ids of tasks. */
  readonly pulled = new Set<number>();
  readonly pushed = new Set<number>();
  readonly conflicts: Conflict[] = [];
  readonly renumbered: Move[] = [];
  /** By document: why it, or a part of it, is not stored. */
  readonly skipped = new Map<string, string>();
  /** This clone's sessions that have been ended, as the task was closed, released or claimed elsewhere. */
  readonly endedClaims: { task_id: number; session_id: number }[] = [];

  /** A task that loses a second race moves again, and is reported once. */
  addMoves(moves: readonly Move[]): void {
    const earlier = new Map(this.renumbered.map((move) => [move.to, move]));
    for (const move of moves) {
      const first = earlier.get(move.from);
      if (first) first.to = move.to;
      else this.renumbered.push({ ...move });
    }
  }

  /** What a person must hear of, a line each. */
  warnings(): string[] {
    return [
      ...this.renumbered.map(({ from, to }) => `Task ${from} is now task ${to}: another clone has used that id.`),
      ...this.conflicts.map(conflictLine),
      ...this.endedClaims.map(({ task_id }) => {
        return `This clone no longer holds task ${task_id}: another has claimed, released or closed it.`;
      }),
      ...[...this.skipped].map(([name, problem]) => `Skipped in the shared record ${name}: ${problem}`),
    ].map(oneLine);
  }
}

export function fieldName(table: string, column: string): string {
  return table === "tasks" ? column : `${table}.${column}`;
}

/** For a task's progress, with both values in full. */
export function conflictNote({ field, kept, replaced }: Conflict): string {
  return `[sync conflict] ${field}: kept ${JSON.stringify(kept)} in place of ${JSON.stringify(replaced)}`;
}

/** Long values are cut, unless this line is their only record. */
export function conflictLine({ task_id, field, kept, replaced }: Conflict): string {
  const show = (cell: Cell): string => shorten(JSON.stringify(cell), task_id === null ? Infinity : SHOWN_LENGTH);
  return `Conflict in ${field}${task_id === null ? "" : ` of task ${task_id}`}: kept ${show(kept)} in place of ${
    show(replaced)
  }`;
}
