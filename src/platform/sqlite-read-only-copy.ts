import { DatabaseSync, type DatabaseSyncOptions } from "node:sqlite";
import { messageOf } from "./errors.ts";
import { removeIfPresent, statOrNull } from "./fs/files.ts";

/** Where a database's header says which versions of SQLite may write it and read it. */
const [WRITE_VERSION, READ_VERSION] = [18, 19];

/**
 * SQLite reads a WAL database only if it can make its -wal and -shm files, and the driver takes no `immutable` flag.
 * So where `connection` cannot, this returns a read-only connection to a private copy. Otherwise it returns null.
 */
export function openCopyIfFolderIsReadOnly(
  connection: DatabaseSync,
  path: string,
  options: DatabaseSyncOptions,
): DatabaseSync | null {
  if (!cannotCreateWal(connection)) return null;
  try {
    const before = sizeAndTimeOf(path);
    const bytes = Deno.readFileSync(path);
    // Someone who may write here has been at work, so the copy may be torn or stale.
    if (statOrNull(`${Deno.realPathSync(path)}-wal`)?.size || sizeAndTimeOf(path) !== before) return null;
    // Read version 1 needs no WAL, and SQLite refuses every write to a file whose write version it does not know.
    bytes[READ_VERSION] = 1;
    bytes[WRITE_VERSION] = 0xff;
    return openBytes(bytes, options);
  } catch {
    // The first query then reports the real file's own error.
    return null;
  }
}

/** In memory where the runtime can, since Codex's read-only sandbox has no temporary folder. Deno 2.7 cannot. */
function openBytes(bytes: Uint8Array, options: DatabaseSyncOptions): DatabaseSync {
  const inMemory: DatabaseSync & { deserialize?(bytes: Uint8Array): void } = new DatabaseSync(":memory:", options);
  if (inMemory.deserialize) {
    inMemory.deserialize(bytes);
    inMemory.exec("PRAGMA temp_store = MEMORY");
    return inMemory;
  }
  inMemory.close();
  const copy = Deno.makeTempFileSync({ prefix: "tusk-read-" });
  try {
    Deno.writeFileSync(copy, bytes);
    return new DatabaseSync(copy, { ...options, readOnly: true });
  } finally {
    // An open file outlives its name, so nothing is left behind however tusk ends.
    removeIfPresent(copy);
  }
}

function cannotCreateWal(connection: DatabaseSync): boolean {
  try {
    connection.exec("PRAGMA user_version");
    return false;
  } catch (error) {
    return /^(unable to open database file|attempt to write a readonly database)/.test(messageOf(error));
  }
}

function sizeAndTimeOf(path: string): string {
  const { size, mtime } = Deno.statSync(path);
  return `${size} ${mtime?.getTime()}`;
}
