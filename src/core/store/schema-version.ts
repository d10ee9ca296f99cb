import type { Database } from "../../platform/sqlite.ts";

/** The number of the last file in schema/. Kept apart from the SQL so that an up-to-date database loads none of it. */
export const SCHEMA_VERSION = 1007;

export function schemaVersion(db: Database): number {
  return db.value<number>("PRAGMA user_version") ?? 0;
}
