import { TuskError } from "../../../platform/errors.ts";
import type { Columns, Database } from "../../../platform/sqlite.ts";
import { flag, joinMessages, phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import type { TableRow } from "../../store/tables/tables.ts";
import { filesMatching, parseGlobs } from "./globs.ts";
import { patternAdvice, requireValidPattern } from "./pattern.ts";

export type LintRule = TableRow<"lint_rules">;

export interface RuleFields {
  pattern: string;
  /** Comma-separated. */
  globs: string;
  message: string;
  blocking?: boolean;
  skill?: string;
}

export function isBlocking(rule: LintRule): boolean {
  return Boolean(rule.is_blocking) && rule.enforcement !== "advisory";
}

export function listRules(db: Database): LintRule[] {
  return db.all<LintRule>("SELECT * FROM lint_rules ORDER BY id");
}

export async function addRule(project: Project, fields: RuleFields): Promise<LintRule> {
  const { db } = project;
  const columns = await checkedColumns(project, fields);
  return db.write(() => requireRule(db, db.insert("lint_rules", columns)));
}

/** Adds a rule that is meant to block, but only warns until it is updated to be blocking. */
export async function proposeRule(
  project: Project,
  { findingId, ...fields }: Omit<RuleFields, "blocking"> & { findingId?: number },
): Promise<LintRule> {
  const { db } = project;
  const columns = await checkedColumns(project, { ...fields, blocking: true });
  return db.write(() => {
    if (findingId !== undefined && !db.get("SELECT 1 FROM retro_findings WHERE id = ?", findingId)) {
      const hint = phrase`See them with: ${tusk("sql", "SELECT id, summary FROM retro_findings")}`;
      throw new TuskError("not_found", `Retro finding ${findingId} not found.`, { hint });
    }
    return requireRule(
      db,
      db.insert("lint_rules", { ...columns, enforcement: "advisory", source_finding_id: findingId }),
    );
  });
}

/** Changes only what is given, and returns the rule as it now is. */
export async function updateRule(project: Project, id: number, changes: Partial<RuleFields>): Promise<LintRule> {
  const { db } = project;
  requireRule(db, id);
  if (Object.values(changes).every((value) => value === undefined)) {
    const flags = ["grep-pattern", "file-glob", "message", "blocking", "no-blocking", "skill"].map(flag);
    const hint = phrase`Give one of ${joinMessages(flags, ", ")}.`;
    throw new TuskError("usage", "Nothing to update.", { hint });
  }
  const columns = await checkedColumns(project, changes);
  return db.write(() => {
    db.update("lint_rules", id, columns);
    return requireRule(db, id);
  });
}

/** Returns the rule as it was. */
export function removeRule(db: Database, id: number): LintRule {
  return db.write(() => {
    const rule = requireRule(db, id);
    db.run("DELETE FROM lint_rules WHERE id = ?", id);
    return rule;
  });
}

function requireRule(db: Database, id: number): LintRule {
  const rule = db.get<LintRule>("SELECT * FROM lint_rules WHERE id = ?", id);
  if (rule) return rule;
  throw new TuskError("not_found", `Lint rule ${id} not found.`, {
    hint: phrase`List them with: ${tusk("lint-rule list")}`,
  });
}

async function checkedColumns({ paths, report }: Project, fields: Partial<RuleFields>): Promise<Columns> {
  const { pattern, globs, message, blocking, skill } = fields;
  if (message !== undefined) requireText(message, "message");
  if (pattern !== undefined) {
    await requireValidPattern(pattern, paths.checkout);
    for (const advice of patternAdvice(pattern)) report.warn(advice);
  }
  if (globs !== undefined && (await filesMatching(paths.checkout, parseGlobs(globs))).size === 0) {
    report.warn(`No file matches ${globs} yet. Globs start at the top of the repository, and only ** spans folders.`);
  }
  return {
    grep_pattern: pattern,
    file_glob: globs,
    message,
    is_blocking: blocking === undefined ? undefined : Number(blocking),
    enforcement: blocking ? "enforcing" : undefined,
    source_skill: skill === "" ? null : skill,
  };
}
