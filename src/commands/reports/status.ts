import { overviewOf } from "../../core/reports/task/overview.ts";
import { syncReminder } from "../../core/sync/automatic.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "status",
  summary: "Show what is in progress, ready and blocked",
  details: "This is what tusk does with no arguments. A task in progress shows who holds it, its branch and its next " +
    "steps. Each list gives its true total.",
  flags: { limit: { type: "integer", min: 1, default: 10, help: "The most tasks to show in each list" } },
  example: "tusk status",
  writes: false,
  output: "auto",
  async run({ limit }, context) {
    const project = await context.project();
    const overview = await overviewOf(project, limit);
    const reminder = syncReminder(project);
    if (reminder) context.report.note(reminder);
    return {
      json: overview,
      view: async (width) => (await import("./render-status.ts")).renderStatus(overview, width),
    };
  },
});
