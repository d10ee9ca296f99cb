import { basename, join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import type { Git } from "../../../platform/git.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireRepository, resolveCommit, withRepositoryLock } from "../../git/repository.ts";
import { taskBranches } from "../../git/task-branches.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";
import { requireTask } from "../../tasks/task.ts";
import { newBranchName } from "./branch-name.ts";
import { linkSharedFiles } from "./shared-files.ts";
import { catchUpDefault, findStartPoint } from "./start-point.ts";
import { findWorkspace, forgetWorkspace, type Workspace } from "./workspaces.ts";

export interface WorkspaceRequest {
  taskId: number;
  slug: string;
  /** The folder under which each repository's worktrees go. */
  root: string;
}

export interface WorkspaceOutcome extends Omit<Workspace, "created_at" | "updated_at"> {
  created: boolean;
}

/** Gives the task a worktree on a branch of its own, or returns the one that it has. */
export async function createWorkspace(project: Project, request: WorkspaceRequest): Promise<WorkspaceOutcome> {
  requireTask(project.db, request.taskId);
  const git = await requireRepository(project.paths.root);
  return await withRepositoryLock(git, "workspaces", async () => {
    const recorded = findWorkspace(project.db, request.taskId);
    return (recorded && await reuse(project, git, recorded)) ?? await create(project, git, request);
  });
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
  await linkSharedFiles(project, git, path);
  project.report.note(`The task's worktree was gone. Checked ${branch} out there again.`);
  return { ...outcome, created: true };
}

async function create(project: Project, git: Git, { taskId, slug, root }: WorkspaceRequest): Promise<WorkspaceOutcome> {
  const { db, report } = project;
  const branch = await newBranchName(git, taskId, slug);
  const [existing] = await taskBranches(git, taskId);
  if (existing) {
    throw new TuskError("refused", `Task ${taskId} already has the branch ${existing.name}, but no worktree.`, {
      hint: phrase`Switch to it with ${tusk("branch", taskId, slug)}, or check it out with \`git worktree add\`.`,
    });
  }
  const start = await findStartPoint(git, report);
  const parent = join(root, basename(project.paths.root));
  Deno.mkdirSync(parent, { recursive: true });
  // git reports real paths, and the record has to match them.
  const path = join(Deno.realPathSync(parent), `TASK-${taskId}-${slug.replaceAll("/", "-")}`);
  requireVacant(path);

  using guard = new InterruptGuard();
  let id: number;
  try {
    await git.output(["worktree", "add", "--quiet", "--no-track", "-b", branch, path, start.commit]);
    id = db.write(() => {
      forgetWorkspace(db, taskId);
      return db.insert("task_workspaces", { task_id: taskId, branch, workspace_path: path });
    });
  } catch (error) {
    await guard.finish(async () => {
      await git.attempt(["worktree", "remove", "--force", path]);
      await git.attempt(["update-ref", "-d", `refs/heads/${branch}`, start.commit]);
    });
    throw error;
  }
  await linkSharedFiles(project, git, path);
  await catchUpDefault(git, start, report);
  return { workspace_id: id, task_id: taskId, branch, workspace_path: path, created: true };
}

function requireVacant(path: string): void {
  if (!exists(path) || [...Deno.readDirSync(path)].length === 0) return;
  throw new TuskError("refused", `${path} already exists, and is not this task's worktree.`, {
    hint: phrase`Move it away, or choose another slug or ${flag("workspace-root")}.`,
  });
}
