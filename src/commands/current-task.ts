import { currentBranch, parseTaskBranch } from "../core/git/task-branches.ts";
import { TuskError } from "../platform/errors.ts";
import { Git } from "../platform/git.ts";
import { phrase, tusk } from "../platform/text/phrase.ts";
import type { Parameter } from "./command.ts";
import type { Context } from "./context.ts";

/** The argument that `taskIdOrCurrent` fills in. */
export const OPTIONAL_TASK = {
  type: "id",
  optional: true,
  help: "The task; on its branch or in its worktree it can be left out",
} as const satisfies Parameter;

/** The id that was given, or else that of the task whose branch or worktree the command runs in. */
export async function taskIdOrCurrent(context: Context, id: number | undefined): Promise<number> {
  const found = id ?? await currentTaskId(context);
  if (found !== null) return found;
  throw new TuskError("usage", "No task id was given, and this is not a task's branch or worktree.", {
    hint: phrase`Give the id. See what is in progress with: ${tusk("status")}`,
  });
}

/** The branch decides. A worktree counts when it is on no task's branch, as during a rebase. */
export async function currentTaskId(context: Context): Promise<number | null> {
  const { db, paths } = await context.project();
  const branch = await currentBranch(new Git(paths.checkout));
  const sql = "SELECT task_id FROM task_workspaces WHERE workspace_path IN (?, ?) ORDER BY id DESC";
  return parseTaskBranch(branch ?? "") ?? db.value<number>(sql, paths.checkout, Deno.realPathSync(paths.checkout)) ??
    null;
}
