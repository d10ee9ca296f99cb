import { roughDuration } from "../../platform/clock.ts";
import type { Database } from "../../platform/sqlite.ts";
import { taskIs } from "./state.ts";
import type { Task } from "./task.ts";

/** How long a task may be In Progress with nothing recorded before its claim is idle. */
export const IDLE_HOURS = 24;

/** An SQL value: when anything was last recorded on `task`. A start that resumes a session sets only `updated_at`. */
export const LAST_ACTIVITY = `(
  SELECT max(datetime(moment)) FROM (
    SELECT coalesce(task.updated_at, task.created_at) AS moment
    UNION ALL SELECT coalesce(ended_at, started_at) FROM task_sessions WHERE task_id = task.id
    UNION ALL SELECT created_at FROM task_progress WHERE task_id = task.id
    UNION ALL SELECT coalesce(updated_at, created_at) FROM acceptance_criteria WHERE task_id = task.id
    UNION ALL SELECT updated_at FROM code_reviews WHERE task_id = task.id
    UNION ALL SELECT remark.updated_at FROM code_reviews review
      JOIN review_comments remark ON remark.review_id = review.id WHERE review.task_id = task.id))`;

/** Who holds a task in progress, and for how long. */
export interface Claim {
  /** Null when no session is open. */
  session_id: number | null;
  agent_name: string | null;
  /** When the open session began, or without one, the task. */
  since: string | null;
  held_seconds: number | null;
  last_activity: string | null;
  quiet_seconds: number | null;
  is_idle: boolean;
}

export type ClaimedTask = Pick<Task, "id" | "summary" | "status"> & Claim;

const CLAIMS = `
  SELECT *, max(0, unixepoch() - unixepoch(since)) AS held_seconds,
    max(0, unixepoch() - unixepoch(last_activity)) AS quiet_seconds
  FROM (
    SELECT task.id, task.summary, task.status, session.id AS session_id, session.agent_name,
      coalesce(session.started_at, task.started_at) AS since, ${LAST_ACTIVITY} AS last_activity
    FROM tasks task LEFT JOIN task_sessions session ON session.task_id = task.id AND session.ended_at IS NULL
    WHERE ${taskIs.inProgress("task")})`;

type ClaimRow = Omit<ClaimedTask, "is_idle">;

/** Every task in progress, longest quiet first. */
export function claimedTasks(db: Database): ClaimedTask[] {
  return db.all<ClaimRow>(`${CLAIMS} ORDER BY last_activity, id`).map(withIdleFlag);
}

export function idleClaims(db: Database): ClaimedTask[] {
  return claimedTasks(db).filter((task) => task.is_idle);
}

export function findClaimedTask(db: Database, id: number): ClaimedTask | undefined {
  const row = db.get<ClaimRow>(`${CLAIMS} WHERE id = ?`, id);
  return row && withIdleFlag(row);
}

/** Null for a task that is not in progress. */
export function claimOn(db: Database, taskId: number): Claim | null {
  const task = findClaimedTask(db, taskId);
  if (!task) return null;
  const { id: _id, summary: _summary, status: _status, ...claim } = task;
  return claim;
}

/** As in `held by backend for 3 days, idle for 2 days`. */
export function describeClaim({ session_id, agent_name, held_seconds, quiet_seconds, is_idle }: Claim): string {
  const holder = agent_name ? ` by ${agent_name}` : "";
  const length = held_seconds === null ? "" : ` for ${roughDuration(held_seconds)}`;
  const holding = session_id === null ? "no open session" : `held${holder}${length}`;
  return is_idle ? `${holding}, idle for ${roughDuration(quiet_seconds ?? 0)}` : holding;
}

/** A task in a status such as In Review is expected to wait, so it is never idle. */
function withIdleFlag(row: ClaimRow): ClaimedTask {
  return { ...row, is_idle: row.status === "In Progress" && (row.quiet_seconds ?? 0) >= IDLE_HOURS * 3600 };
}
