import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { gitDirectory, requireRepository, resolveCommit, withRepositoryLock } from "../../git/repository.ts";
import { taskBranches } from "../../git/task-branches.ts";
import { repairWorktrees, worktreeOn } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { newBranchName } from "./branch-name.ts";
import { prepareWorktree } from "./prepare-worktree.ts";
import { catchUpDefault, findStartPoint } from "./start-point.ts";
import { findWorkspace, forgetWorkspace, projectWorktrees, type Workspace } from "./workspaces.ts";

export interface WorkspaceRequest {
  taskId: number;
  slug: string;
  /** The folder under which each repository's worktrees go. */
  root: string;
  /** Takes a branch that the task has already, where that would otherwise be refused. */
  adoptsBranch?: boolean;
}

export interface WorkspaceOutcome extends Omit<Workspace, "created_at" | "updated_at"> {
  created: boolean;
}

/**
 * Gives the task a worktree on a branch of its own, or returns the one that it has.
 * If the set-up command fails, this throws and the worktree stays. The next call runs the command again.
 */
export async function createWorkspace(project: Project, request: WorkspaceRequest): Promise<WorkspaceOutcome> {
  const { db, paths } = project;
  const task = requireTask(db, request.taskId);
  const git = await requireRepository(paths.isBare ? paths.checkout : paths.root);
  const outcome = await withRepositoryLock(git, "workspaces", async () => {
    await repairWorktrees(git);
    const recorded = findWorkspace(db, task.id);
    return (recorded && await reuse(project, git, recorded)) ?? await create(project, git, task, request);
  });

  // Outside the lock, so that several worktrees can install at once.
  const unprepared = join(await gitDirectory(new Git(outcome.workspace_path)), "tusk-unprepared");
  if (outcome.created) replaceFile(unprepared, "");
  const failure = exists(unprepared) ? await prepareWorktree(project, outcome.workspace_path) : undefined;
  if (failure) throw failure;
  removeIfPresent(unprepared);
  return outcome;
}

/** Follows a worktree that was moved, and checks out again one that was deleted. Null when its branch is gone too. */
async function reuse(project: Project, git: Git, recorded: Workspace): Promise<WorkspaceOutcome | null> {
  const { workspace_id, task_id, branch, workspace_path: path } = recorded;
  const outcome = { workspace_id, task_id, branch, workspace_path: path, created: false };
  if (exists(join(path, ".git"))) return outcome;

  const holder = await worktreeOn(git, branch);
  if (holder && !holder.isMain && exists(holder.path)) {
    const move = "UPDATE task_workspaces SET workspace_path = ?, updated_at = datetime('now') WHERE id = ?";
    project.db.write(() => project.db.run(move, holder.path, workspace_id));
    return { ...outcome, workspace_path: holder.path };
  }
  if (await resolveCommit(git, `refs/heads/${branch}`) === null) return null;

  requireVacant(path);
  if (holder?.isPrunable) await git.output(["worktree", "remove", holder.path]);
  await git.output(["worktree", "add", "--quiet", path, branch]);
  project.report.note(`The task's worktree was gone. Checked ${branch} out there again.`);
  return { ...outcome, created: true };
}

async function create(project: Project, git: Git, task: Task, request: WorkspaceRequest): Promise<WorkspaceOutcome> {
  const { db, report } = project;
  const { taskId, slug, root } = request;
  const [existing] = await taskBranches(git, task);
  const holder = existing && await worktreeOn(git, existing.name);
  if (existing && (holder || !request.adoptsBranch)) {
    const hint = holder
      ? `Work on it in ${holder.path}, or switch that checkout to another branch first.`
      : phrase`Switch to it with ${tusk("branch", taskId, slug)}, or run: ${tusk("start", taskId, "--worktree")}`;
    throw new TuskError("refused", `Task ${taskId} already has the branch ${existing.name}, but no worktree.`, {
      hint,
    });
  }
  const name = existing?.name ?? await newBranchName(git, taskId, slug);
  const start = existing ? null : await findStartPoint(git, report, task);
  const branch = start?.pushed?.name ?? name;
  const commit = start?.pushed?.hash ?? start?.commit;
  const parent = projectWorktrees(root, project.paths);
  Deno.mkdirSync(parent, { recursive: true });
  // git reports real paths, and the record has to match them.
  const path = join(Deno.realPathSync(parent), `TASK-${taskId}-${slug.replaceAll("/", "-")}`);
  requireVacant(path);

  using guard = new InterruptGuard();
  let id: number;
  try {
    await git.output([
      "worktree",
      "add",
      "--quiet",
      ...commit ? ["--no-track", "-b", branch, path, commit] : [path, branch],
    ]);
    id = db.write(() => {
      forgetWorkspace(db, taskId);
      return db.insert("task_workspaces", { task_id: taskId, branch, workspace_path: path });
    });
  } catch (error) {
    await guard.finish(async () => {
      await git.attempt(["worktree", "remove", "--force", path]);
      if (commit) await git.attempt(["update-ref", "-d", `refs/heads/${branch}`, commit]);
    });
    throw error;
  }
  if (start) await catchUpDefault(git, start, report);
  return { workspace_id: id, task_id: taskId, branch, workspace_path: path, created: true };
}

function requireVacant(path: string): void {
  if (!exists(path) || [...Deno.readDirSync(path)].length === 0) return;
  throw new TuskError("refused", `${path} already exists, and is not this task's worktree.`, {
    hint: phrase`Move it away, or choose another slug or ${flag("workspace-root")}.`,
  });
}
