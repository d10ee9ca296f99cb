import { tusk } from "../../../platform/text/phrase.ts";
import { knownCost } from "../../cost/skill-runs.ts";
import type { Project } from "../../store/project.ts";
import { type Finding, findProblem } from "../../tasks/problems.ts";

/** Agents delete old transcripts, and without one a session cannot be measured. */
const MEASURABLE_DAYS = 30;

export function sessionGaps({ db }: Project): Finding[] {
  const leftOpen = db.all<{ id: number; task_id: number; status: string }>(
    `SELECT session.id, session.task_id, task.status
     FROM task_sessions session JOIN tasks task ON task.id = session.task_id
     WHERE session.ended_at IS NULL AND task.status IN ('To Do', 'Done')`,
  );
  const recent = db.all<{ id: number; task_id: number; cost_dollars: number | null; model: string | null }>(
    `SELECT id, task_id, cost_dollars, model FROM task_sessions
     WHERE datetime(ended_at) >= datetime('now', '-${MEASURABLE_DAYS} days') ORDER BY id`,
  );
  return [
    ...leftOpen.map(({ id, task_id, status }) => ({
      task_id,
      code: "open_session",
      reason: `Session ${id} is open, but the task is ${status}`,
      fix: tusk("session-close", "--task-id", task_id),
    })),
    ...findProblem(db, "no_session"),
    ...recent.filter((session) => knownCost(session) === null).map(({ id, task_id }) => ({
      task_id,
      code: "unmeasured_session",
      reason: `Session ${id} ended with its cost unknown`,
      fix: tusk("session-stats", id),
    })),
  ];
}
