import type { Database } from "../../platform/sqlite.ts";

/** Reads one of tusk's own notes about this database. */
export function readMeta(db: Database, key: string): string | undefined {
  return db.value<string>("SELECT value FROM tusk_meta WHERE key = ?", key);
}

export function writeMeta(db: Database, key: string, value: string): void {
  db.run("INSERT OR REPLACE INTO tusk_meta (key, value) VALUES (?, ?)", key, value);
}

export function deleteMeta(db: Database, key: string): void {
  db.run("DELETE FROM tusk_meta WHERE key = ?", key);
}
