import { type Excerpt, LISTED_COLUMNS, listTasks } from "../../core/tasks/list.ts";
import type { Task } from "../../core/tasks/task.ts";
import { defineCommand } from "../command.ts";
import { table } from "../table.ts";
import { FILTER_FLAGS } from "./filter-flags.ts";
import { LIMIT_FLAG, noteIfCut } from "./limit.ts";

export default defineCommand({
  name: "task-list",
  summary: "List tasks, best score first",
  details: "Filters combine. Tasks that are Done show only with --all or --status. When --limit cuts the " +
    "list, a note on standard error gives the total, and the JSON stays an array.",
  flags: {
    ...FILTER_FLAGS,
    limit: LIMIT_FLAG,
    format: { type: "string", choices: ["text", "json"], help: "What to print" },
  },
  example: 'tusk task-list --status "In Progress"',
  writes: false,
  output: "text",
  async run({ format, limit, ...filter }, context) {
    const project = await context.project();
    const list = <Column extends keyof Task>(columns: readonly Column[]): Excerpt<Pick<Task, Column>> => {
      const excerpt = listTasks(project, columns, filter, limit);
      noteIfCut(context, excerpt.tasks.length, excerpt.total);
      return excerpt;
    };
    // Each form reads only its own columns, and only if it is the one printed.
    return {
      format,
      get json() {
        return list(LISTED_COLUMNS).tasks;
      },
      text() {
        const { tasks, total } = list(["id", "status", "priority", "complexity", "domain", "assignee", "summary"]);
        return total === 0 ? "No tasks found." : table(tasks, {
          ID: (task) => task.id,
          Status: (task) => task.status,
          Priority: (task) => task.priority,
          Size: (task) => task.complexity,
          Domain: (task) => task.domain,
          Assignee: (task) => task.assignee,
          Summary: (task) => task.summary,
        });
      },
    };
  },
});
