import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { plural, shorten } from "../../platform/text/text.ts";
import { cycleClosedByParent, dependencyOn, describeCycle } from "./links/cycles.ts";
import type { TaskHeading } from "./links/dependency-queries.ts";
import { taskIs } from "./state.ts";
import type { Project } from "../store/project.ts";
import { changeTask, findTask, requireTask, type Task } from "./task.ts";

const CHILDREN_LISTED = 10;

/**
 * Puts a task under a parent, or with null under none, and returns whether that changed anything.
 * An unknown task is a `not_found` error. A cycle, of parents alone or with dependencies, is `refused`.
 */
export function setParent(db: Database, taskId: number, parentId: number | null): boolean {
  return db.write(() => {
    if (requireTask(db, taskId).parent_id === parentId) return false;
    if (parentId !== null) {
      requireTask(db, parentId);
      refuseCycle(db, taskId, parentId);
    }
    changeTask(db, taskId, { parent_id: parentId });
    return true;
  });
}

/** A parent that is Done waits for nothing, so giving it open work is most often a slip. */
export function warnIfParentIsDone({ db, report }: Project, { id, status, parent_id }: Task): void {
  if (parent_id === null || status === "Done" || findTask(db, parent_id)?.status !== "Done") return;
  const reopen = tusk("reopen", parent_id);
  report.warn(phrase`The parent of task ${id} is Done. To have it wait for its children again: ${reopen}`);
}

/** By id, open or not. */
export function childrenOf(db: Database, taskId: number): TaskHeading[] {
  return db.all<TaskHeading>("SELECT id, summary, status, priority FROM tasks WHERE parent_id = ? ORDER BY id", taskId);
}

export function openChildrenOf(db: Database, taskId: number): TaskHeading[] {
  return db.all<TaskHeading>(
    `SELECT id, summary, status, priority FROM tasks WHERE parent_id = ? AND ${taskIs.open("tasks")} ORDER BY id`,
    taskId,
  );
}

/** A parent's work is its children's, so it is not completed before they are closed. */
export function requireNoOpenChildren(db: Database, taskId: number): void {
  const open = openChildrenOf(db, taskId);
  if (open.length === 0) return;
  const details = open.slice(0, CHILDREN_LISTED).map(({ id, summary }) => `TASK-${id} ${shorten(summary, 80)}`);
  if (open.length > details.length) details.push(`and ${open.length - details.length} more`);
  throw new TuskError(
    "gate",
    `Task ${taskId} stays open: it has ${plural(open.length, "open child", "open children")}.`,
    {
      details,
      hint: phrase`Close them first, or close it all the same with: ${tusk("done", taskId, "--force")}`,
    },
  );
}

function refuseCycle(db: Database, taskId: number, parentId: number): void {
  if (taskId === parentId) {
    throw new TuskError("refused", `Task #${taskId} cannot be its own parent.`, {
      hint: "Name the larger task that it is a part of.",
    });
  }
  const cycle = cycleClosedByParent(db, taskId, parentId);
  if (!cycle) return;
  const link = dependencyOn(db, cycle);
  const problem = `that would make a cycle, ${describeCycle(cycle)}`;
  throw new TuskError("refused", `Task #${taskId} cannot be a child of #${parentId}: ${problem}.`, {
    hint: link
      ? phrase`A parent waits for its children, and they for whatever it does. First run: ${
        tusk("deps remove", ...link)
      }`
      : `#${parentId} is a part of #${taskId}. Check the order of the ids, or move #${parentId} out first.`,
  });
}
