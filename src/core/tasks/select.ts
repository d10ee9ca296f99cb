import { requireChoice } from "../../platform/text/choices.ts";
import { positionsOn } from "../config/scales.ts";
import type { ConfigFile } from "../config/schema.ts";
import type { Project } from "../store/project.ts";
import { READY_TASKS } from "./state.ts";
import type { Task } from "./task.ts";

export interface Selection {
  /** Also leaves out tasks that have no size. */
  maxComplexity?: string;
  excludeIds?: readonly number[];
}

/** The ready task with the best score; of equals, the oldest. */
export function bestReadyTask(
  { db, config }: Project,
  { maxComplexity, excludeIds = [] }: Selection = {},
): Task | undefined {
  const sizes = maxComplexity === undefined ? null : JSON.stringify(sizesUpTo(config, maxComplexity));
  return db.get<Task>(
    `SELECT * FROM ${READY_TASKS}
     WHERE id NOT IN (SELECT value FROM json_each(?1))
       AND (?2 IS NULL OR complexity IN (SELECT value FROM json_each(?2)))
     ORDER BY priority_score DESC, id LIMIT 1`,
    JSON.stringify(excludeIds),
    sizes,
  );
}

function sizesUpTo(config: ConfigFile, largest: string): string[] {
  const sizes = [...positionsOn(config, "complexity").keys()];
  return sizes.slice(0, sizes.indexOf(requireChoice(largest, sizes, "complexity")) + 1);
}
