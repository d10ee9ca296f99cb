import { exists } from "../../platform/fs/files.ts";
import { Database } from "../../platform/sqlite.ts";

const PATIENCE_MS = 500;

/** Reads an existing database as it stands: no migration, no write, and no long wait for a lock. */
export function readWithoutWaiting<T>(path: string, read: (db: Database) => T): T {
  // On closing, a read-only connection leaves a new WAL behind, and any other checkpoints an old WAL into the file.
  using db = new Database(path, { readOnly: exists(`${path}-wal`), orCopy: true });
  db.exec(`PRAGMA busy_timeout = ${PATIENCE_MS}; PRAGMA query_only = ON`);
  return db.read(() => read(db));
}
