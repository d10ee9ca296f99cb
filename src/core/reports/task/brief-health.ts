import { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { isInCheckout, namedPaths, projectPath, specPaths } from "../../tasks/named-paths.ts";
import { type Finding, findProblem } from "../../tasks/problems.ts";
import { Git } from "../../../platform/git.ts";
import { type Criterion } from "../../tasks/criteria/criterion.ts";
import { isPlainPath } from "../../tasks/scope.ts";
import type { StoredBrief } from "./brief.ts";

/** A reason not to take some part of a brief on trust. The message says what to do about it. */
export interface HealthWarning {
  code:
    | "missing_entry_point"
    | "stale_verification_spec"
    | "missing_scope_path"
    | "missing_verification_spec"
    | "no_criteria";
  message: string;
  details: Record<string, string | number | null>;
}

/** A command that negates may want its file gone, and one that changes folder has paths that start elsewhere. */
const NEGATES_OR_MOVES = /(^|[\s;&|(])(!|cd|pushd)\s/;

/** Holds a brief against the checkout as it stands. */
export async function healthWarnings(
  { db, paths: { checkout } }: Project,
  brief: StoredBrief,
): Promise<HealthWarning[]> {
  const isAbsent = (path: string): boolean => !isInCheckout(checkout, path);
  const criteria = brief.acceptance_criteria.filter(({ is_deferred }) => !is_deferred);
  return [
    ...entryPointWarnings(brief, isAbsent),
    ...await staleSpecWarnings(new Git(checkout), criteria, isAbsent),
    ...scopeWarnings(brief, isAbsent),
    ...criteriaWarnings(db, brief.task.id),
  ];
}

type PathTest = (path: string) => boolean;

function entryPointWarnings({ entry_points }: StoredBrief, isAbsent: PathTest): HealthWarning[] {
  return entry_points.flatMap(({ id, content }) => {
    const text = content.trim();
    // Tried whole first, since a path with spaces would be cut into words.
    if (!isAbsent(text)) return [];
    return entryPaths(text).filter(isAbsent).map((path) => ({
      code: "missing_entry_point",
      message: `Entry point #${id} names ${path}, which is not in this checkout. ` +
        `If it is out of date: tusk context supersede ${id}`,
      details: { context_item_id: id, path },
    }));
  });
}

/** An entry point of one word may also be a folder or a file at the top, but not a symbol such as `Cart.total`. */
function entryPaths(text: string): string[] {
  const path = /^\S{1,200}$/.test(text) ? projectPath(text) : null;
  return path !== null && /\/|^[^.]*\.[a-z]{1,4}$/.test(path) ? [path] : namedPaths(text);
}

/** A spec may name a file that the task has yet to write, so one counts as stale only if it was there once. */
async function staleSpecWarnings(git: Git, criteria: Criterion[], isAbsent: PathTest): Promise<HealthWarning[]> {
  const warnings: HealthWarning[] = [];
  for (const criterion of criteria) {
    if (NEGATES_OR_MOVES.test(criterion.verification_spec ?? "")) continue;
    for (const path of specPaths(criterion).filter(isAbsent)) {
      const lastCommit = await git.query(["--literal-pathspecs", "log", "--max-count=1", "--format=%h", "--", path]);
      if (!lastCommit && !criterion.is_completed) continue;
      warnings.push({
        code: "stale_verification_spec",
        message: `The check of criterion #${criterion.id} names ${path}, which is no longer in this checkout. ` +
          `If it has moved: tusk criteria update ${criterion.id} --spec SPEC`,
        details: { criterion_id: criterion.id, path, last_commit: lastCommit || null },
      });
    }
  }
  return warnings;
}

function scopeWarnings({ scope }: StoredBrief, isAbsent: PathTest): HealthWarning[] {
  const literal = scope.filter(({ source, pattern }) => source !== "creates" && isPlainPath(pattern));
  return literal.filter(({ pattern }) => isAbsent(pattern)).map(({ id, pattern }) => ({
    code: "missing_scope_path",
    message: `The scope names ${pattern}, which is not in this checkout. Find out whether it has moved.`,
    details: { scope_id: id, path: pattern },
  }));
}

function criteriaWarnings(db: Database, taskId: number): HealthWarning[] {
  const message = ({ reason, fix }: Finding): string => `${reason}. Mend that with: ${fix}`;
  return [
    ...findProblem(db, "no_criteria", { taskId })
      .map((found): HealthWarning => ({ code: "no_criteria", message: message(found), details: {} })),
    ...findProblem(db, "no_spec", { taskId }).map((found): HealthWarning => {
      return { code: "missing_verification_spec", message: message(found), details: { criterion_id: found.id } };
    }),
  ];
}
