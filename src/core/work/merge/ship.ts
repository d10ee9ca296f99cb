import { isWithin } from "../../../platform/fs/containment.ts";
import { realPathOrNull } from "../../../platform/fs/files.ts";
import { isCheckout } from "../../../platform/git-files.ts";
import { Git } from "../../../platform/git.ts";
import { finishSkillRun } from "../../cost/finish-skill-run.ts";
import { listWorktrees } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";
import type { ClosedTask } from "../../tasks/close.ts";
import { requireTask } from "../../tasks/task.ts";
import { findWorkspace } from "../branch/workspaces.ts";
import { type MergeOptions, mergeTask } from "./merge.ts";

/**
 * All that `tusk finish` does: merges with a rebase where needed, and ends the task's skill runs.
 * Returns the project as seen from a checkout that still exists, since the task's worktree is removed.
 */
export async function shipTask(
  given: Project,
  taskId: number,
  options: Omit<MergeOptions, "rebase" | "command">,
): Promise<{ project: Project; closed: ClosedTask }> {
  const { db } = given;
  const project = await outsideWorktree(given, taskId, options.cwd);
  const task = requireTask(db, taskId);
  const openRuns = (): number[] =>
    db.column("SELECT id FROM skill_runs WHERE task_id = ? AND ended_at IS NULL ORDER BY id DESC", taskId);
  const wasCutShort = task.status === "Done" && task.closed_reason === "completed" && openRuns().length > 0;
  const closed = wasCutShort
    ? { task, sessions_closed: 0, unblocked_tasks: [] }
    : await mergeTask(project, taskId, { ...options, rebase: true, command: "finish" });
  for (const id of openRuns()) finishSkillRun(project, id, undefined);
  return { project, closed };
}

/** git cannot go on working in a worktree that it has removed. */
async function outsideWorktree(project: Project, taskId: number, cwd: string): Promise<Project> {
  const { db, paths } = project;
  const checkout = realPathOrNull(paths.checkout) ?? paths.checkout;
  if (findWorkspace(db, taskId)?.workspace_path !== checkout || isWithin(realPathOrNull(cwd) ?? cwd, checkout)) {
    return project;
  }
  const others = (await listWorktrees(new Git(checkout))).map(({ path }) => path).filter((path) => path !== checkout);
  const other = [...paths.isBare ? [] : [paths.root], ...others].find(isCheckout);
  return other === undefined ? project : { ...project, paths: { ...paths, checkout: other } };
}
