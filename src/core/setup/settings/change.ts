import { join } from "node:path";
import { linkedGitFolder } from "../../../platform/git-files.ts";
import { CONFIG_FILE } from "../../config/paths.ts";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { JsonText } from "../../../platform/fs/json-text.ts";
import { LIMITS, requireWithin } from "../../../platform/limits.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../../platform/text/json.ts";
import { describeProblem, type Problem, problemsError } from "../../../platform/text/validation.ts";
import { valueAt } from "../../config/key-path.ts";
import { readConfigText } from "../../config/load.ts";
import { type ConfigFile, findConfigProblems } from "../../config/schema.ts";
import { unreadKeyWarnings } from "../../config/unread-keys.ts";
import { appliedConfigText } from "../../store/applied-config.ts";
import type { Project } from "../../store/project.ts";
import { SCHEMA_VERSION, schemaVersion } from "../../store/schema-version.ts";
import { applyConfig } from "../../store/validation-triggers.ts";
import { rescoreForConfig } from "../../tasks/score.ts";
import { backUpConfig, saveConfig } from "./save.ts";
import * as inUse from "./values-in-use.ts";

/** A project whose config need not be valid. */
export type ConfigOwner = Pick<Project, "paths" | "db" | "report" | "snapshots">;

export interface ConfigChange {
  /** Such as `["project_libs", "ios_app"]`. Missing parents are made. */
  path: readonly string[];
  /** Undefined removes the key. */
  value: unknown;
}

/** Give a function when the changes depend on the config: it sees the file as it is once the lock is held. */
export type ConfigChanges = readonly ConfigChange[] | ((current: JsonObject) => readonly ConfigChange[]);

export interface ChangeOptions {
  dryRun?: boolean;
  /** Refuses to remove a value that open tasks use. Without it, that is a warning. */
  protectOpenTasks?: boolean;
  /** Moves the open tasks that use a removed value to this one. */
  reassign?: string;
  /** Lets faults in other keys stand, so that a bad config can be mended one key at a time. */
  mending?: boolean;
}

export interface ConfigOutcome {
  /** The new config. `project.config` still holds the old one. */
  config: ConfigFile;
  /** The keys whose values differ. A side is undefined where the key is absent. */
  changed: { key: string; before: unknown; after: unknown }[];
  reassigned: { task_id: number; summary: string; from: string; to: string }[];
  /** The copy of the old file. Null when nothing was replaced. */
  backup: string | null;
}

/**
 * The one way to write the config: checks the result, backs up the file, edits only the keys named and rebuilds the
 * triggers, all or nothing. The database's write lock puts processes in turn. Call it outside any transaction.
 */
export async function changeConfig(
  project: ConfigOwner,
  changes: ConfigChanges,
  options: ChangeOptions = {},
): Promise<ConfigOutcome> {
  const { db, paths } = project;
  // A syntax error is explained here, since nothing can be awaited under the lock.
  await parseJson(readConfigText(paths.config), paths.config, "config");
  if (options.dryRun) return db.read(() => planChange(project, changes, options).outcome);

  let restoreFile: (() => void) | undefined;
  if (paths.config !== join(paths.checkout, CONFIG_FILE) && linkedGitFolder(paths.checkout) !== undefined) {
    project.report.note(`This changes ${paths.config}, which all worktrees share. Commit it there.`);
  }
  try {
    return db.write(() => {
      const { outcome, text, isValid, moves } = planChange(project, changes, options);
      // Otherwise the first command that can open the project builds the triggers.
      if (isValid && schemaVersion(db) === SCHEMA_VERSION) {
        const earlierText = appliedConfigText(db);
        applyConfig(db, outcome.config, text);
        rescoreForConfig(db, earlierText);
      }
      if (moves) inUse.reassign(db, moves.uses, moves.target);
      if (outcome.changed.length === 0 && exists(paths.config)) return outcome;
      const backup = backUpConfig(project);
      restoreFile = saveConfig(paths.config, text);
      return { ...outcome, backup };
    });
  } catch (error) {
    restoreFile?.();
    throw error;
  }
}

interface Moves {
  uses: inUse.Use[];
  target: string;
}

interface PlannedChange {
  outcome: ConfigOutcome;
  text: string;
  isValid: boolean;
  moves: Moves | undefined;
}

function planChange(project: ConfigOwner, changes: ConfigChanges, options: ChangeOptions): PlannedChange {
  let text = readConfigText(project.paths.config);
  const before: unknown = JSON.parse(text);
  if (!isJsonObject(before)) {
    const hint = "Mend it in an editor, or move it away to go back to the committed one.";
    throw new TuskError("config", `${project.paths.config} must hold a JSON object.`, { hint });
  }

  const wanted = typeof changes === "function" ? changes(before) : changes;
  const changed: ConfigOutcome["changed"] = [];
  for (const { path, value } of wanted) {
    const old = valueAt(JSON.parse(text), path);
    if (JSON.stringify(old) === JSON.stringify(value)) continue;
    const json = new JsonText(text);
    json.set(path, value);
    text = json.text;
    changed.push({ key: path.join("."), before: old, after: value });
  }

  requireWithin(new TextEncoder().encode(text).length, LIMITS.config, "The changed config");
  const after = JSON.parse(text);
  const standing = checkResult(before, after, wanted, options);
  inUse.requireReliedOnValues(before, after);
  const moves = planMoves(project, before, after, options);
  for (const problem of standing) project.report.warn(`The config still has a fault: ${describeProblem(problem)}`);
  const wasUnread = unreadKeyWarnings(before);
  for (const warning of unreadKeyWarnings(after)) if (!wasUnread.includes(warning)) project.report.warn(warning);
  const reassigned = moves?.uses.map((use) => {
    return { task_id: use.taskId, summary: use.summary, from: use.value, to: moves.target };
  });
  const outcome = { config: after, changed, reassigned: reassigned ?? [], backup: null };
  return { outcome, text, moves, isValid: standing.every((problem) => problem.isUnknownKey) };
}

/** Refuses a result with faults of the change's making. Returns the older faults that may stand. */
function checkResult(
  before: JsonObject,
  after: JsonObject,
  wanted: readonly ConfigChange[],
  { mending }: ChangeOptions,
): Problem[] {
  const known = new Set(findConfigProblems(before).map(describeProblem));
  const written = wanted.filter(({ value }) => value !== undefined).map(({ path }) => path.join("."));
  const mayStand = (problem: Problem): boolean => {
    const isOlder = known.has(describeProblem(problem)) && !written.includes(problem.key);
    return isOlder && (problem.isUnknownKey || mending === true);
  };
  const problems = findConfigProblems(after);
  const faults = problems.filter((problem) => !mayStand(problem));
  if (faults.length > 0) {
    throw problemsError("invalid", "The new config", faults, "Nothing was changed. Mend the value.");
  }
  return problems.filter((problem) => mending || !problem.isUnknownKey);
}

function planMoves(
  { db, report }: ConfigOwner,
  before: JsonObject,
  after: JsonObject,
  options: ChangeOptions,
): Moves | undefined {
  const uses = inUse.findUses(db, before, after);
  const key = uses[0]?.key;
  if (key === undefined) return undefined;
  if (options.reassign !== undefined && uses.every((use) => use.key === key)) {
    return { uses, target: inUse.reassignmentTarget(db, after, uses, options.reassign) };
  }
  if (options.protectOpenTasks && uses.some((use) => use.wasListed)) throw inUse.inUseError(uses);
  const ids = [...new Set(uses.map((use) => use.taskId))].join(", ");
  report.warn(
    `${inUse.describeUses(uses)} (id ${ids}), but the new config does not list it. The tasks keep their values.`,
  );
  return undefined;
}
