import { Database } from "../../../platform/sqlite.ts";
import type { ContextItem } from "../../tasks/context-items.ts";
import {
  type ObjectiveProgress,
  objectiveProgress,
  type ObjectiveTask,
  servesObjective,
  tasksOfObjective,
} from "../../tasks/objectives.ts";

/** Where an objective stands, summed over its tasks. */
export interface ObjectiveBrief {
  objective: ObjectiveProgress;
  task_count: number;
  status_breakdown: Record<string, number>;
  tasks: ObjectiveTask[];
  /** Skipped criteria do not count. */
  criteria: { total: number; completed: number; remaining: number };
  /** Of the tasks' sessions. One that was not measured adds nothing. */
  cost: { total_cost_dollars: number; total_duration_seconds: number; session_count: number };
  /** The active ones that are tied to it. */
  context_items: ContextItem[];
}

export function objectiveBrief(db: Database, id: number): ObjectiveBrief {
  return db.read(() => {
    const objective = objectiveProgress(db, id);
    const tasks = tasksOfObjective(db, id);
    const byStatus = Map.groupBy(tasks, (task) => task.status);
    const criteria = db.get(
      `SELECT total(total_criteria) AS total, total(completed_criteria) AS completed,
         total(remaining_criteria) AS remaining
       FROM v_criteria_coverage JOIN objective_tasks USING (task_id) WHERE objective_id = ?`,
      id,
    ) as ObjectiveBrief["criteria"];
    const cost = db.get(
      `SELECT round(total(total_cost), 4) AS total_cost_dollars,
         total(total_duration_seconds) AS total_duration_seconds, total(session_count) AS session_count
       FROM task_metrics WHERE ${servesObjective("task_metrics", id)}`,
    ) as ObjectiveBrief["cost"];
    return {
      objective,
      task_count: tasks.length,
      status_breakdown: Object.fromEntries([...byStatus].map(([status, members]) => [status, members.length])),
      tasks,
      criteria,
      cost,
      context_items: db.all<ContextItem>(
        "SELECT * FROM task_context_items WHERE objective_id = ? AND status = 'active' ORDER BY id",
        id,
      ),
    };
  });
}
