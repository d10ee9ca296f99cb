import { briefOf } from "../../../core/reports/task/brief.ts";
import { defineCommand } from "../../command.ts";
import { REPORT_FORMAT } from "./formats.ts";
import { renderBrief } from "./render-brief.ts";

export default defineCommand({
  name: "task-brief",
  summary: "Gather all that is needed to take up a task",
  details: "Prints {task, acceptance_criteria, verification_specs, scope, entry_points, dependencies, holds, " +
    "labels, comments, parent, children, progress, objectives, context, context_health_warnings}, with active context items only. A warning, such as " +
    "an entry point that no longer exists, does not change the exit status. Exits 1 for an unknown task.",
  args: { id: { type: "id", help: "The task" } },
  flags: { format: REPORT_FORMAT },
  example: "tusk task-brief 42 --format markdown",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ id, format }, context) {
    const brief = await briefOf(await context.project(), id);
    return { json: brief, text: () => renderBrief(brief), format: format === "markdown" ? "text" : "json" };
  },
});
