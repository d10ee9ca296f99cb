import { pageOf } from "../../../core/reports/task/page.ts";
import { withoutEmpty } from "../../../platform/text/json.ts";
import { defineCommand } from "../../command.ts";
import { OPTIONAL_TASK, taskIdOrCurrent } from "../../current-task.ts";

export default defineCommand({
  name: "show",
  aliases: ["view"],
  summary: "Show a task, with its criteria, children and comments",
  details:
    "Prints {task, state, criteria, labels, comments, parent, children, depends_on, dependents, objectives, holds, claim, " +
    "branch, workspace_path, checkpoint}, less what is empty. state is ready, in_progress, blocked or done; holds " +
    "says what keeps it from being ready, and checkpoint is the newest. Exits 2 for an unknown task.",
  args: { id: OPTIONAL_TASK },
  example: "tusk show 42",
  writes: false,
  output: "auto",
  async run({ id }, context) {
    const page = await pageOf(await context.project(), await taskIdOrCurrent(context, id));
    return {
      json: withoutEmpty(page),
      view: async (width) => (await import("./render-page.ts")).renderPage(page, width),
    };
  },
});
