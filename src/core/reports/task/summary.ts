import { parseTime } from "../../../platform/clock.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { estimateMark, knownCost, outermostRuns, type SkillRun } from "../../cost/skill-runs.ts";
import type { Project } from "../../store/project.ts";
import { criteriaOf, isTyped } from "../../tasks/criteria/criterion.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { type TaskDiff, taskDiff } from "./task-diff.ts";

export interface TaskSummary extends Pick<Task, "summary" | "status" | "closed_reason"> {
  task_id: number;
  prefixed_id: string;
  /** `total` sums the measured runs, less those inside another. It is null when there are runs and none was measured. */
  cost: { total: number | null; skill_run_count: number; unmeasured_run_count: number; estimated?: true };
  tokens: { tokens_in: number; tokens_out: number; request_count: number };
  duration: {
    wall_seconds: number | null;
    active_seconds: number;
    started_at: string | null;
    closed_at: string | null;
    session_count: number;
  };
  diff: TaskDiff;
  criteria: { total: number; manual: number; automated: number; skip_notes: number; deferred: number };
  review_passes: number;
  reopen_count: number;
}

/** What a task took and what it changed. */
export async function summarizeTask({ db, paths }: Project, taskId: number): Promise<TaskSummary> {
  const diff = await taskDiff(paths.checkout, requireTask(db, taskId));
  const count = (rows: string): number => db.value<number>(`SELECT count(*) FROM ${rows}`, taskId) ?? 0;
  return db.read(() => {
    const task = requireTask(db, taskId);
    const runs = db.all<SkillRun>("SELECT * FROM skill_runs WHERE task_id = ?", taskId);
    const counted = outermostRuns(runs);
    return {
      task_id: taskId,
      prefixed_id: `TASK-${taskId}`,
      summary: task.summary,
      status: task.status,
      closed_reason: task.closed_reason,
      cost: costOf(runs),
      tokens: {
        tokens_in: sum(counted.map((run) => run.tokens_in)),
        tokens_out: sum(counted.map((run) => run.tokens_out)),
        request_count: sum(counted.map((run) => run.request_count)),
      },
      duration: durationOf(db, task),
      diff,
      criteria: criteriaCounts(db, taskId),
      review_passes: count("code_reviews WHERE task_id = ?"),
      reopen_count: count("task_status_transitions WHERE task_id = ? AND to_status = 'To Do'"),
    };
  });
}

function costOf(runs: readonly SkillRun[]): TaskSummary["cost"] {
  const measured = runs.map(knownCost).filter((cost) => cost !== null);
  const dollars = Number(sum(outermostRuns(runs).map(knownCost)).toFixed(4));
  return {
    total: runs.length > 0 && measured.length === 0 ? null : dollars,
    skill_run_count: runs.length,
    unmeasured_run_count: runs.length - measured.length,
    ...estimateMark(runs),
  };
}

function durationOf(db: Database, task: Task): TaskSummary["duration"] {
  const sessions = db.all<{ started_at: string; duration_seconds: number | null }>(
    "SELECT started_at, duration_seconds FROM task_sessions WHERE task_id = ? ORDER BY datetime(started_at)",
    task.id,
  );
  const startedAt = sessions[0]?.started_at ?? null;
  const start = parseTime(startedAt ?? "");
  const end = parseTime(task.closed_at ?? "");
  return {
    wall_seconds: start && end && Math.max(0, Math.round((end.getTime() - start.getTime()) / 1000)),
    active_seconds: sum(sessions.map((session) => session.duration_seconds)),
    started_at: startedAt,
    closed_at: task.closed_at,
    session_count: sessions.length,
  };
}

function criteriaCounts(db: Database, taskId: number): TaskSummary["criteria"] {
  const criteria = criteriaOf(db, taskId);
  const automated = criteria.filter(isTyped).length;
  return {
    total: criteria.length,
    manual: criteria.length - automated,
    automated,
    skip_notes: criteria.filter(({ skip_note }) => skip_note?.trim()).length,
    deferred: criteria.filter(({ is_deferred }) => is_deferred).length,
  };
}

function sum(values: readonly (number | null)[]): number {
  return values.reduce((total: number, value) => total + (value ?? 0), 0);
}
