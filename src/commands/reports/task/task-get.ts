import { detailsOf } from "../../../core/reports/task/details.ts";
import { requireTask } from "../../../core/tasks/task.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "task-get",
  summary: "Show a task with its criteria and progress",
  details:
    "Prints {task, acceptance_criteria, task_progress, summary, claim, labels, comments, children, objectives}. For a " +
    "task in progress, claim says who holds it, as tusk claims does; otherwise it is null. A terminal gets what " +
    "tusk show prints. Exits 1 when there is no such task.",
  args: { id: { type: "id", help: "The task" } },
  example: "tusk task-get 42",
  writes: false,
  output: "auto",
  exitCodes: { not_found: 1 },
  async run({ id }, context) {
    const project = await context.project();
    const { db } = project;
    return {
      json: db.read(() => detailsOf(db, requireTask(db, id))),
      view: async (width) => (await import("./render-page.ts")).viewOfTask(project, id, width),
    };
  },
});
