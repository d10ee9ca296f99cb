import { ABANDON_REASONS, abandonTask } from "../../../core/work/merge/abandon.ts";
import { defineCommand } from "../../command.ts";
import { EXIT_CODES, SESSION } from "./parameters.ts";

export default defineCommand({
  name: "abandon",
  summary: "Close a task that has nothing to ship, and delete its branch",
  details: "Leaves and deletes the task's branches, keeping uncommitted edits, and closes session and task. The " +
    "reason completed runs the open typed criteria first. Prints {task, sessions_closed, unblocked_tasks}. Exits 1 " +
    "for another reason or an unknown task, and 2, with nothing changed, when a branch has unmerged commits, a check " +
    "fails, or the task is Done.",
  args: { id: { type: "id", help: "The task" } },
  flags: {
    reason: { type: "string", required: true, choices: ABANDON_REASONS, help: "Why it closes without a merge" },
    session: SESSION,
    note: { type: "text", help: "The reasoning, kept in the task's progress" },
  },
  example: 'tusk abandon 42 --reason wont_do --note "The library does this already"',
  writes: true,
  syncs: "around",
  output: "json",
  exitCodes: EXIT_CODES,
  async run({ id, reason, session, note }, context) {
    const options = { cwd: context.host.cwd, reason, sessionId: session, note };
    return { json: await abandonTask(await context.project(), id, options) };
  },
});
