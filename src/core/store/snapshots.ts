import { basename, dirname, join } from "node:path";
import { backup } from "node:sqlite";
import { messageOf, TuskError } from "../../platform/errors.ts";
import { exists, removeIfPresent, statOrNull } from "../../platform/fs/files.ts";
import { DamagedDatabaseError } from "../../platform/sqlite-errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { tusk } from "../../platform/text/phrase.ts";
import { requireIntact } from "./damage.ts";
import type { Project } from "./project.ts";
import { dailySnapshotPath, isExpiringSnapshot, snapshotPath } from "./snapshot-names.ts";
import { keepSnapshotsInGit } from "./snapshots-in-git.ts";

export type SnapshotSource = Pick<Project, "paths" | "db" | "snapshots">;

/** Copying every page in one step means that another process's write cannot restart the copy. */
export const ALL_PAGES = 2 ** 31 - 1;

/**
 * Saves a copy of the database in the backups folder and removes the oldest ones. Call it outside any transaction.
 * Returns the copy's path, or null when snapshots are switched off. `reason` ends its name: `import`, `raw-sql`.
 */
export async function takeSnapshot(project: SnapshotSource, reason: string): Promise<string | null> {
  if (!project.snapshots.enabled) return null;
  refuseDamaged(project.db);
  const path = snapshotPath(project.paths, project.paths.database, reason);
  await copyDatabase(project.db, path);
  removeOldSnapshots(project, path);
  return path;
}

/** Saves today's snapshot. When processes race to do so, the first to finish wins. */
export async function takeDailySnapshot(project: SnapshotSource): Promise<void> {
  refuseDamaged(project.db);
  const path = dailySnapshotPath(project.paths);
  await copyDatabase(project.db, path, { keepExisting: true });
  removeOldSnapshots(project, path);
}

/** Copies of a damaged database would push the good snapshots out. */
function refuseDamaged(db: Database): void {
  try {
    requireIntact(db);
  } catch (cause) {
    if (!(cause instanceof DamagedDatabaseError)) throw cause;
    // The mend is in the message, since a warning shows no hint.
    throw new TuskError("storage", `${cause.message} Mend it with: ${tusk("restore", "--latest")}`, {
      hint: "To work on the damaged file without snapshots, set TUSK_NO_BACKUP=1.",
      cause,
    });
  }
}

/** Writes a complete, consistent copy of the database, or nothing. Call it outside any transaction. */
export async function copyDatabase(
  db: Database,
  destination: string,
  options: { keepExisting?: boolean } = {},
): Promise<void> {
  const folder = dirname(destination);
  const draft = join(folder, `.${basename(destination)}.${crypto.randomUUID()}.tmp`);
  try {
    Deno.mkdirSync(folder, { recursive: true });
    // A copy of a private database is private too.
    Deno.writeFileSync(draft, new Uint8Array(), { mode: (statOrNull(db.path)?.mode ?? 0o644) | 0o600 });
    try {
      await backup(db.handle, draft, { rate: ALL_PAGES });
      if (!(options.keepExisting && exists(destination))) Deno.renameSync(draft, destination);
    } finally {
      removeDatabaseFiles(draft);
    }
  } catch (cause) {
    throw new TuskError("storage", `Could not save a copy of the database in ${folder}: ${messageOf(cause)}`, {
      hint: "Check that you may write to that folder and that the disk is not full.",
      cause,
    });
  }
}

function removeOldSnapshots({ paths, snapshots }: SnapshotSource, justTaken: string): void {
  const names = Array.from(Deno.readDirSync(paths.backups), (entry) => entry.name);
  const newestFirst = names.filter((name) => isExpiringSnapshot(paths, name)).sort().reverse();
  for (const name of newestFirst.slice(snapshots.retention)) {
    if (name !== basename(justTaken)) removeDatabaseFiles(join(paths.backups, name));
  }
  keepSnapshotsInGit(paths);
}

export function removeDatabaseFiles(path: string): void {
  for (const suffix of ["", "-wal", "-shm", "-journal"]) removeIfPresent(path + suffix);
}
