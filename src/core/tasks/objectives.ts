import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { plural, requireText } from "../../platform/text/text.ts";
import type { TableRow } from "../store/tables/tables.ts";
import { taskIs } from "./state.ts";
import { requireTask, type Task } from "./task.ts";
// An objective is a goal that spans tasks, such as a release. It holds no task up, and a task may serve several.

export const OBJECTIVE_STATUSES = ["active", "completed", "abandoned"] as const;
export const OBJECTIVE_LINK_TYPES = ["primary", "contributes_to", "follow_up"] as const;

export type ObjectiveStatus = typeof OBJECTIVE_STATUSES[number];
export type ObjectiveLinkType = typeof OBJECTIVE_LINK_TYPES[number];
export type Objective = TableRow<"objectives">;
export type ObjectiveLink = TableRow<"objective_tasks">;

export interface ObjectiveProgress extends Objective {
  task_count: number;
  /** Closed for any reason: none of them is still to do. */
  closed_count: number;
  in_progress_count: number;
}

/** An objective as one of its tasks sees it. */
export interface ServedObjective extends ObjectiveProgress {
  relationship_type: string;
}

/** `created_at` is the link's. */
export type ObjectiveTask = Pick<Task, "id" | "summary" | "status"> & Omit<ObjectiveLink, "objective_id" | "task_id">;

export interface ObjectiveChanges {
  summary?: string;
  description?: string;
  status?: ObjectiveStatus;
}

const WITH_PROGRESS = `
  SELECT objective.*, count(task.id) AS task_count,
    count(*) FILTER (WHERE ${taskIs.done("task")}) AS closed_count,
    count(*) FILTER (WHERE ${taskIs.inProgress("task")}) AS in_progress_count
  FROM objectives objective
  LEFT JOIN objective_tasks link ON link.objective_id = objective.id
  LEFT JOIN tasks task ON task.id = link.task_id`;

/** An SQL condition on a row of `tasks`, under the name that the query gives that table. */
export function servesObjective(task: string, objectiveId: number): string {
  return `${task}.id IN (SELECT task_id FROM objective_tasks WHERE objective_id = ${objectiveId})`;
}

export function requireObjective(db: Database, id: number): Objective {
  const objective = db.get<Objective>("SELECT * FROM objectives WHERE id = ?", id);
  if (objective) return objective;
  const hint = phrase`List the objectives with: ${tusk("objective list", "--status", "all")}`;
  throw new TuskError("not_found", `Objective ${id} not found.`, { hint });
}

export function objectiveProgress(db: Database, id: number): ObjectiveProgress {
  requireObjective(db, id);
  return db.get(`${WITH_PROGRESS} WHERE objective.id = ? GROUP BY objective.id`, id) as ObjectiveProgress;
}

/** By status, then by id. Without a status, all of them. */
export function listObjectives(db: Database, status?: ObjectiveStatus): ObjectiveProgress[] {
  return db.all<ObjectiveProgress>(
    `${WITH_PROGRESS} WHERE ?1 IS NULL OR objective.status = ?1
     GROUP BY objective.id ORDER BY objective.status, objective.id`,
    status ?? null,
  );
}

/** The objectives that a task serves, by id. */
export function objectivesOf(db: Database, taskId: number): ServedObjective[] {
  const links = db.all<ObjectiveLink>(
    `SELECT link.* FROM objectives CROSS JOIN objective_tasks link ON link.objective_id = objectives.id
     WHERE link.task_id = ? ORDER BY objectives.id`,
    taskId,
  );
  return links.map(({ objective_id: id, relationship_type }) => ({ ...objectiveProgress(db, id), relationship_type }));
}

/** By the type of their link, then by id. */
export function tasksOfObjective(db: Database, id: number): ObjectiveTask[] {
  return db.all<ObjectiveTask>(
    `SELECT task.id, task.summary, task.status, link.relationship_type, link.created_at
     FROM objective_tasks link JOIN tasks task ON task.id = link.task_id
     WHERE link.objective_id = ? ORDER BY link.relationship_type, task.id`,
    id,
  );
}

/** As in `3 of 8 tasks closed, 1 in progress`. */
export function describeObjectiveProgress({ task_count, closed_count, in_progress_count }: ObjectiveProgress): string {
  if (task_count === 0) return "no tasks yet";
  const started = in_progress_count > 0 ? `, ${in_progress_count} in progress` : "";
  return `${closed_count} of ${plural(task_count, "task")} closed${started}`;
}

export function addObjective(db: Database, summary: string, description?: string): Objective {
  requireText(summary, "summary");
  return db.write(() => requireObjective(db, db.insert("objectives", { summary, description })));
}

/** Changes only what is given. Its tasks stay as they are, whatever its status. */
export function updateObjective(db: Database, id: number, changes: ObjectiveChanges): Objective {
  if (changes.summary !== undefined) requireText(changes.summary, "summary");
  return db.write(() => {
    const before = requireObjective(db, id);
    const { summary, description, status = before.status } = changes;
    const now = sqlTime();
    const closedAt = status === "active" ? null : status === before.status ? before.closed_at ?? now : now;
    db.update("objectives", id, { summary, description, status, closed_at: closedAt, updated_at: now });
    return requireObjective(db, id);
  });
}

/** A link that exists takes the type. Without a type it stays as it is, and a new one is `contributes_to`. */
export function linkToObjective(db: Database, id: number, taskId: number, type?: ObjectiveLinkType): ObjectiveLink {
  return db.write(() => {
    requireObjective(db, id);
    requireTask(db, taskId);
    const link = "objective_id = ?1 AND task_id = ?2";
    const find = (): ObjectiveLink | undefined => db.get(`SELECT * FROM objective_tasks WHERE ${link}`, id, taskId);
    if (!find()) db.insert("objective_tasks", { objective_id: id, task_id: taskId, relationship_type: type });
    else if (type) db.run(`UPDATE objective_tasks SET relationship_type = ?3 WHERE ${link}`, id, taskId, type);
    return find() as ObjectiveLink;
  });
}

/** Returns whether there was a link. */
export function unlinkFromObjective(db: Database, id: number, taskId: number): boolean {
  return db.write(() => {
    requireObjective(db, id);
    requireTask(db, taskId);
    return db.run("DELETE FROM objective_tasks WHERE objective_id = ? AND task_id = ?", id, taskId) > 0;
  });
}
