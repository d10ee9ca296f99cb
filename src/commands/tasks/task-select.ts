import { bestReadyTask } from "../../core/tasks/select.ts";
import { unstartedMentionWarnings } from "../../core/work/start/start-warnings.ts";
import { defineCommand } from "../command.ts";
import { nothingReady } from "./nothing-ready.ts";

export default defineCommand({
  name: "task-select",
  summary: "Show the best ready task, without starting it",
  details: "Exits 1 when no task is ready.",
  flags: {
    maxComplexity: { type: "string", placeholder: "SIZE", help: "Only tasks of this size or less" },
    excludeIds: { type: "id", multiple: true, placeholder: "ID,ID", help: "Pass over these tasks" },
  },
  example: "tusk task-select --max-complexity M",
  writes: false,
  output: "json",
  async run(selection, context) {
    const project = await context.project();
    const { db, report } = project;
    const task = bestReadyTask(project, selection);
    if (!task) return nothingReady(report);
    for (const warning of unstartedMentionWarnings(db, task)) report.warn(warning);
    const { id, summary, priority, priority_score, domain, assignee, complexity, description } = task;
    return { json: { id, summary, priority, priority_score, domain, assignee, complexity, description } };
  },
});
