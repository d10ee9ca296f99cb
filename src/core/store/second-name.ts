// git may delete or replace any ignored file, but leaves its own folder alone. So the database has a hard link there,
// which holds every write at no cost. Never open it by that name: SQLite would give it a second WAL.
import { basename, dirname, join } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { pathWithin } from "../../platform/fs/containment.ts";
import { exists, removeIfPresent, replaceFile, statOrNull } from "../../platform/fs/files.ts";
import { gitLinesSync } from "../../platform/git-sync.ts";
import { quoteName } from "../../platform/sqlite.ts";
import { hintLines, phrase, tusk } from "../../platform/text/phrase.ts";
import { committedConfigText } from "../config/committed-config.ts";
import type { ProjectPaths } from "../config/paths.ts";
import { addExcludes, literalPattern, removeExcludes } from "../git/excludes.ts";
import type { Reporter } from "./project.ts";
import { readWithoutWaiting } from "./read-without-waiting.ts";
import { REPLACED_REASON, unusedSnapshotPath } from "./snapshot-names.ts";
import { keepSnapshotsInGit, placeInGit } from "./snapshots-in-git.ts";
import { appliedConfigText } from "./applied-config.ts";

/** Null where git cannot reach the database. */
export function secondName(paths: ProjectPaths): string | null {
  return placeInGit(paths, "link");
}

/** If git has deleted the database, puts it back with its snapshots, and says so. */
export function bringDatabaseBack(paths: ProjectPaths, report: Reporter): void {
  const present = statOrNull(paths.database);
  const link = present?.size ? null : secondName(paths);
  if (link === null) return;
  const kept = statOrNull(link);
  if (!kept?.size) return keepSnapshotsInGit(paths);

  // A copy, since a process that still has the old file open also has its own WAL for it.
  const draft = join(dirname(paths.database), `${basename(paths.database)}.bak.${Deno.pid}.tmp`);
  Deno.mkdirSync(dirname(draft), { recursive: true });
  try {
    Deno.copyFileSync(link, draft);
    if (!present && hasConfig(paths) && isUnused(draft)) return dropSecondName(paths);
    if (present) Deno.renameSync(draft, paths.database);
    else Deno.linkSync(draft, paths.database);
  } catch (error) {
    // Another tusk was quicker.
    if (error instanceof Deno.errors.AlreadyExists) return;
    throw error;
  } finally {
    removeIfPresent(draft);
  }
  attempt(() => {
    Deno.linkSync(paths.database, `${link}.${Deno.pid}`);
    Deno.renameSync(`${link}.${Deno.pid}`, link);
  });
  keepSnapshotsInGit(paths);
  bringConfigBack(paths);
  const afresh = tusk("init", "--force");
  report.note(phrase`${paths.database} was gone. Brought it back from git's folder. For an empty one: ${afresh}`);
}

/** Nothing is lost with a database that has never been written to, so one that somebody deletes stays deleted. */
function isUnused(path: string): boolean {
  let isEmpty = false;
  attempt(() => {
    isEmpty = readWithoutWaiting(path, (db) => {
      const tables = db.column<string>("SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'tusk_meta'");
      return tables.every((name) => !db.get(`SELECT 1 FROM ${quoteName(name)}`));
    });
  });
  return isEmpty;
}

function hasConfig({ config }: ProjectPaths): boolean {
  return exists(config) || committedConfigText(config) !== null;
}

/** A config that was never committed goes the same way, and the database remembers it. */
function bringConfigBack(paths: ProjectPaths): void {
  attempt(() => {
    if (hasConfig(paths)) return;
    const text = readWithoutWaiting(paths.database, appliedConfigText);
    if (text !== undefined) replaceFile(paths.config, text);
  });
}

/**
 * Gives the database its second name if it lacks one. Where that name is all that is left of another database, its
 * tasks are saved first. Call it while this process has no connection: reading the file would drop SQLite's locks.
 */
export function protectDatabase(paths: ProjectPaths, report: Reporter, { writes }: { writes: boolean }): void {
  const link = secondName(paths);
  if (link === null) return;
  const [present, kept] = [statOrNull(paths.database), statOrNull(link)];
  if (!present || (kept && kept.ino === present.ino)) return;

  if (kept?.size && !hasSameBytes(link, paths.database)) {
    if (isTracked(paths)) return reportReplacedByGit(paths, link, report, writes);
    const saved = saveSecondName(paths);
    const back = tusk("restore", basename(saved ?? ""));
    if (saved) report.warn(phrase`Another file has taken the place of ${paths.database}. To go back: ${back}`);
  }
  attempt(() => {
    ignoreDatabase(paths);
    Deno.mkdirSync(dirname(link), { recursive: true });
    if (kept) removeIfPresent(link);
    Deno.linkSync(Deno.realPathSync(paths.database), link);
    // A project that commits its database expects a pull to replace it.
    if (isTracked(paths)) removeIfPresent(link);
  });
  keepSnapshotsInGit(paths);
}

/** Turns the second name into a snapshot, for a database that is being replaced. Null when there is none to save. */
export function saveSecondName(paths: ProjectPaths): string | null {
  const link = secondName(paths);
  if (link === null || !statOrNull(link)?.size) return null;
  keepSnapshotsInGit(paths);
  const snapshot = unusedSnapshotPath(paths, REPLACED_REASON);
  const isSaved = attempt(() => {
    Deno.mkdirSync(paths.backups, { recursive: true });
    Deno.renameSync(link, snapshot);
  });
  keepSnapshotsInGit(paths);
  return isSaved ? snapshot : null;
}

/** A write to git's copy would be lost with the next switch, so only reading goes on. */
function reportReplacedByGit(paths: ProjectPaths, link: string, report: Reporter, writes: boolean): void {
  const message = `git has replaced ${paths.database} with a copy that this commit tracks.`;
  const hint = hintLines(
    "Your own tasks come back once you switch to a branch that does not track it.",
    phrase`To have them here: ${tusk("restore", "--latest", "--yes")}. To give them up for git's copy, delete ${link}`,
  );
  if (writes) throw new TuskError("refused", message, { hint });
  report.warn(hintLines(message, hint));
}

function isTracked({ root, database }: ProjectPaths): boolean {
  return gitLinesSync(root, ["--literal-pathspecs", "ls-files", "--", database]).length > 0;
}

function hasSameBytes(one: string, other: string): boolean {
  if (Deno.statSync(one).size !== Deno.statSync(other).size) return false;
  const [first, second] = [Deno.readFileSync(one), Deno.readFileSync(other)];
  return first.every((byte, index) => byte === second[index]);
}

/** The rules in git's info/exclude, which hold on every branch. */
export function databasePatterns({ root, database, backups }: ProjectPaths): string[] {
  const pattern = (path: string): string => literalPattern(pathWithin(path, root) ?? "");
  return [
    ...["", "-wal", "-shm", "-journal", ".bak.*"].map((suffix) => pattern(database) + suffix),
    `${pattern(backups)}/`,
  ];
}

function ignoreDatabase(paths: ProjectPaths): void {
  if (paths.gitFolder !== null) addExcludes(paths.gitFolder, databasePatterns(paths));
}

/** For a project whose tasks are being deleted: takes out all that is kept of them in git's folder. */
export function forgetDatabase(paths: ProjectPaths): void {
  const link = secondName(paths);
  if (link === null || paths.gitFolder === null) return;
  for (const path of [link, placeInGit(paths, "backups") ?? link]) removeIfPresent(path);
  attempt(() => Deno.removeSync(dirname(link)));
  removeExcludes(paths.gitFolder, databasePatterns(paths));
}

/** git's folder is read-only in Codex's sandbox, and some file systems have no hard links. Neither stops a command. */
function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

/** Before a restore: if the database was deleted or replaced, its last state becomes the newest snapshot. */
export function saveLostDatabase(paths: ProjectPaths): void {
  const link = secondName(paths);
  keepSnapshotsInGit(paths);
  if (link !== null && statOrNull(link)?.ino !== statOrNull(paths.database)?.ino) saveSecondName(paths);
}

/** For a database that is about to be replaced on purpose, and has been saved. */
export function dropSecondName(paths: ProjectPaths): void {
  attempt(() => removeIfPresent(secondName(paths) ?? ""));
}
