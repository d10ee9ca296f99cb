import { bestReadyTask } from "../../../core/tasks/select.ts";
import { defineCommand } from "../../command.ts";
import { nothingReady } from "../../tasks/nothing-ready.ts";
import show from "./show.ts";

export default defineCommand({
  name: "next",
  summary: "Show the task that start would take, without claiming it",
  details: "Active work comes before deferred work, then the best score. Prints what tusk show does. " +
    "Exits 1 when no task is ready.",
  example: "tusk next",
  writes: false,
  output: "auto",
  async run(_input, context) {
    const task = bestReadyTask(await context.project());
    return task ? await show.run({ id: task.id }, context) : nothingReady(context.report);
  },
});
