import { sqlTime } from "../../../platform/clock.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { roundDollars } from "../../cost/prices.ts";
import { estimateMark, knownCost } from "../../cost/skill-runs.ts";
import { taskIs } from "../../tasks/state.ts";

const WEEKS = 8;

export interface WeekVelocity {
  /** Its Monday, in UTC. */
  week: string;
  /** Tasks closed as completed. */
  task_count: number;
  /** How many of those have a session of known cost. */
  measured: number;
  /** Dollars per measured task. Null when none is measured. */
  avg_cost: number | null;
  estimated?: true;
}

interface Row {
  week: string | null;
  task_id: number;
  cost_dollars: number | null;
  model: string | null;
  telemetry_status: string | null;
}

/**
 * This week and the seven before it, newest first. The view `v_velocity` counts the same tasks, but it omits idle
 * weeks, splits the week of New Year, and takes the 0 that old files hold for "not measured" as a cost.
 */
export function weeklyVelocity(db: Database, now: Date = new Date()): WeekVelocity[] {
  const rows = db.all<Row>(
    `SELECT ${mondayOf("coalesce(task.closed_at, task.updated_at)")} AS week, task.id AS task_id, session.model,
       session.telemetry_status,
       CASE WHEN typeof(session.cost_dollars) = 'real' THEN session.cost_dollars END AS cost_dollars
     FROM tasks task LEFT JOIN task_sessions session ON session.task_id = task.id
     WHERE ${taskIs.done("task")} AND task.closed_reason = 'completed' AND ${taskIs.notShadow("task")}`,
  );
  const byWeek = Map.groupBy(rows, (row) => row.week);
  return Array.from({ length: WEEKS }, (_, weeksAgo) => {
    const week = db.value<string>(`SELECT date(${mondayOf("?")}, ?)`, sqlTime(now), `-${7 * weeksAgo} days`) ?? "";
    return summarize(week, byWeek.get(week) ?? []);
  });
}

function mondayOf(moment: string): string {
  return `date(datetime(${moment}), '-6 days', 'weekday 1')`;
}

function summarize(week: string, rows: readonly Row[]): WeekVelocity {
  const known = rows.filter((row) => knownCost(row) !== null);
  const total = known.reduce((sum, row) => sum + (row.cost_dollars ?? 0), 0);
  const measured = countTasks(known);
  const average = measured === 0 ? null : roundDollars(total / measured);
  return { week, task_count: countTasks(rows), measured, avg_cost: average, ...estimateMark(known) };
}

export function countTasks(rows: readonly { task_id: number }[]): number {
  return new Set(rows.map((row) => row.task_id)).size;
}
