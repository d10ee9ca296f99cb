import { posix } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { mayLeaveFolder, PathSet } from "../../platform/fs/containment.ts";
import { expandBraces, globMatcher, splitGlobs } from "../../platform/fs/glob.ts";
import { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { requireText } from "../../platform/text/text.ts";
import type { Project } from "../store/project.ts";
import type { TableRow } from "../store/tables/tables.ts";
import { requireTask } from "./task.ts";

// A task's scope is the paths that it means to change. It refuses nothing: `commit` warns of a file outside it.

export const SCOPE_SOURCES = ["operator_declared", "expanded_mid_task", "creates"] as const;

export type ScopeRow = TableRow<"task_scope">;

export interface NewScopeRow {
  pattern: string;
  source: typeof SCOPE_SOURCES[number] | "unbounded";
  reason?: string;
}

/** The scope that a new task is given. An item of either list may hold several patterns, separated by commas. */
export interface DeclaredScope {
  scope?: readonly string[];
  creates?: readonly string[];
  unbounded?: boolean;
}

/** By id. */
export function scopeOf(db: Database, taskId: number): ScopeRow[] {
  return db.all<ScopeRow>("SELECT * FROM task_scope WHERE task_id = ? ORDER BY id", taskId);
}

export function isUnbounded(rows: readonly ScopeRow[]): boolean {
  return rows.some(({ source }) => source === "unbounded");
}

export function isPlainPath(pattern: string): boolean {
  return !/[*?{]/.test(pattern);
}

/** What to store for a typed path or glob. Refuses one that names nothing inside the project. */
export function scopePattern(typed: string): string {
  const pattern = posix.normalize(requireText(typed, "pattern").trim()).replace(/\/$/, "");
  // A pattern that could never be matched is refused now, not at the next commit.
  expandBraces([pattern]);
  if (pattern !== "." && !mayLeaveFolder(typed.trim()) && !/[\r\n]/.test(pattern)) return pattern;
  throw new TuskError("invalid", `The pattern ${JSON.stringify(typed)} is not a path inside the project.`, {
    hint: "Write it from the top of the repository, as in src/login.ts or 'docs/**'.",
  });
}

export function declaredRows({ scope = [], creates = [], unbounded }: DeclaredScope): NewScopeRow[] {
  const rows = (lists: readonly string[], source: NewScopeRow["source"]): NewScopeRow[] => {
    return lists.flatMap(splitGlobs).map((typed) => ({ pattern: scopePattern(typed), source }));
  };
  return [
    ...rows(scope, "operator_declared"),
    ...rows(creates, "creates"),
    ...rows(unbounded ? ["**"] : [], "unbounded"),
  ];
}

/** Stores the row, unless the task has that pattern: then it returns the first row with it. */
export function addScopeRow(db: Database, taskId: number, row: NewScopeRow): ScopeRow {
  return db.write(() => {
    requireTask(db, taskId);
    const same = scopeOf(db, taskId).find(({ pattern }) => pattern === row.pattern);
    if (same && row.source !== "unbounded") return same;
    return requireScopeRow(db, db.insert("task_scope", { task_id: taskId, ...row }));
  });
}

/** Returns the row as it was. */
export function removeScopeRow(db: Database, id: number): ScopeRow {
  return db.write(() => {
    const row = requireScopeRow(db, id);
    db.run("DELETE FROM task_scope WHERE id = ?", id);
    return row;
  });
}

/** The files that the task's scope leaves out. A task with no rows leaves out none. */
export function filesOutsideScope({ db, config }: Project, taskId: number, files: readonly string[]): string[] {
  const rows = scopeOf(db, taskId);
  if (rows.length === 0 || isUnbounded(rows)) return [];
  const patterns = [...rows.map(({ pattern }) => String(pattern)), ...config.scope?.always_allowed ?? []];
  const folders = new PathSet(patterns);
  const matchers = patterns.map((pattern) => globMatcher(pattern, { crossSlashes: true }));
  return files.filter((file) => !folders.covers(file) && !matchers.some((matches) => matches(file)));
}

function requireScopeRow(db: Database, id: number): ScopeRow {
  const row = db.get<ScopeRow>("SELECT * FROM task_scope WHERE id = ?", id);
  if (row) return row;
  const hint = phrase`Give the row's id, not its task's. They are shown by: ${tusk("scope list", "TASK")}`;
  throw new TuskError("not_found", `Scope row ${id} not found.`, { hint });
}
