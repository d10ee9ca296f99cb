import { overviewOf } from "../../core/reports/task/overview.ts";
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
    const overview = await overviewOf(await context.project(), limit);
    return {
      json: overview,
      view: async (width) => (await import("./render-status.ts")).renderStatus(overview, width),
    };
  },
});
