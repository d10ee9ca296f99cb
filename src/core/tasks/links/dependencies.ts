import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Project } from "../../store/project.ts";
import { rescore } from "../score.ts";
import { requireTask } from "../task.ts";
import { cycleClosedBy, dependencyOn, describeCycle } from "./cycles.ts";

export const DEPENDENCY_TYPES = ["blocks", "contingent"] as const;

/** `blocks` keeps a task from being ready. `contingent` lowers its score and lets autoclose drop it. */
export type DependencyType = (typeof DEPENDENCY_TYPES)[number];

export interface AddedDependency {
  /** False when the two tasks were linked already. */
  added: boolean;
  /** The type that the link has, which for an existing one may not be the type asked for. */
  type: DependencyType;
}

/**
 * Makes one task depend on another, and rescores both. An existing link stays as it is.
 * An unknown task is a `not_found` error; a link to itself, or one that closes a cycle, is `refused`.
 */
export function addDependency(
  { db }: Project,
  taskId: number,
  dependsOnId: number,
  type: DependencyType = "blocks",
): AddedDependency {
  return db.write(() => {
    requireTask(db, taskId);
    requireTask(db, dependsOnId);
    const existingType = db.value<DependencyType>(
      "SELECT relationship_type FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?",
      taskId,
      dependsOnId,
    );
    if (existingType !== undefined) return { added: false, type: existingType };

    refuseCycle(db, taskId, dependsOnId);
    db.insert("task_dependencies", { task_id: taskId, depends_on_id: dependsOnId, relationship_type: type });
    rescore(db, [taskId, dependsOnId]);
    return { added: true, type };
  });
}

/** Removes a link and rescores both tasks. Returns whether there was one. */
export function removeDependency({ db }: Project, taskId: number, dependsOnId: number): boolean {
  return db.write(() => {
    const sql = "DELETE FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?";
    const wasLinked = db.run(sql, taskId, dependsOnId) > 0;
    if (wasLinked) rescore(db, [taskId, dependsOnId]);
    return wasLinked;
  });
}

function refuseCycle(db: Database, taskId: number, dependsOnId: number): void {
  if (taskId === dependsOnId) {
    throw new TuskError("refused", `Task #${taskId} cannot depend on itself.`, {
      hint: "Name the task that waits, then the task it waits for.",
    });
  }
  const cycle = cycleClosedBy(db, taskId, dependsOnId);
  if (!cycle) return;
  const message = `Task #${taskId} cannot depend on #${dependsOnId}: that would make a cycle, ${describeCycle(cycle)}.`;
  const link = dependencyOn(db, cycle);
  throw new TuskError("refused", message, {
    hint: link
      ? phrase`Check the order of the ids, or first break the cycle, as with: ${tusk("deps remove", ...link)}`
      : "A parent waits for its children already, and they wait for whatever it does. Neither can depend on the other.",
  });
}
