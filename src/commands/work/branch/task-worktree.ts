import { createWorkspace } from "../../../core/work/branch/create-workspace.ts";
import { listWorkspaces, pruneWorkspaces, type WorkspaceState } from "../../../core/work/branch/workspaces.ts";
import { plural } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";
import { LIST_FORMAT } from "../../reports/task/formats.ts";
import { table, type TableColumns, tableOr } from "../../table.ts";
import { worktreeRoot } from "./worktree-root.ts";
import { reconcile } from "./reconcile.ts";

const COLUMNS: TableColumns<WorkspaceState> = {
  Task: (workspace) => `#${workspace.task_id}`,
  Branch: (workspace) => workspace.branch,
  Folder: ({ workspace_path: path, exists_on_disk: exists }) => (exists ? path : `${path} (gone)`),
};

const create = defineCommand({
  name: "task-worktree create",
  summary: "Give a task a checkout and a branch of its own",
  details: "The folder is <root>/<repository>/TASK-<id>-<slug>. Prints {workspace_id, task_id, branch, " +
    "workspace_path, created}; a repeat prints the same worktree with created false. It gets its submodules, the hooks, and links to dependencies and .env files, or runs worktree.setup_command. Exits 1 for an unknown task, " +
    "and 2 if the task has a branch that no worktree was made for.",
  args: {
    task: { type: "id", help: "The task" },
    slug: { type: "string", help: "A few words for the branch and the folder, joined by dashes" },
  },
  flags: {
    workspaceRoot: {
      type: "string",
      placeholder: "DIR",
      help: "Where worktrees go (default: TUSK_WORKTREE_ROOT, else ~/.tusk/worktrees)",
    },
  },
  example: "tusk task-worktree create 7 add-login",
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ task, slug, workspaceRoot }, context) {
    const root = worktreeRoot(workspaceRoot, context);
    return { json: await createWorkspace(await context.project(), { taskId: task, slug, root }) };
  },
});

const list = defineCommand({
  name: "task-worktree list",
  summary: "List the tasks' worktrees",
  details: "As JSON: [{workspace_id, task_id, branch, workspace_path, exists_on_disk, live_workspace_path, " +
    "created_at, updated_at}]. live_workspace_path is where git has the branch checked out, or null.",
  flags: { format: LIST_FORMAT },
  example: "tusk task-worktree list",
  writes: false,
  output: "auto",
  async run({ format }, context) {
    const workspaces = await listWorkspaces(await context.project());
    return { json: workspaces, format, text: () => tableOr("No task has a worktree.", workspaces, COLUMNS) };
  },
});

const prune = defineCommand({
  name: "task-worktree prune",
  summary: "Forget worktrees that are gone from both the disk and git",
  details: "Never deletes a folder or a branch. As JSON: {dry_run, removed_count, removed}.",
  flags: { dryRun: { type: "boolean", help: "Only show what would be forgotten" }, format: LIST_FORMAT },
  example: "tusk task-worktree prune --dry-run",
  writes: true,
  output: "auto",
  async run({ dryRun, format }, context) {
    const removed = await pruneWorkspaces(await context.project(), { dryRun });
    const count = `${dryRun ? "Would forget" : "Forgot"} ${plural(removed.length, "worktree")}.`;
    return {
      json: { dry_run: dryRun, removed_count: removed.length, removed },
      format,
      text: () => (removed.length === 0 ? count : `${count}\n\n${table(removed, COLUMNS)}`),
    };
  },
});

export default [create, list, prune, reconcile];
