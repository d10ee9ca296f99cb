import { defineCommand } from "../command.ts";
import { draftOf, NEW_TASK_FLAGS, storeDraft } from "./new-task.ts";

export default defineCommand({
  name: "task-insert",
  summary: "Create a task with its acceptance criteria",
  details: "Prints {task_id, summary, criteria_ids}. It needs at least one criterion. Unless told otherwise, the " +
    "task is a Medium feature of size M. When an open task looks the same, nothing is stored: it exits 1 and prints " +
    "{duplicate, matched_task_id, matched_summary, similarity}.",
  args: {
    summary: { type: "text", help: "What is to be done, in a line" },
    description: { type: "text", help: "Why it matters" },
  },
  flags: NEW_TASK_FLAGS,
  example: 'tusk task-insert "Add a changelog" "Users ask what changed" --criteria "Lists the last release"',
  writes: true,
  syncs: "itself",
  output: "json",
  async run(input, context) {
    const outcome = await storeDraft(context, await draftOf(input, input.summary, input.description), input);
    return { json: outcome, exitCode: "duplicate" in outcome ? 1 : 0 };
  },
});
