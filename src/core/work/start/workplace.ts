import { exists } from "../../../platform/fs/files.ts";
import { requireRepository } from "../../git/repository.ts";
import { currentBranch, parseTaskBranch } from "../../git/task-branches.ts";
import { defaultBranch } from "../../git/upstream.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";
import type { Task } from "../../tasks/task.ts";
import { slugOf } from "../branch/branch-name.ts";
import { createWorkspace } from "../branch/create-workspace.ts";
import { switchToTaskBranch } from "../branch/switch-branch.ts";
import { findWorkspace } from "../branch/workspaces.ts";

/** Where the work on a task is to be done. */
export interface Workplace {
  branch: string;
  /** The top of the checkout that has the branch. */
  workspace_path: string;
  base_branch: string;
  /** The stash entry that holds the edits which were made on another task's branch. */
  stash: string | null;
}

/**
 * Switches to the task's branch, or makes its worktree under `worktreeRoot`. A task that has a worktree is resumed there.
 * Edits come along to the branch, unless they were made on another task's.
 */
export async function prepareWorkplace(
  project: Project,
  task: Task,
  options: { worktree: boolean; worktreeRoot(): string },
): Promise<Workplace> {
  const { db, paths, report } = project;
  const git = await requireRepository(paths.checkout);
  const slug = slugOf(task.summary);
  const withBase = async (place: Omit<Workplace, "base_branch">): Promise<Workplace> => {
    return { ...place, base_branch: await defaultBranch(git) };
  };
  const recorded = findWorkspace(db, task.id);
  if (options.worktree || (recorded && exists(recorded.workspace_path) && await worktreeOn(git, recorded.branch))) {
    const request = { taskId: task.id, slug, root: options.worktreeRoot(), adoptsBranch: true };
    const { branch, workspace_path } = await createWorkspace(project, request);
    return await withBase({ branch, workspace_path, stash: null });
  }
  const carryEdits = (parseTaskBranch(await currentBranch(git) ?? "") ?? task.id) === task.id;
  const { branch, stash } = await switchToTaskBranch(paths, { task, slug, carryEdits }, report);
  return await withBase({ branch, workspace_path: git.cwd, stash });
}
