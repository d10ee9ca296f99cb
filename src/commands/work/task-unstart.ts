import { requireTask } from "../../core/tasks/task.ts";
import { unstartTask } from "../../core/work/start/unstart.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "task-unstart",
  summary: "Take back a start that no work followed",
  details: "Moves the task from In Progress to To Do and clears started_at. Prints {task, prior_status, " +
    "sessions_closed}. Exits 1 without --force. Exits 2 when the task is unknown, has another status, has " +
    "checkpoints or commits, or has an open session and --close-sessions is not given.",
  args: { id: { type: "id", help: "The task" } },
  flags: {
    force: { type: "boolean", help: "Confirm it" },
    closeSessions: { type: "boolean", help: "End its open session too" },
  },
  example: "tusk task-unstart 42 --force --close-sessions",
  writes: true,
  syncs: "around",
  output: "json",
  async run({ id, force, closeSessions }, context) {
    const project = await context.project();
    if (force) return { json: await unstartTask(project, id, { closeSessions }) };
    requireTask(project.db, id);
    const confirm = tusk("task-unstart", id, "--force", ...closeSessions ? ["--close-sessions"] : []);
    const hint = phrase`To confirm: ${confirm}`;
    return {
      errors: [new TuskError("usage", `This would erase the start time of task ${id}.`, { hint })],
      exitCode: 1,
    };
  },
});
