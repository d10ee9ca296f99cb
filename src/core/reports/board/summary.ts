import { basename } from "node:path";
import { sqlTime } from "../../../platform/clock.ts";
import { selectMany } from "../../../platform/sqlite-bulk.ts";
import { scaleOf } from "../../config/scales.ts";
import { allowedValues } from "../../config/settings.ts";
import { costReport } from "../../cost/report.ts";
import type { Project } from "../../store/project.ts";
import { listObjectives, tasksOfObjective } from "../../tasks/objectives.ts";
import { weeklyVelocity } from "../health/velocity.ts";
import type { BoardSummary, DashboardDependency } from "./data.ts";
import { taskIs } from "../../tasks/state.ts";

const DEPENDENCIES = `
  task_dependencies
  JOIN tasks task ON task.id = task_id AND ${taskIs.notShadow("task")}
  JOIN tasks upstream ON upstream.id = depends_on_id AND ${taskIs.notShadow("upstream")}
  ORDER BY task_id, depends_on_id`;

export function boardSummary({ db, paths, config }: Project): BoardSummary {
  const { cost_dollars, measured, unmeasured, estimated, by_task, by_skill, by_model } = costReport(db);
  return {
    project: basename(paths.root),
    generated_at: sqlTime(),
    priorities: [...scaleOf(config, "priorities")],
    choices: {
      task_type: [...allowedValues(config, "task_types")],
      complexity: [...allowedValues(config, "complexity")],
      domain: [...allowedValues(config, "domains")],
      assignee: [...allowedValues(config, "agents")],
    },
    objectives: listObjectives(db, "active").map(({ id, summary }) => {
      return { id, summary, task_ids: tasksOfObjective(db, id).map((task) => task.id) };
    }),
    dependencies: selectMany<DashboardDependency>(db, ["task_id", "depends_on_id", "relationship_type"], DEPENDENCIES),
    throughput: weeklyVelocity(db).reverse(),
    cost: { cost_dollars, measured, unmeasured, estimated, by_task, by_skill, by_model },
  };
}
