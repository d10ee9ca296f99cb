import { join } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { DamagedDatabaseError } from "../../../platform/sqlite-errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { shellQuote } from "../../../platform/text/shell-quote.ts";
import { plural } from "../../../platform/text/text.ts";
import { parseConfig, readConfigText } from "../../config/load.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { candidatesForLatest, checkSnapshot } from "../../store/backup/catalog.ts";
import { requireIntact } from "../../store/damage.ts";
import { inspectFile } from "../../store/file-state.ts";
import { upgradeConfig } from "../../store/legacy/upgrade-config.ts";
import { hasDatabase } from "../../store/open.ts";
import { readWithoutWaiting } from "../../store/read-without-waiting.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import { fault, type Finding, ok, type Subject, warning } from "./finding.ts";

const RESTORE = "tusk restore --latest";

export async function checkConfig({ paths }: Subject): Promise<Finding[]> {
  if (!exists(paths.config)) return [ok("There is no tusk/config.json, so the defaults apply.")];
  const stored = readConfigText(paths.config);
  // The Python tusk's config is converted along with its database.
  const text = hasPythonDatabase(paths) ? (await upgradeConfig(stored, paths.config)).text : stored;
  const findings: Finding[] = [];
  const mend = `Correct or remove the key in ${paths.config}, then run: tusk validate`;
  await parseConfig(text, paths.config, { onUnknownKey: (problem) => findings.push(warning(problem, mend)) });
  return findings.length > 0 ? findings : [ok("tusk/config.json is valid.")];
}

function hasPythonDatabase(paths: ProjectPaths): boolean {
  try {
    return hasDatabase(paths) &&
      readWithoutWaiting(paths.database, (db) => inspectFile(db, SCHEMA_VERSION)).kind === "python";
  } catch {
    // The database's own check reports it.
    return false;
  }
}

export function checkDatabase({ paths }: Subject): Finding[] {
  if (!hasDatabase(paths)) return [fault(`No task database at ${paths.database}`, mendForEmpty(paths))];
  try {
    return readWithoutWaiting(paths.database, (db) => examine(db, paths));
  } catch (error) {
    if (!(error instanceof DamagedDatabaseError)) throw error;
    return [damaged(error.message, paths)];
  }
}

function examine(db: Database, paths: ProjectPaths): Finding[] {
  const { kind, version } = inspectFile(db, SCHEMA_VERSION);
  requireIntact(db);
  if (kind === "empty") return [fault(`${db.path} has no tables.`, mendForEmpty(paths))];
  if (kind !== "current") {
    return [warning(`The schema is at version ${version}; this tusk uses ${SCHEMA_VERSION}.`, "tusk migrate")];
  }
  const tasks = plural(db.value<number>("SELECT count(*) FROM tasks") ?? 0, "task");
  const orphans = db.all("PRAGMA foreign_key_check").length;
  if (orphans === 0) return [ok(`Intact, schema version ${version}, ${tasks}.`)];
  const mend = 'Delete or correct the rows listed by: tusk "PRAGMA foreign_key_check"';
  return [warning(`${plural(orphans, "row refers", "rows refer")} to something that was deleted.`, mend)];
}

function damaged(message: string, paths: ProjectPaths): Finding {
  if (hasSoundSnapshot(paths)) return fault(`${message} A snapshot lacks the changes made after it.`, RESTORE);
  const advice =
    "No sound snapshot was found. Give tusk restore a copy of your own, or start anew, which keeps the file.";
  return fault(`${message} ${advice}`, "tusk init --force");
}

function mendForEmpty(paths: ProjectPaths): string {
  return hasSoundSnapshot(paths) ? RESTORE : "tusk init";
}

function hasSoundSnapshot(paths: ProjectPaths): boolean {
  return candidatesForLatest(paths).some((snapshot) => checkSnapshot(snapshot).problem === null);
}

export async function checkIgnored({ paths: { root, database } }: Subject): Promise<Finding[]> {
  if (!exists(join(root, ".git"))) return [];
  const git = new Git(root);
  if (await git.query(["--literal-pathspecs", "ls-files", "--", database])) {
    const mend = `git -C ${shellQuote(root)} rm --cached -- ${shellQuote(database)}`;
    return [warning("git tracks the database, so switching branches can replace your tasks.", mend)];
  }
  const { code } = await git.attempt(["check-ignore", "--quiet", "--", database]);
  if (code === 1) return [warning("git does not ignore the database.", "tusk init")];
  // Any other failure means that the file lies outside the repository, or that git's own check has found a fault.
  return code === 0 ? [ok("git ignores the database.")] : [];
}
