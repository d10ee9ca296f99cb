import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Columns, Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { TableRow } from "../store/tables/tables.ts";

/** An upgraded database may add columns of its own. */
export type Task = TableRow<"tasks">;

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
