import type { Database } from "../../../platform/sqlite.ts";
import { plural } from "../../../platform/text/text.ts";
import { LAST_ACTIVITY } from "../../tasks/claims.ts";
import { progressOf } from "../../tasks/progress.ts";
import { taskIs } from "../../tasks/state.ts";
import { boundedList, excerpt } from "./bounded-list.ts";

const MOST_TASKS = 5;
const MOST_CRITERIA = 3;

interface StartedTask {
  id: number;
  summary: string;
  open_criteria: number;
}

const OPEN_CRITERIA = "acceptance_criteria WHERE is_completed IS NOT 1 AND is_deferred IS NOT 1";

/** What an agent should know at the start of a conversation. Null when nothing is in progress. */
export function describeWorkInProgress(db: Database): string | null {
  const tasks = startedTasks(db);
  if (tasks.length === 0) return null;
  const items = tasks.slice(0, MOST_TASKS).map((task) => {
    const nextSteps = progressOf(db, task.id).find((row) => row.next_steps?.trim())?.next_steps;
    return nextSteps ? `${headline(task)}\n  Next steps: ${excerpt(nextSteps, 500)}` : headline(task);
  });
  return [
    `tusk has ${plural(tasks.length, "task")} in progress. This is stored background, not a request to work on it.`,
    ...boundedList(items, tasks.length, "tusk task-list"),
    "To pick one up, read: tusk task-brief ID",
  ].join("\n");
}

/** What is still unproven when the agent stops. Null when nothing is. */
export function describeOpenCriteria(db: Database): string | null {
  const tasks = startedTasks(db).filter((task) => task.open_criteria > 0);
  if (tasks.length === 0) return null;
  const items = tasks.slice(0, MOST_TASKS).map((task) => {
    const sql = `SELECT criterion FROM ${OPEN_CRITERIA} AND task_id = ? ORDER BY id LIMIT ${MOST_CRITERIA}`;
    const criteria = db.column<string>(sql, task.id).map((criterion) => `[ ] ${excerpt(criterion, 100)}`);
    return [headline(task), ...boundedList(criteria, task.open_criteria, `tusk criteria list ${task.id}`)].join("\n  ");
  });
  return ["tusk: work in progress has open criteria.", ...boundedList(items, tasks.length, "tusk task-list")].join(
    "\n",
  );
}

/** The most recently worked on come first. */
function startedTasks(db: Database): StartedTask[] {
  return db.all<StartedTask>(
    `SELECT id, summary, (SELECT count(*) FROM ${OPEN_CRITERIA} AND task_id = task.id) AS open_criteria
     FROM tasks task WHERE ${taskIs.inProgress("task")}
     ORDER BY ${LAST_ACTIVITY} DESC, id DESC`,
  );
}

function headline({ id, summary, open_criteria }: StartedTask): string {
  return `- TASK-${id}: ${excerpt(summary, 120)} (${plural(open_criteria, "open criterion", "open criteria")})`;
}
