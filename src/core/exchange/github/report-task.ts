import { Git } from "../../../platform/git.ts";
import { currentBranch, parseTaskBranch } from "../../git/task-branches.ts";
import type { Project } from "../../store/project.ts";
import { findTask, type Task } from "../../tasks/task.ts";

/** The task that the checked-out branch is for. Null on any other branch, and for a task that this database lacks. */
export async function taskOfCurrentBranch({ db, paths }: Project): Promise<Task | null> {
  const branch = await currentBranch(new Git(paths.checkout));
  const id = branch === null ? null : parseTaskBranch(branch);
  return id === null ? null : findTask(db, id) ?? null;
}
