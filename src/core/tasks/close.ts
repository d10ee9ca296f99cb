import { sqlTime } from "../../platform/clock.ts";
import type { Project } from "../store/project.ts";
import { endSessions } from "./sessions.ts";
import { READY_TASKS, taskIs } from "./state.ts";
import { changeTask, requireOpenTask, requireTask, type Task } from "./task.ts";

export type UnblockedTask = Pick<Task, "id" | "summary" | "priority" | "priority_score">;

export interface ClosedTask {
  task: Task;
  sessions_closed: number;
  unblocked_tasks: UnblockedTask[];
}

// CROSS JOIN makes SQLite start from the links. Left to choose, it reads every To Do task for each one closed.
const UNBLOCKED_DEPENDENTS = `
  SELECT ready.id, ready.summary, ready.priority, ready.priority_score
  FROM task_dependencies closed
  CROSS JOIN ${READY_TASKS} ready ON ready.id = closed.task_id
  WHERE closed.depends_on_id = ? AND NOT (${taskIs.waiting("ready")})
  ORDER BY ready.priority_score DESC, ready.id`;

/** Marks a task Done and ends its sessions. It does not look at criteria: the closing gate comes before it. */
export function closeTask({ db }: Project, id: number, reason: string): ClosedTask {
  return db.write(() => {
    requireOpenTask(db, id);
    const sessionsClosed = endSessions(db, id);
    changeTask(db, id, { status: "Done", closed_reason: reason, closed_at: sqlTime() });
    const unblocked = db.all<UnblockedTask>(UNBLOCKED_DEPENDENTS, id);
    return { task: requireTask(db, id), sessions_closed: sessionsClosed, unblocked_tasks: unblocked };
  });
}
