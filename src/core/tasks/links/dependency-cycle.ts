import type { Database } from "../../../platform/sqlite.ts";

/** How many tasks are shown at each end of a long cycle. */
const SHOWN_AT_EACH_END = 3;

/**
 * The shortest cycle that making `taskId` depend on `dependsOnId` would close, starting and ending at `taskId`.
 * Null when there is none. Links of both kinds count.
 */
export function cycleClosedBy(db: Database, taskId: number, dependsOnId: number): number[] | null {
  // Spares a walk up the whole chain for each link that extends it.
  const hasDependents = db.get("SELECT 1 FROM task_dependencies WHERE depends_on_id = ?", taskId) !== undefined;
  if (!hasDependents) return null;

  // A Map's iterator also visits entries added on the way, so this is the queue of a breadth-first search.
  const reachedFrom = new Map<number, number>([[dependsOnId, taskId]]);
  for (const id of reachedFrom.keys()) {
    if (id === taskId) return traceBack(reachedFrom, taskId);
    for (const upstream of db.column<number>("SELECT depends_on_id FROM task_dependencies WHERE task_id = ?", id)) {
      if (!reachedFrom.has(upstream)) reachedFrom.set(upstream, id);
    }
  }
  return null;
}

/** `#1 → #3 → #2 → #1`, with the middle of a long cycle counted rather than listed. */
export function describeCycle(cycle: readonly number[]): string {
  const steps = cycle.map((id) => `#${id}`);
  const hidden = steps.length - 2 * SHOWN_AT_EACH_END;
  if (hidden > 2) steps.splice(SHOWN_AT_EACH_END, hidden, `(${hidden} more)`);
  return steps.join(" → ");
}

function traceBack(reachedFrom: ReadonlyMap<number, number>, start: number): number[] {
  const path = [start];
  for (let id = reachedFrom.get(start); id !== undefined && id !== start; id = reachedFrom.get(id)) path.push(id);
  return [start, ...path.reverse()];
}
