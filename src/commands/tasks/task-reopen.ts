import { reopenTask } from "../../core/tasks/reopen.ts";
import { requireTask } from "../../core/tasks/task.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "task-reopen",
  summary: "Move a task back to To Do",
  details: "Ends its sessions and keeps its criteria. Prints {task, prior_status, sessions_closed}. " +
    "Exits 1 without --force, and 2 when the task is unknown or already To Do.",
  args: { id: { type: "id", help: "The task" } },
  flags: { force: { type: "boolean", help: "Confirm it" } },
  example: "tusk task-reopen 42 --force",
  writes: true,
  syncs: "around",
  output: "json",
  async run({ id, force }, context) {
    const project = await context.project();
    if (force) return { json: reopenTask(project, id) };
    const { status } = requireTask(project.db, id);
    context.report.note(
      phrase`Task ${id} is ${status}. To move it back to To Do: ${tusk("task-reopen", id, "--force")}`,
    );
    return { exitCode: 1 };
  },
});
