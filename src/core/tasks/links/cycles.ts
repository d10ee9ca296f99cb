import { cycleThrough, edgesOnCycles } from "../../../platform/graph.ts";
import type { Database } from "../../../platform/sqlite.ts";

export interface LinkIds {
  task_id: number;
  depends_on_id: number;
}

/** How many tasks are shown at each end of a long cycle. */
const SHOWN_AT_EACH_END = 3;

/** A link as an edge, from the task that waits to the one that it waits for. */
export function linkEnds(link: LinkIds): [number, number] {
  return [link.task_id, link.depends_on_id];
}

export function linksOnCycles<Link extends LinkIds>(links: readonly Link[]): Link[] {
  return edgesOnCycles(links, linkEnds);
}

/**
 * The shortest cycle that making `taskId` depend on `dependsOnId` would close, starting and ending at `taskId`.
 * Null when there is none. Links of both kinds count.
 */
export function cycleClosedBy(db: Database, taskId: number, dependsOnId: number): number[] | null {
  // Spares a walk up the whole chain for each link that extends it.
  const hasDependents = db.get("SELECT 1 FROM task_dependencies WHERE depends_on_id = ?", taskId) !== undefined;
  if (!hasDependents) return null;
  const sql = "SELECT depends_on_id FROM task_dependencies WHERE task_id = ?";
  return cycleThrough(taskId, dependsOnId, (id) => db.column<number>(sql, id));
}

/** `#1 → #3 → #2 → #1`, with the middle of a long cycle counted rather than listed. */
export function describeCycle(cycle: readonly number[]): string {
  const steps = cycle.map((id) => `#${id}`);
  const hidden = steps.length - 2 * SHOWN_AT_EACH_END;
  if (hidden > 2) steps.splice(SHOWN_AT_EACH_END, hidden, `(${hidden} more)`);
  return steps.join(" → ");
}
