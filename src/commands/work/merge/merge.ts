import { mergeTask } from "../../../core/work/merge/merge.ts";
import { defineCommand } from "../../command.ts";
import { EXIT_CODES, MERGE_FLAGS, mergeOptions, SESSION } from "./parameters.ts";

export default defineCommand({
  name: "merge",
  summary: "Ship a task's branch and close the task",
  details:
    "Runs the tests and every runnable criterion on the commit that will become the default branch, unless they " +
    "have passed on those very files. Then it fast-forwards that branch, pushes, deletes the task's branch, and closes " +
    "session and task. Uncommitted work is kept. Merges from several worktrees take turns; give each --rebase. " +
    "Without a remote that answers, it merges locally and says what was not pushed. After any failure the task is " +
    "still open, and the same command finishes the job. Prints {task, sessions_closed, unblocked_tasks}. Exits 1 for " +
    "bad usage, an unknown task, or no single branch to merge. Exits 2 when the task is Done, a check fails, a " +
    "must_fix finding is open, some of its work would stay behind, the branches have diverged, or git or gh fails.",
  args: { id: { type: "id", help: "The task" } },
  flags: {
    session: SESSION,
    rebase: { type: "boolean", help: "Rebase onto the default branch first, if that has moved on" },
    ...MERGE_FLAGS,
  },
  example: "tusk merge 42 --rebase",
  writes: true,
  syncs: "around",
  output: "json",
  exitCodes: EXIT_CODES,
  async run({ id, session, rebase, ...flags }, context) {
    const options = { ...mergeOptions(flags, context), sessionId: session, rebase };
    return { json: await mergeTask(await context.project(), id, options) };
  },
});
