import { tasksWith } from "../tasks/problems.ts";
import { taskIs } from "../tasks/state.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { allowedValues } from "../config/settings.ts";
import type { Project } from "../store/project.ts";
import { closeTask } from "../tasks/close.ts";
import { changeTask } from "../tasks/task.ts";

/** The reasons for closing a task without its work having been done, here or elsewhere. */
export type DropReason = "expired" | "wont_do";

/** An open task that was contingent on one that has been dropped. */
export interface MootTask {
  id: number;
  upstream_id: number;
  upstream_reason: DropReason;
}

/** What autoclose would close, by id. No task is in it twice. */
export interface AutoclosePlan {
  expired: number[];
  moot: MootTask[];
}

export interface TaskGroup {
  count: number;
  task_ids: number[];
}

/** Changes nothing. A moot task is itself dropped, so the plan follows contingent links to their end. */
export function planAutoclose(db: Database): AutoclosePlan {
  return db.read(() => {
    const expired = tasksWith(db, "expired", ["id"], `is_deferred = 1 AND ${taskIs.toDo("task")}`).map(({ id }) => id);
    return { expired, moot: mootTasks(db, expired) };
  });
}

/** Plans and closes under one write lock, so a task that was just started or extended is not closed. */
export function applyAutoclose(project: Project): AutoclosePlan {
  return project.db.write(() => {
    const plan = planAutoclose(project.db);
    for (const id of plan.expired) drop(project, id, "expired", "it was deferred and passed its expiry date");
    for (const { id, upstream_id, upstream_reason } of plan.moot) {
      drop(project, id, "wont_do", `it was contingent on TASK-${upstream_id}, which closed as ${upstream_reason}`);
    }
    return plan;
  });
}

/** A plan's two groups, as commands print them. */
export function autocloseGroups(
  { expired, moot }: AutoclosePlan,
): Record<"expired_deferred" | "moot_contingent", TaskGroup> {
  return {
    expired_deferred: { count: expired.length, task_ids: expired },
    moot_contingent: { count: moot.length, task_ids: moot.map((task) => task.id) },
  };
}

function mootTasks(db: Database, expiring: readonly number[]): MootTask[] {
  const alreadyDropped = db.all<{ id: number; closed_reason: DropReason }>(
    `SELECT id, closed_reason FROM tasks
     WHERE ${taskIs.done("tasks")} AND closed_reason IN ('expired', 'wont_do') ORDER BY id`,
  );
  const dropped = new Map(alreadyDropped.map((task) => [task.id, task.closed_reason]));
  for (const id of expiring) dropped.set(id, "expired");

  const moot: MootTask[] = [];
  // The loop also visits the entries that it adds.
  for (const [upstreamId, reason] of dropped) {
    for (const id of openContingentOn(db, upstreamId)) {
      if (dropped.has(id)) continue;
      dropped.set(id, "wont_do");
      moot.push({ id, upstream_id: upstreamId, upstream_reason: reason });
    }
  }
  return moot.sort((a, b) => a.id - b.id);
}

function openContingentOn(db: Database, upstreamId: number): number[] {
  return db.column<number>(
    `SELECT task.id
     FROM task_dependencies link
     JOIN tasks task ON task.id = link.task_id
     WHERE link.depends_on_id = ? AND link.relationship_type = 'contingent' AND ${taskIs.open("task")}`,
    upstreamId,
  );
}

function drop(project: Project, id: number, reason: DropReason, why: string): void {
  if (!allowedValues(project.config, "closed_reasons").includes(reason)) {
    throw new TuskError("config", `Cannot close task ${id} as ${reason}: the config's closed_reasons lacks it.`, {
      hint: `Add "${reason}" to closed_reasons in ${project.paths.config}. Nothing was closed.`,
    });
  }
  const { description } = closeTask(project, id, reason).task;
  const note = `Auto-closed as ${reason}: ${why}.`;
  changeTask(project.db, id, { description: description ? `${description}\n\n${note}` : note });
}
