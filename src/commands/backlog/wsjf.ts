import { rankBacklog } from "../../core/backlog/rank.ts";
import type { BacklogTask } from "../../core/tasks/list.ts";
import { defineCommand } from "../command.ts";
import { table } from "../table.ts";
import { taskColumns } from "../tasks/task-columns.ts";

const COLUMNS = taskColumns<BacklogTask>({ Size: (task) => task.complexity, Score: (task) => task.priority_score });

export default defineCommand({
  name: "wsjf",
  summary: "Rescore every open task and show the ranking",
  details: "Commands keep scores current; this is for after raw SQL. Prints the count, then the open tasks, best " +
    "first. With --json: {updated, tasks}.",
  example: "tusk wsjf",
  writes: true,
  output: "text",
  async run(_input, context) {
    const project = await context.project();
    const { scored: updated, ranking: tasks } = rankBacklog(project);
    // Scripts match this line, so it says "tasks" even of one.
    const count = `WSJF scoring complete: ${updated} tasks updated`;
    return {
      json: { updated, tasks },
      text: () => (tasks.length === 0 ? count : `${count}\n\n${table(tasks, COLUMNS)}`),
    };
  },
});
