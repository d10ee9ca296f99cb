import { Git } from "../../../platform/git.ts";
import { type Criterion, isOpen, isTyped } from "../../tasks/criteria/criterion.ts";
import type { StoredBrief } from "./brief.ts";
import { isInCheckout, namedPaths, projectPath, specPaths } from "./named-paths.ts";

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
export async function healthWarnings(checkout: string, brief: StoredBrief): Promise<HealthWarning[]> {
  const isAbsent = (path: string): boolean => !isInCheckout(checkout, path);
  const criteria = brief.acceptance_criteria.filter(({ is_deferred }) => !is_deferred);
  return [
    ...entryPointWarnings(brief, isAbsent),
    ...await staleSpecWarnings(new Git(checkout), criteria, isAbsent),
    ...scopeWarnings(brief, isAbsent),
    ...(brief.task.status === "Done" ? [] : criteriaWarnings(brief.task.id, criteria)),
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
  const literal = scope.filter(({ source, pattern }) => source !== "creates" && !/[*?{]/.test(pattern));
  return literal.filter(({ pattern }) => isAbsent(pattern)).map(({ id, pattern }) => ({
    code: "missing_scope_path",
    message: `The scope names ${pattern}, which is not in this checkout. Find out whether it has moved.`,
    details: { scope_id: id, path: pattern },
  }));
}

function criteriaWarnings(taskId: number, criteria: readonly Criterion[]): HealthWarning[] {
  if (criteria.length === 0) {
    const message = `Nothing says when the task is done. Add a criterion with: tusk criteria add ${taskId} "TEXT"`;
    return [{ code: "no_criteria", message, details: {} }];
  }
  const unrunnable = criteria.filter((one) => isOpen(one) && isTyped(one) && !one.verification_spec?.trim());
  return unrunnable.map(({ id }) => ({
    code: "missing_verification_spec",
    message: `Criterion #${id} cannot pass without a spec. Give it one with: tusk criteria update ${id} --spec SPEC`,
    details: { criterion_id: id },
  }));
}
