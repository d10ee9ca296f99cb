import { recordCheckpoint } from "../../core/work/checkpoint.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "progress",
  summary: "Record where the work on a task stands",
  details: "Stores a checkpoint about HEAD, which task-start and task-brief hand to whoever goes on. Prints {id, " +
    "task_id, commit_hash, commit_message, files_changed, next_steps, note}. Exits 2 for an unknown or Done task.",
  args: { id: { type: "id", help: "The task" } },
  flags: {
    nextSteps: { type: "text", help: "What is left to do" },
    note: { type: "text", help: "Why the work so far is as it is" },
  },
  example: 'tusk progress 42 --next-steps "Show the error under the password field"',
  writes: true,
  output: "json",
  async run({ id, ...texts }, context) {
    return { json: await recordCheckpoint(await context.project(), id, texts) };
  },
});
