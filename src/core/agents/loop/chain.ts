import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireObjective, tasksOfObjective } from "../../tasks/objectives.ts";
import { READY_TASKS } from "../../tasks/state.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { type Dependents, downstreamDepths, shareADependent } from "./downstream.ts";

type ScopeColumn = "id" | "summary" | "description" | "status" | "priority" | "complexity" | "assignee";
export type ChainTask = Pick<Task, ScopeColumn> & { depth: number };
export type FrontierTask = Pick<Task, "id" | "summary" | "priority" | "complexity">;
export type TaskName = Pick<Task, "id" | "summary">;

/** Some head tasks and all that depends on them, as they stood at one moment. */
export interface Chain {
  heads: TaskName[];
  /** By depth, then id. The heads have depth 0. */
  tasks: ChainTask[];
  /** The tasks that are ready, by id. */
  frontier: FrontierTask[];
  /** Its tasks belong together even if none depends on another. */
  isObjective?: boolean;
}

export interface ScopeVerdict {
  scope_type: "no-downstream" | "all-done" | "heads-done-only" | "active-chain";
  skip_head_execution: boolean;
}

export interface ChainProgress {
  heads: TaskName[];
  totals: { total: number; done: number; in_progress: number; todo: number; pct: number };
  in_progress: TaskName[];
  /** Also the tasks in a status of the project's own, so that the totals add up. */
  todo: TaskName[];
}

// One row per task rather than per link, which is far quicker to read in a dense graph.
const DEPENDENTS = `
  SELECT depends_on_id AS id, json_group_array(task_id) AS dependents FROM task_dependencies GROUP BY depends_on_id`;

const SCOPE = `
  SELECT task.id, summary, description, status, priority, complexity, assignee, entry.value ->> 1 AS depth
  FROM json_each(?) entry JOIN tasks task ON task.id = entry.value ->> 0
  ORDER BY depth, task.id`;

const FRONTIER = `
  SELECT id, summary, priority, complexity FROM ${READY_TASKS}
  WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id`;

/** Follows links of both kinds. Refuses an unknown head, and several heads that have nothing in common. */
export function readChain(db: Database, headIds: readonly number[]): Chain {
  const ids = [...new Set(headIds)];
  return db.read(() => {
    const heads = ids.map((id) => nameOf(requireTask(db, id)));
    const dependents = readDependents(db);
    if (ids.length > 1 && !shareADependent(ids, dependents)) {
      throw new TuskError("refused", `Tasks ${ids.join(", ")} are not one chain: no two of them share a dependent.`, {
        hint: phrase`Take one head at a time, as in: ${tusk("chain scope", ...ids.slice(0, 1))}`,
      });
    }
    return { heads, ...tasksAt(db, downstreamDepths(ids, dependents)) };
  });
}

/** An objective's tasks and no others. The heads are those that depend on none of the rest. */
export function readObjectiveChain(db: Database, objectiveId: number): Chain {
  return db.read(() => {
    const members = tasksOfObjective(db, requireObjective(db, objectiveId).id);
    if (members.length === 0) {
      throw new TuskError("refused", `Objective ${objectiveId} has no tasks.`, {
        hint: phrase`Give it one with: ${tusk("objective link", objectiveId, "TASK")}`,
      });
    }
    const ids = new Set(members.map(({ id }) => id));
    const all = readDependents(db);
    const dependents = new Map([...ids].map((id) => [id, all.get(id)?.filter((other) => ids.has(other)) ?? []]));
    const waiting = new Set([...dependents.values()].flat());
    const heads = members.filter(({ id }) => !waiting.has(id)).map(nameOf);
    const reached = downstreamDepths(heads.map(({ id }) => id), dependents);
    // No head leads to a cycle that raw SQL has made.
    const depths = new Map([...ids].map((id) => [id, reached.get(id) ?? 1]));
    return { heads, ...tasksAt(db, depths), isObjective: true };
  });
}

function tasksAt(db: Database, depths: Map<number, number>): Pick<Chain, "tasks" | "frontier"> {
  return {
    tasks: db.all<ChainTask>(SCOPE, JSON.stringify([...depths])),
    frontier: db.all<FrontierTask>(FRONTIER, JSON.stringify([...depths.keys()])),
  };
}

/** Whether there is a next wave, nothing left, or only tasks that cannot be started. */
export function frontierStatus({ tasks, frontier }: Chain): "continue" | "complete" | "stuck" {
  if (frontier.length > 0) return "continue";
  return tasks.every(isDone) ? "complete" : "stuck";
}

export function judgeScope({ tasks, heads, isObjective }: Chain): ScopeVerdict {
  if (!isObjective && tasks.length === heads.length) return { scope_type: "no-downstream", skip_head_execution: false };
  if (tasks.every(isDone)) return { scope_type: "all-done", skip_head_execution: true };
  const headsAreDone = tasks.filter((task) => task.depth === 0).every(isDone);
  return { scope_type: headsAreDone ? "heads-done-only" : "active-chain", skip_head_execution: headsAreDone };
}

export function chainProgress({ tasks, heads }: Chain): ChainProgress {
  const open = tasks.filter((task) => !isDone(task));
  const started = open.filter((task) => task.status === "In Progress").map(nameOf);
  const todo = open.filter((task) => task.status !== "In Progress").map(nameOf);
  const total = tasks.length;
  const done = total - open.length;
  const totals = { total, done, in_progress: started.length, todo: todo.length, pct: Math.round(100 * done / total) };
  return { heads, totals, in_progress: started, todo };
}

function readDependents(db: Database): Dependents {
  const rows = db.all<{ id: number; dependents: string }>(DEPENDENTS);
  return new Map(rows.map(({ id, dependents }) => [id, JSON.parse(dependents) as number[]]));
}

function isDone(task: ChainTask): boolean {
  return task.status === "Done";
}

function nameOf({ id, summary }: TaskName): TaskName {
  return { id, summary };
}
