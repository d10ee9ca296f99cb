import { measureSession } from "../../core/cost/sessions.ts";
import { openSessionOf } from "../../core/tasks/sessions.ts";
import { finishTask } from "../../core/work/close/gate.ts";
import { defineCommand } from "../command.ts";
import { TIMEOUT } from "../tasks/criteria/parameters.ts";

export default defineCommand({
  name: "task-done",
  summary: "Close a task, once its criteria are met",
  details: "Prints {task, sessions_closed, unblocked_tasks}. Only the reason completed looks at criteria. " +
    "If HEAD reaches a commit tagged [TASK-<id>], open typed criteria are run, and when all pass every open " +
    "criterion is credited to that commit. With no such commit, an open criterion refuses. So does a typed one " +
    "that was completed without a commit. Exits 1 for a bad reason, 2 for a task that is unknown or already Done, " +
    "and 3 when criteria keep it open.",
  args: { id: { type: "id", help: "The task" } },
  flags: {
    reason: { type: "string", required: true, help: "completed, expired, wont_do, duplicate, or one from the config" },
    force: { type: "boolean", help: "Close it whatever its criteria say, and record that in its progress" },
    timeout: TIMEOUT,
  },
  example: "tusk task-done 42 --reason completed",
  writes: true,
  syncs: "around",
  output: "json",
  exitCodes: { invalid: 1 },
  async run({ id, reason, force, timeout }, context) {
    const project = await context.project();
    const session = openSessionOf(project.db, id);
    const closed = await finishTask(project, id, { reason, force, timeoutSeconds: timeout });
    if (session) await measureSession(project, session.id);
    return { json: closed };
  },
});
