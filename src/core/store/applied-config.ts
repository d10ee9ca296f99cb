import type { Database } from "../../platform/sqlite.ts";
import { VERSION } from "../../platform/version.ts";
import { readMeta, writeMeta } from "./meta.ts";

// The database remembers the config that its triggers came from. While the file still reads the same,
// it needs no second validation, which keeps zod off the start-up path.

const TEXT_KEY = "config_text";
const VERSION_KEY = "config_checked_by";

export function appliedConfigText(db: Database): string | undefined {
  return readMeta(db, TEXT_KEY);
}

export function isConfigApplied(db: Database, text: string): boolean {
  return appliedConfigText(db) === text && readMeta(db, VERSION_KEY) === VERSION;
}

export function recordAppliedConfig(db: Database, text: string): void {
  writeMeta(db, TEXT_KEY, text);
  writeMeta(db, VERSION_KEY, VERSION);
}
