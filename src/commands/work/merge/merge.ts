import { mergeTask } from "../../../core/work/merge/merge.ts";
import { defineCommand } from "../../command.ts";
import { TIMEOUT } from "../../tasks/criteria/parameters.ts";
import { EXIT_CODES, SESSION } from "./parameters.ts";

export default defineCommand({
  name: "merge",
  summary: "Ship a task's branch and close the task",
  details: "Runs the open typed criteria on the task branch, fast-forwards the default branch to it, pushes, deletes " +
    "the branch, and closes session and task. Uncommitted edits are kept. Merges from several worktrees take turns; " +
    "give each --rebase. Without an origin that answers, it merges locally and says what was not pushed. After any " +
    "failure the task is still open, and the same command finishes the job. Prints {task, sessions_closed, " +
    "unblocked_tasks}. Exits 1 for bad usage, an unknown task, or no single branch to merge, and 2 when the task is " +
    "Done, a check fails, the branches have diverged or conflict, or git or gh fails.",
  args: { id: { type: "id", help: "The task" } },
  flags: {
    session: SESSION,
    rebase: { type: "boolean", help: "Rebase onto the default branch first, if that has moved on" },
    pr: { type: "boolean", help: "Squash a pull request with gh instead (the default when merge.mode is pr)" },
    prNumber: { type: "integer", min: 1, placeholder: "N", help: "The pull request; implies --pr" },
    timeout: TIMEOUT,
  },
  example: "tusk merge 42 --rebase",
  writes: true,
  output: "json",
  exitCodes: EXIT_CODES,
  async run({ id, session, rebase, pr, prNumber, timeout }, context) {
    const closed = await mergeTask(await context.project(), id, {
      cwd: context.host.cwd,
      sessionId: session,
      rebase,
      pr,
      prNumber,
      timeoutSeconds: timeout,
      confirm: (question) => context.confirm(question),
    });
    return { json: closed };
  },
});
