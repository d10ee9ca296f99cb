import { readHistory } from "../../../core/tasks/history/steps.ts";
import { requireTask } from "../../../core/tasks/task.ts";
import { defineCommand } from "../../command.ts";
import { renderStep } from "./render.ts";

export default defineCommand({
  name: "history",
  summary: "Show who changed tasks and what belongs to them, and when",
  details: "Prints the steps, newest first: [{id, at, actor, command, is_complete, is_undone, undoes, snapshot, " +
    "changes}]. A change is {table, action, task_id, row_id, at, fields}, and fields maps each column to {old, new}. " +
    "A change made outside tusk has a null command. Exits 2 when the task is unknown and has no history.",
  args: { id: { type: "id", optional: true, help: "Only this task, which may have been deleted" } },
  flags: { limit: { type: "integer", min: 1, default: 20, help: "How many steps to show" } },
  example: "tusk history 42",
  writes: false,
  output: "auto",
  async run({ id, limit }, context) {
    const { db } = await context.project();
    const steps = readHistory(db, { taskId: id, limit });
    if (id !== undefined && steps.length === 0) requireTask(db, id);
    return { json: steps, text: () => steps.map(renderStep).join("\n\n") || "No changes are on record." };
  },
});
