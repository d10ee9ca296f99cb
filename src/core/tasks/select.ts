import { requireChoice } from "../../platform/text/choices.ts";
import { positionsOn } from "../config/scales.ts";
import type { ConfigFile } from "../config/schema.ts";
import type { Project } from "../store/project.ts";
import { nextFirst, READY_TASKS, taskIs } from "./state.ts";
import type { Task } from "./task.ts";

export interface Selection {
  /** Also leaves out tasks that have no size. */
  maxComplexity?: string;
  excludeIds?: readonly number[];
  onlyIds?: readonly number[];
  /** Leaves out deferred work, which otherwise comes after all the rest. */
  activeOnly?: boolean;
  /** Passes over tasks that have no criteria. */
  withCriteria?: boolean;
}

/** The ready task that is next in line. */
export function bestReadyTask(project: Project, selection: Selection = {}): Task | undefined {
  return readyInOrder(project, selection, 1)[0];
}

/** The ready tasks in the order in which they are chosen. Without a limit, all of them. */
export function readyInOrder({ db, config }: Project, selection: Selection, limit = -1): Task[] {
  const { maxComplexity, excludeIds = [], onlyIds, activeOnly, withCriteria } = selection;
  const sizes = maxComplexity === undefined ? null : JSON.stringify(sizesUpTo(config, maxComplexity));
  return db.all<Task>(
    `SELECT * FROM ${READY_TASKS} task
     WHERE id NOT IN (SELECT value FROM json_each(?1))
       AND (?2 IS NULL OR complexity IN (SELECT value FROM json_each(?2)))
       AND (?4 IS NULL OR id IN (SELECT value FROM json_each(?4)))
       AND ${activeOnly ? "is_deferred = 0" : "1"} AND ${withCriteria ? taskIs.withCriteria("task") : "1"}
     ORDER BY ${nextFirst("task")} LIMIT ?3`,
    JSON.stringify(excludeIds),
    sizes,
    limit,
    onlyIds ? JSON.stringify(onlyIds) : null,
  );
}

function sizesUpTo(config: ConfigFile, largest: string): string[] {
  const sizes = [...positionsOn(config, "complexity").keys()];
  return sizes.slice(0, sizes.indexOf(requireChoice(largest, sizes, "complexity")) + 1);
}
