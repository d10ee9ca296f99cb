import { Git } from "../../../platform/git.ts";
import { parseTaskBranch } from "../../git/task-branches.ts";
import type { Project } from "../../store/project.ts";
import { findWorkspace } from "../../work/branch/workspaces.ts";

/** Where a task's work is. Null for what it does not have. */
export interface WorkPlace {
  branch: string | null;
  workspace_path: string | null;
}

/** Looks up a task's worktree, or else its branch with the newest commit. It asks git once, for all tasks. */
export async function workPlaces({ db, paths }: Project): Promise<(taskId: number) => WorkPlace> {
  const oldestFirst = ["for-each-ref", "--sort=committerdate", "--format=%(refname:lstrip=2)", "refs/heads"];
  const names = (await new Git(paths.checkout).query(oldestFirst))?.split("\n") ?? [];
  const branches = new Map(names.map((name) => [parseTaskBranch(name), name]));
  return (taskId) => {
    const workspace = findWorkspace(db, taskId);
    const branch = workspace?.branch ?? branches.get(taskId) ?? null;
    return { branch, workspace_path: workspace?.workspace_path ?? null };
  };
}
