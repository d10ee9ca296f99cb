import { parseTime, sqlTime } from "../../platform/clock.ts";

/** What git needs to know of a task. */
export interface TaskStamp {
  id: number;
  created_at: string | null;
}

/** Whether a moment, as the database stores times, came before the task was made. */
export function predates(moment: string, task: TaskStamp): boolean {
  const created = parseTime(task.created_at ?? "");
  return created !== null && moment < sqlTime(created);
}
