import { DamagedDatabaseError } from "../../platform/sqlite-errors.ts";
import type { Database } from "../../platform/sqlite.ts";

/** Reads the whole file, and throws a `DamagedDatabaseError` unless SQLite finds it intact. */
export function requireIntact(db: Database): void {
  const verdict = db.value<string>("PRAGMA integrity_check(1)") ?? "no verdict";
  if (verdict === "ok") return;
  throw new DamagedDatabaseError(db.path, verdict.replace(/^\*\*\*.*\n/, "").replaceAll("\n", " "));
}
