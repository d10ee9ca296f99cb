import { join } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { exists } from "../../platform/fs/files.ts";
import { Git } from "../../platform/git.ts";
import { Database } from "../../platform/sqlite.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import type { Project } from "../store/project.ts";
import { criteriaOf } from "../tasks/criteria/criterion.ts";
import { isCheckpoint, progressOf } from "../tasks/progress.ts";
import {
  addScopeRow,
  isPlainPath,
  isUnbounded,
  SCOPE_SOURCES,
  scopeOf,
  scopePattern,
  type ScopeRow,
} from "../tasks/scope.ts";
import { requireTask } from "../tasks/task.ts";
import { findWorkspace } from "./branch/workspaces.ts";

export interface Widening {
  pattern: string;
  reason?: string;
  /** By default, it goes by whether the work has begun. */
  source?: typeof SCOPE_SOURCES[number];
}

/** What an unbounded task gives in place of a row. */
export type NeedlessRow = Pick<ScopeRow, "task_id" | "pattern"> & {
  source: "unbounded";
  unbounded: true;
  note: string;
};

/** Adds a pattern to a task's scope. A plain path must exist, unless the task creates it. */
export async function widenScope(
  project: Project,
  taskId: number,
  widening: Widening,
): Promise<ScopeRow | NeedlessRow> {
  const { db } = project;
  requireTask(db, taskId);
  const pattern = scopePattern(widening.pattern);
  const rows = scopeOf(db, taskId);
  if (isUnbounded(rows)) {
    const note = "The task may change any path, so nothing was stored.";
    return { task_id: taskId, pattern, source: "unbounded", unbounded: true, note };
  }
  const source = widening.source ?? (hasBegun(db, taskId) ? "expanded_mid_task" : "operator_declared");
  const isNew = rows.every((row) => row.pattern !== pattern);
  if (isNew && source !== "creates" && isPlainPath(pattern)) await requirePath(project, taskId, pattern);
  return addScopeRow(db, taskId, { pattern, source, reason: widening.reason });
}

function hasBegun(db: Database, taskId: number): boolean {
  return progressOf(db, taskId).some(isCheckpoint) || criteriaOf(db, taskId).some(({ commit_hash }) => commit_hash);
}

async function requirePath({ db, paths }: Project, taskId: number, path: string): Promise<void> {
  const worktree = findWorkspace(db, taskId)?.workspace_path;
  const checkout = worktree !== undefined && exists(worktree) ? worktree : paths.checkout;
  if (exists(join(checkout, path)) || await new Git(checkout).query(["cat-file", "-e", `HEAD:${path}`]) !== null) {
    return;
  }
  throw new TuskError("invalid", `${path} is not in ${checkout}.`, {
    hint: phrase`Write it from the top of the repository. For a new file, pass ${flag("source")} creates.`,
  });
}
