import { basename, join } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { exists, isDirectory } from "../../platform/fs/files.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { ProjectPaths } from "../config/paths.ts";

// A snapshot is named `<database>.<UTC day>[-<time>]-<reason>`, so that names sort by age.

/** Today's daily snapshot has a fixed name, so one look at the folder tells whether it is due. */
export function dailySnapshotPath(paths: ProjectPaths): string {
  return join(paths.backups, `${basename(paths.database)}.${new Date().toISOString().slice(0, 10)}-daily`);
}

/** A name in the backups folder for a copy of `file` that is made now. */
export function snapshotPath(paths: ProjectPaths, file: string, reason: string): string {
  const moment = new Date().toISOString().replace("T", "-").replace(/[:.Z]/g, "");
  const label = reason.toLowerCase().match(/[a-z0-9]+/g)?.join("-") ?? "snapshot";
  return join(paths.backups, `${basename(file)}.${moment}-${label}`);
}

/** The reason of the copies made before an upgrade. They are the only way back, so they never expire. */
export const UPGRADE_REASON = "upgrade";

/** The reason of a backup that the user asked for. It never expires either. */
export const MANUAL_REASON = "manual";

/** The reason of a database that another file replaced, or that was deleted: its last state. It never expires. */
export const REPLACED_REASON = "last-state";

/** The reasons of what a restore replaced. Such a file holds work that no snapshot has, so it never expires. */
export const SET_ASIDE_REASONS = { healthy: "before-restore", damaged: "damaged" };

/** As `snapshotPath` for the database, but never the name of an existing file. */
export function unusedSnapshotPath(paths: ProjectPaths, reason: string): string {
  let path: string;
  do path = snapshotPath(paths, paths.database, reason); while (exists(path));
  return path;
}

/** The names in the backups folder that may be copies of the database, whoever made them. */
export function snapshotNames(paths: ProjectPaths): string[] {
  if (!isDirectory(paths.backups)) return [];
  return Array.from(Deno.readDirSync(paths.backups), ({ name }) => name).filter((name) => isCopyName(paths, name));
}

function isCopyName(paths: ProjectPaths, name: string): boolean {
  return name.startsWith(`${basename(paths.database)}.`) && !/-(wal|shm|journal)$/.test(name);
}

/** What a name made here tells. A daily snapshot's time is the start of its day. Null for any other name. */
export function parseSnapshotName(paths: ProjectPaths, name: string): { takenAt: Date; reason: string } | null {
  if (!isCopyName(paths, name)) return null;
  const ending = name.slice(basename(paths.database).length + 1);
  const match = /^(\d{4}-\d\d-\d\d)-(?:daily|(\d\d)(\d\d)(\d\d)(\d{3})-([a-z0-9-]+))$/.exec(ending);
  if (!match) return null;
  const [, day, hour = "00", minute = "00", second = "00", millisecond = "000", reason = "daily"] = match;
  const takenAt = new Date(`${day}T${hour}:${minute}:${second}.${millisecond}Z`);
  return Number.isNaN(takenAt.getTime()) ? null : { takenAt, reason };
}

/** Whether tusk made this file in the backups folder, and may remove it once there are enough newer ones. */
export function isExpiringSnapshot(paths: ProjectPaths, name: string): boolean {
  const reason = parseSnapshotName(paths, name)?.reason;
  const lasting = [UPGRADE_REASON, MANUAL_REASON, REPLACED_REASON, ...Object.values(SET_ASIDE_REASONS)];
  return reason !== undefined && !lasting.some((start) => reason.startsWith(start));
}

/** Snapshots without a database mean that it was lost, and then a new, empty one is the wrong advice. */
export function missingDatabaseError(paths: ProjectPaths): TuskError {
  const hint = snapshotNames(paths).length > 0
    ? phrase`Bring it back from a snapshot with: ${tusk("restore", "--latest")}`
    : phrase`Create one with: ${tusk("init")}`;
  return new TuskError("no_project", `No task database at ${paths.database}`, { hint });
}
