import type { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { type Claim, claimOn } from "../../tasks/claims.ts";
import { type Hold, holdsOn } from "../../tasks/holds.ts";
import type { Excerpt } from "../../tasks/list.ts";
import { nextFirst, READY_TASKS, taskIs } from "../../tasks/state.ts";
import type { Task } from "../../tasks/task.ts";
import { type WorkPlace, workPlaces } from "./work-places.ts";

export type OverviewTask = Pick<Task, "id" | "summary" | "status" | "priority" | "complexity">;

export interface ActiveTask extends OverviewTask, Partial<WorkPlace> {
  agent_name: string | null;
  /** When its open session began. */
  since: string | null;
  criteria_done: number;
  criteria_total: number;
  claim: Claim | null;
  /** From its newest checkpoint that has any. */
  next_steps: string | null;
}

export interface Overview {
  in_progress: Excerpt<ActiveTask>;
  ready: Excerpt<OverviewTask>;
  blocked: Excerpt<OverviewTask & { holds: Hold[] }>;
  done: number;
}

const COLUMNS = "task.id, task.summary, task.status, task.priority, task.complexity";
const CRITERIA = "SELECT count(*) FROM acceptance_criteria WHERE task_id = task.id AND is_deferred IS NOT 1";
const ACTIVE_COLUMNS = `${COLUMNS}, session.agent_name, session.started_at AS since,
  (${CRITERIA} AND is_completed = 1) AS criteria_done, (${CRITERIA}) AS criteria_total,
  (SELECT next_steps FROM task_progress WHERE task_id = task.id AND trim(next_steps) <> ''
    ORDER BY created_at DESC, id DESC) AS next_steps`;

const ACTIVE = `tasks task
  LEFT JOIN task_sessions session ON session.task_id = task.id AND session.ended_at IS NULL
  WHERE task.id IN (SELECT id FROM tasks WHERE ${taskIs.inProgress("tasks")})`;
const READY = `${READY_TASKS} task`;
const BLOCKED = `tasks task WHERE ${taskIs.blocked("task")}`;

// One pass in stored order. Counting through the index on status would jump about the file, at twice the cost.
const TOTALS = `
  SELECT count(*) FILTER (WHERE ${taskIs.inProgress("task")}) AS active,
    count(*) FILTER (WHERE ${taskIs.toDo("task")}) AS toDo,
    count(*) FILTER (WHERE ${taskIs.ready("task")}) AS ready,
    count(*) FILTER (WHERE ${taskIs.done("task")}) AS done
  FROM tasks task WHERE ${taskIs.notShadow("task")}`;

type TaskCounts = Record<"active" | "toDo" | "ready" | "done", number>;

/** Every open task is in exactly one of the three lists. Each list shows at most `limit`. */
export async function overviewOf(project: Project, limit: number): Promise<Overview> {
  const overview = storedOverview(project.db, limit);
  const { total, tasks } = overview.in_progress;
  if (total === 0) return overview;
  const placeOf = await workPlaces(project);
  return { ...overview, in_progress: { total, tasks: tasks.map((task) => ({ ...task, ...placeOf(task.id) })) } };
}

function storedOverview(db: Database, limit: number): Overview {
  const excerpt = <Row>(columns: string, source: string, total: number): Excerpt<Row> => {
    const query = `SELECT ${columns} FROM ${source} ORDER BY ${nextFirst("task")} LIMIT ?`;
    // Knowing the total, the search stops at the last task there is to find.
    return { total, tasks: db.all<Row>(query, Math.min(limit, total)) };
  };
  return db.read(() => {
    const { active, toDo, ready, done } = db.get<TaskCounts>(TOTALS) as TaskCounts;
    const started = excerpt<Omit<ActiveTask, "claim">>(ACTIVE_COLUMNS, ACTIVE, active);
    const blocked = excerpt<OverviewTask>(COLUMNS, BLOCKED, toDo - ready);
    return {
      in_progress: { ...started, tasks: started.tasks.map((task) => ({ ...task, claim: claimOn(db, task.id) })) },
      ready: excerpt<OverviewTask>(COLUMNS, READY, ready),
      blocked: { ...blocked, tasks: blocked.tasks.map((task) => ({ ...task, holds: holdsOn(db, task.id) })) },
      done,
    };
  });
}
