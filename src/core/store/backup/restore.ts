import { join } from "node:path";
import { backup } from "node:sqlite";
import { TuskError } from "../../../platform/errors.ts";
import { endOfLinks, exists, removeIfPresent, replaceFile, statOrNull } from "../../../platform/fs/files.ts";
import { acquireLock } from "../../../platform/fs/lock.ts";
import { DamagedDatabaseError, explainSqliteError, isLockError } from "../../../platform/sqlite-errors.ts";
import { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { requireIntact } from "../damage.ts";
import { hasDatabase } from "../open.ts";
import { readWithoutWaiting } from "../read-without-waiting.ts";
import { dropSecondName, protectDatabase } from "../second-name.ts";
import { SET_ASIDE_REASONS, unusedSnapshotPath } from "../snapshot-names.ts";
import { keepSnapshotsInGit } from "../snapshots-in-git.ts";
import { ALL_PAGES, copyDatabase, removeDatabaseFiles } from "../snapshots.ts";
import { lastTaskId, reserveIdsInGit } from "../task-ids.ts";
import { findSnapshots } from "./catalog.ts";
import { copyWithWalAndJournal, openSnapshotCopy, type SnapshotCopy } from "./snapshot-copy.ts";

export type Condition = "healthy" | "damaged" | "empty" | "missing";

export interface Restoration {
  replaced: Condition;
  /** Where the replaced database is now. Null when there was nothing to keep. */
  setAside: string | null;
}

const ATTEMPTS = 20;

/** Makes the snapshot the project's database. `approve` is asked before a healthy one is replaced, and throws to refuse. */
export async function restoreSnapshot(
  paths: ProjectPaths,
  snapshot: SnapshotCopy,
  approve: () => Promise<void>,
): Promise<Restoration> {
  if (exists(paths.database) && Deno.realPathSync(paths.database) === Deno.realPathSync(snapshot.source)) {
    const hint = phrase`Choose a snapshot from: ${tusk("backup list")}`;
    throw new TuskError("invalid", `${snapshot.source} is the database itself.`, { hint });
  }
  // Of several agents that meet the same damage, one mends it and the others then find a healthy database.
  using _lock = await acquireLock(join(paths.backups, ".restore.lock"), { holder: "tusk restore" });
  const replaced = conditionOf(paths);
  if (replaced === "healthy") await approve();
  await reserveIdsInGit(snapshot.db, paths, lastIdInUse(paths, replaced));
  if (replaced !== "healthy") dropSecondName(paths);
  const setAside = await (replaced === "healthy" ? overwriteLive : swapFile)(paths, snapshot.db);
  protectDatabase(paths, { note() {}, warn() {} }, { writes: false });
  keepSnapshotsInGit(paths);
  return { replaced, setAside };
}

/** From the database, as far as it can be read, and from the newest snapshot, which may not be the one restored. */
function lastIdInUse(paths: ProjectPaths, condition: Condition): number {
  const orZero = (read: () => number): number => {
    try {
      return read();
    } catch {
      return 0;
    }
  };
  const live = ["healthy", "damaged"].includes(condition)
    ? orZero(() => readWithoutWaiting(paths.database, lastTaskId))
    : 0;
  return Math.max(
    live,
    orZero(() => {
      using newest = openSnapshotCopy(findSnapshots(paths)[0]?.path ?? "");
      return lastTaskId(newest.db);
    }),
  );
}

function conditionOf(paths: ProjectPaths): Condition {
  // An empty file is not opened: SQLite would delete the WAL beside it.
  if (!hasDatabase(paths)) return exists(paths.database) ? "empty" : "missing";
  try {
    return readWithoutWaiting(paths.database, (db) => {
      requireIntact(db);
      return db.value("SELECT count(*) FROM sqlite_schema") ? "healthy" : "empty";
    });
  } catch (error) {
    if (error instanceof DamagedDatabaseError) return "damaged";
    throw error;
  }
}

/** Writes the snapshot through SQLite as one transaction, so that open connections see it as any other change. */
async function overwriteLive(paths: ProjectPaths, snapshot: Database): Promise<string> {
  using live = new Database(paths.database);
  // In WAL mode a database cannot take pages of another size. Leaving that mode needs the file to itself.
  const isOtherSize = snapshot.value("PRAGMA page_size") !== live.value("PRAGMA page_size");
  if (isOtherSize) live.exec("PRAGMA journal_mode = DELETE");
  try {
    return await copyOutThenIn(paths, live, snapshot);
  } finally {
    await live.enableWriteAheadLog();
  }
}

async function copyOutThenIn(paths: ProjectPaths, live: Database, snapshot: Database): Promise<string> {
  const setAside = unusedSnapshotPath(paths, SET_ASIDE_REASONS.healthy);
  // Taking the write lock waits for a writer at work. The number changes when another connection commits.
  const lastCommit = (): number | undefined => live.write(() => live.value<number>("PRAGMA data_version"));

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = lastCommit();
    await copyDatabase(live, setAside);
    if (lastCommit() !== before) continue;
    try {
      await backup(snapshot.handle, paths.database, { rate: ALL_PAGES });
    } catch (error) {
      if (isLockError(error)) continue;
      throw explainSqliteError(error, paths.database);
    }
    // A connection checkpoints only a WAL that it has read.
    lastCommit();
    return setAside;
  }
  removeDatabaseFiles(setAside);
  throw new TuskError("refused", `Other programs keep writing to ${paths.database}, so it was not replaced.`, {
    hint: "Stop the running agents and try again.",
  });
}

/** Puts a new file in the database's place. Every byte of the old one is kept first, since it may yet be recovered. */
async function swapFile(paths: ProjectPaths, snapshot: Database): Promise<string | null> {
  await snapshot.enableWriteAheadLog();
  snapshot.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  const content = Deno.readFileSync(snapshot.path);

  // SQLite keeps the WAL beside the real file, not beside a link to it.
  const file = endOfLinks(paths.database);
  const hasBytes = ["", "-wal", "-journal"].some((suffix) => statOrNull(file + suffix)?.size);
  const setAside = hasBytes ? unusedSnapshotPath(paths, SET_ASIDE_REASONS.damaged) : null;
  if (setAside) {
    Deno.writeFileSync(setAside, new Uint8Array(), { mode: 0o600 });
    copyWithWalAndJournal(file, setAside);
  }
  // The WAL and the journal go first: SQLite would apply them to the new file.
  for (const suffix of ["-wal", "-shm", "-journal"]) removeIfPresent(file + suffix);
  replaceFile(file, content);
  return setAside;
}
