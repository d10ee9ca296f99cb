import type { Database } from "../../platform/sqlite.ts";
import { READY_TASKS } from "./state.ts";
import type { Task } from "./task.ts";

export const SIZES = ["XS", "S", "M", "L", "XL"] as const;

export interface Selection {
  /** Also leaves out tasks that have no size. */
  maxComplexity?: typeof SIZES[number];
  excludeIds?: readonly number[];
}

/** The ready task with the best score; of equals, the oldest. */
export function bestReadyTask(db: Database, { maxComplexity, excludeIds = [] }: Selection = {}): Task | undefined {
  const sizes = maxComplexity && JSON.stringify(SIZES.slice(0, SIZES.indexOf(maxComplexity) + 1));
  return db.get<Task>(
    `SELECT * FROM ${READY_TASKS}
     WHERE id NOT IN (SELECT value FROM json_each(?1))
       AND (?2 IS NULL OR complexity IN (SELECT value FROM json_each(?2)))
     ORDER BY priority_score DESC, id LIMIT 1`,
    JSON.stringify(excludeIds),
    sizes ?? null,
  );
}
