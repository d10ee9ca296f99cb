import { addComment } from "../../core/tasks/comments.ts";
import { requireTask } from "../../core/tasks/task.ts";
import { Git } from "../../platform/git.ts";
import { withoutEmpty } from "../../platform/text/json.ts";
import { defineCommand } from "../command.ts";
import { OPTIONAL_TASK, taskIdOrCurrent } from "../current-task.ts";

export default defineCommand({
  name: "comment",
  summary: "Add a comment to a task",
  details:
    "The task may be Done. The author is TUSK_ACTOR, or else the agent or user who runs the command. A comment " +
    "is never edited. Prints {id, task_id, author, body, created_at}. Exits 2 for an unknown task.",
  args: { id: OPTIONAL_TASK, body: { type: "text", aliases: ["m", "b"], placeholder: "TEXT", help: "What to say" } },
  example: 'tusk comment 42 "The old paint has lead in it"',
  writes: true,
  output: "auto",
  async run({ id, body }, context) {
    const { db, recorder, paths } = await context.project();
    const author = recorder.actor ?? await new Git(paths.checkout).query(["config", "user.name"]);
    const comment = addComment(db, await taskIdOrCurrent(context, id), { author, body });
    return {
      json: withoutEmpty(comment),
      async view(width) {
        const { doneLine } = await import("./render-task.ts");
        return [doneLine("Commented on", requireTask(db, comment.task_id), width)];
      },
    };
  },
});
