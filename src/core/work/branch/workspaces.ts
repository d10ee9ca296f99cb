import { basename, join } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import { destinationOf } from "../../../platform/fs/locations.ts";
import type { Database } from "../../../platform/sqlite.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { requireRepository } from "../../git/repository.ts";
import { listWorktrees } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";
import type { TableRow } from "../../store/tables/tables.ts";

/** tusk's record of the worktree that it made for a task. */
export interface Workspace extends Omit<TableRow<"task_workspaces">, "id"> {
  workspace_id: number;
}

export interface WorkspaceState extends Workspace {
  exists_on_disk: boolean;
  /** Where git has the branch checked out. */
  live_workspace_path: string | null;
}

const SELECT =
  "SELECT id AS workspace_id, task_id, branch, workspace_path, created_at, updated_at FROM task_workspaces";

export function findWorkspace(db: Database, taskId: number): Workspace | undefined {
  return db.get<Workspace>(`${SELECT} WHERE task_id = ? ORDER BY id DESC`, taskId);
}

/** Drops the record of a task's worktree. The folder and the branch are the caller's business. */
export function forgetWorkspace(db: Database, taskId: number): void {
  db.run("DELETE FROM task_workspaces WHERE task_id = ?", taskId);
}

export async function listWorkspaces({ db, paths }: Project): Promise<WorkspaceState[]> {
  const workspaces = db.all<Workspace>(`${SELECT} ORDER BY id`);
  const worktrees = await listWorktrees(await requireRepository(paths.isBare ? paths.checkout : paths.root));
  return workspaces.map((workspace) => ({
    ...workspace,
    exists_on_disk: exists(workspace.workspace_path),
    live_workspace_path: worktrees.find(({ branch }) => branch === workspace.branch)?.path ?? null,
  }));
}

/** Forgets the workspaces that neither the disk nor git knows of, and returns them. */
export async function pruneWorkspaces(project: Project, options: { dryRun: boolean }): Promise<WorkspaceState[]> {
  const { db, report } = project;
  const missing = (await listWorkspaces(project)).filter((workspace) => !workspace.exists_on_disk);
  for (const { live_workspace_path: path } of missing) {
    if (path === null || exists(path)) continue;
    report.note(`${path} is gone, but git still lists it. Run \`git worktree prune\` first.`);
  }
  const gone = missing.filter((workspace) => workspace.live_workspace_path === null);
  if (!options.dryRun) {
    db.write(() => gone.forEach(({ workspace_id: id }) => db.run("DELETE FROM task_workspaces WHERE id = ?", id)));
  }
  return gone;
}

/** The folder under `root` that holds a project's worktrees. */
export function projectWorktrees(root: string, paths: ProjectPaths): string {
  return destinationOf(join(root, basename(paths.root)));
}
