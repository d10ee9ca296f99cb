import { warnIfParentIsDone } from "../../core/tasks/parents.ts";
import { reopenTask } from "../../core/tasks/reopen.ts";
import { withoutEmpty } from "../../platform/text/json.ts";
import { defineCommand } from "../command.ts";
import { OPTIONAL_TASK, taskIdOrCurrent } from "../current-task.ts";

export default defineCommand({
  name: "reopen",
  summary: "Move a task back to To Do",
  details: "Ends its sessions and keeps its criteria. Prints {task, prior_status, sessions_closed}. " +
    "Exits 2 when the task is unknown or already To Do.",
  args: { id: OPTIONAL_TASK },
  example: "tusk reopen 42",
  writes: true,
  syncs: "around",
  output: "auto",
  async run({ id }, context) {
    const project = await context.project();
    const reopened = reopenTask(project, await taskIdOrCurrent(context, id));
    warnIfParentIsDone(project, reopened.task);
    return {
      json: withoutEmpty(reopened),
      view: async (width) => [(await import("./render-task.ts")).doneLine("Reopened", reopened.task, width)],
    };
  },
});
