import type { ProjectPaths } from "../../../core/config/paths.ts";
import type { TaskStamp } from "../../../core/git/task-stamp.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import { readWithoutWaiting } from "../../../core/store/read-without-waiting.ts";
import { findTask } from "../../../core/tasks/task.ts";
import { switchToTaskBranch } from "../../../core/work/branch/switch-branch.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "branch",
  summary: "Switch to a task's branch, making it from the latest default branch",
  details: "Prints the branch's name, feature/TASK-<id>-<slug>. If the task has a branch, that one is used whatever " +
    "SLUG says. Your edits to tracked files go to the stash and stay there; untracked files and tusk's own stay put. With --json: " +
    "{task_id, branch, created, stash}. Exits 1 for bad usage and 2 for any other failure, which changes nothing.",
  args: {
    task: { type: "id", help: "The task" },
    slug: { type: "string", help: "A few words for the name, joined by dashes" },
  },
  flags: { popStash: { type: "boolean", help: "Take uncommitted edits along to the branch" } },
  example: "tusk branch 7 add-login",
  writes: true,
  output: "text",
  exitCodes: { usage: 1 },
  async run({ task, slug, popStash }, { paths, report }) {
    const outcome = await switchToTaskBranch(paths, { task: stampOf(paths, task), slug, carryEdits: popStash }, report);
    return { json: outcome, text: () => outcome.branch };
  },
});

/** The task need not exist, nor a database that can be read. */
function stampOf(paths: ProjectPaths, id: number): TaskStamp {
  const unknown = { id, created_at: null };
  try {
    return (hasDatabase(paths) && readWithoutWaiting(paths.database, (db) => findTask(db, id))) || unknown;
  } catch {
    return unknown;
  }
}
