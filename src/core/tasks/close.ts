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

// A task's closing can free its dependents, its parent, and the descendants that shared a hold with it or with them.
// CROSS JOIN makes SQLite start from those. Left to choose, it reads every To Do task for each one closed.
const UNBLOCKED = `
  WITH RECURSIVE freed (id) AS (
    SELECT task_id FROM task_dependencies CROSS JOIN tasks dependent ON dependent.id = task_id
    WHERE depends_on_id = ?1 AND ${taskIs.open("dependent")}
    UNION SELECT ?1 WHERE ?2
    UNION SELECT child.id FROM freed CROSS JOIN tasks child ON child.parent_id = freed.id)
  SELECT ready.id, ready.summary, ready.priority, ready.priority_score
  FROM (SELECT id FROM freed UNION SELECT parent_id FROM tasks WHERE id = ?1) near
  CROSS JOIN ${READY_TASKS} ready ON ready.id = near.id
  WHERE NOT (${taskIs.waiting("ready")})
  ORDER BY ready.priority_score DESC, ready.id`;

/** Marks a task Done and ends its sessions. It does not look at criteria: the closing gate comes before it. */
export function closeTask({ db }: Project, id: number, reason: string): ClosedTask {
  return db.write(() => {
    requireOpenTask(db, id);
    const wasHeld = db.value<number>("SELECT count(*) FROM tusk_directly_held WHERE id = ?", id) ?? 0;
    const sessionsClosed = endSessions(db, id);
    changeTask(db, id, { status: "Done", closed_reason: reason, closed_at: sqlTime() });
    const unblocked = db.all<UnblockedTask>(UNBLOCKED, id, wasHeld);
    return { task: requireTask(db, id), sessions_closed: sessionsClosed, unblocked_tasks: unblocked };
  });
}
