import { summarizeTask } from "../../../core/reports/task/summary.ts";
import { defineCommand } from "../../command.ts";
import { REPORT_FORMAT } from "./formats.ts";
import { renderSummary } from "./render-summary.ts";

export default defineCommand({
  name: "task-summary",
  summary: "Show what a task cost, how long it took and what it changed",
  details: "Prints {task_id, prefixed_id, summary, status, closed_reason, cost, tokens, duration, diff, criteria, " +
    "review_passes, reopen_count}. cost.total sums the task's measured skill runs, and is null when it has runs " +
    "but none was measured. Exits 1 for an unknown task.",
  args: { id: { type: "id", help: "The task" } },
  flags: { format: REPORT_FORMAT },
  example: "tusk task-summary 42 --format markdown",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ id, format }, context) {
    const summary = await summarizeTask(await context.project(), id);
    return { json: summary, text: () => renderSummary(summary), format: format === "markdown" ? "text" : "json" };
  },
});
