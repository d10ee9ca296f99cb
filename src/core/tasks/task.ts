import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Columns, Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";

/** A whole row of `tasks`. An upgraded database may add columns of its own. */
export interface Task {
  id: number;
  summary: string;
  description: string | null;
  status: string;
  priority: string | null;
  domain: string | null;
  assignee: string | null;
  task_type: string | null;
  priority_score: number;
  expires_at: string | null;
  closed_reason: string | null;
  complexity: string | null;
  is_deferred: number;
  workflow: string | null;
  created_at: string | null;
  updated_at: string | null;
  started_at: string | null;
  closed_at: string | null;
  fixes_task_id: number | null;
  bakeoff_id: number | null;
  bakeoff_shadow: number;
  not_before: string | null;
  merge_commit_sha: string | null;
  merge_base_sha: string | null;
  scope_enforced: number;
}

export function findTask(db: Database, id: number): Task | undefined {
  return db.get<Task>("SELECT * FROM tasks WHERE id = ?", id);
}

export function requireTask(db: Database, id: number): Task {
  const task = findTask(db, id);
  if (task) return task;
  throw new TuskError("not_found", `Task ${id} not found.`, {
    hint: phrase`List the tasks with: ${tusk("task-list", "--all")}`,
  });
}

/** As `requireTask`, but also refuses a task that is Done. */
export function requireOpenTask(db: Database, id: number): Task {
  const task = requireTask(db, id);
  if (task.status !== "Done") return task;
  const hint = phrase`To work on it again: ${tusk("task-reopen", id, "--force")}`;
  throw new TuskError("refused", `Task ${id} is already Done.`, { hint });
}

/** Changes the given columns, and marks the task as updated now. */
export function changeTask(db: Database, id: number, columns: Columns): void {
  db.update("tasks", id, { ...columns, updated_at: sqlTime() });
}
