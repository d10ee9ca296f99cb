import { detailsOf } from "../../../core/reports/task/details.ts";
import { findTask } from "../../../core/tasks/task.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "task-get-multi",
  summary: "Show several tasks at once",
  details: "Prints an array of what task-get prints, in the order given. Unknown ids are left out.",
  args: { ids: { type: "id", multiple: true, placeholder: "ID", help: "The tasks" } },
  example: "tusk task-get-multi 4 7 12",
  writes: false,
  output: "json",
  async run({ ids }, context) {
    const { db } = await context.project();
    return { json: db.read(() => ids.flatMap((id) => findTask(db, id) ?? []).map((task) => detailsOf(db, task))) };
  },
});
