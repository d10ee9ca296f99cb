import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { Database } from "../../../platform/sqlite.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { requireIntact } from "../damage.ts";
import { inspectFile } from "../file-state.ts";
import { hasDatabase } from "../open.ts";
import { SCHEMA_VERSION } from "../schema-version.ts";
import { MANUAL_REASON, missingDatabaseError, unusedSnapshotPath } from "../snapshot-names.ts";
import { keepSnapshotsInGit } from "../snapshots-in-git.ts";
import { copyDatabase } from "../snapshots.ts";

export interface Backup {
  path: string;
  tasks: number;
  bytes: number;
}

/** Saves a copy that never expires. It copies the database as it stands: no upgrade, and no config is needed. */
export async function saveBackup(paths: ProjectPaths, out?: string): Promise<Backup> {
  if (!hasDatabase(paths)) throw missingDatabaseError(paths);
  using db = new Database(paths.database);
  requireIntact(db);
  if (inspectFile(db, SCHEMA_VERSION).kind === "empty") throw missingDatabaseError(paths);
  if (out !== undefined) requireUnused(out);
  const path = out ?? unusedSnapshotPath(paths, MANUAL_REASON);
  const tasks = db.value<number>("SELECT count(*) FROM tasks") ?? 0;
  await copyDatabase(db, path);
  keepSnapshotsInGit(paths);
  return { path, tasks, bytes: Deno.statSync(path).size };
}

function requireUnused(path: string): void {
  const hint = phrase`Give ${flag("out")} the name of a new file.`;
  if (isDirectory(path)) throw new TuskError("invalid", `${path} is a folder.`, { hint });
  // SQLite would apply a leftover WAL or journal to the new copy.
  const taken = [path, `${path}-wal`, `${path}-journal`].find(exists);
  if (taken) throw new TuskError("refused", `${taken} exists already. It was left as it is.`, { hint });
  if (/-(wal|shm|journal)$/.test(path)) {
    throw new TuskError("invalid", `SQLite would take ${path} for a database's log and delete it.`, { hint });
  }
}
