import { DatabaseSync, type DatabaseSyncOptions } from "node:sqlite";
import { messageOf } from "./errors.ts";
import { exists, removeIfPresent } from "./fs/files.ts";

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
  let copy: string | undefined;
  try {
    const before = sizeAndTimeOf(path);
    copy = Deno.makeTempFileSync({ prefix: "tusk-read-" });
    Deno.writeFileSync(copy, Deno.readFileSync(path));
    // Someone who may write here has been at work, so the copy may be torn or stale.
    if (exists(`${Deno.realPathSync(path)}-wal`) || sizeAndTimeOf(path) !== before) return null;
    {
      using converter = new DatabaseSync(copy);
      converter.exec("PRAGMA journal_mode = DELETE");
    }
    return new DatabaseSync(copy, { ...options, readOnly: true });
  } catch {
    // The first query then reports the real file's own error.
    return null;
  } finally {
    // An open file outlives its name, so nothing is left behind however tusk ends.
    if (copy) removeIfPresent(copy);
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
