import { type Columns, Database } from "../../src/platform/sqlite.ts";
import type { Workspace } from "./workspace.ts";

export const PAST = "2020-01-01 00:00:00";

/** Stores tasks as raw SQL would: unscored, with no criteria. A string is a summary. */
export function storeTasks(workspace: Workspace, ...tasks: (string | Columns)[]) {
  using db = new Database(workspace.path("tusk/tasks.db"));
  db.write(() => {
    for (const task of tasks) {
      db.insert("tasks", typeof task === "string" ? { summary: task } : { summary: "Task", ...task });
    }
  });
}

export function ids(rows: { id: number }[]) {
  return rows.map((row) => row.id);
}
