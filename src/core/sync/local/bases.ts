import type { Database } from "../../../platform/sqlite.ts";
import { type Document, NO_DOCUMENT, parseDocument, type Rows, sameRows } from "../document.ts";
import { markPending } from "./pending.ts";

/** A document as this clone and the remote last agreed on it. schema/1007_sync.sql describes the parts. */
export interface Base {
  shared: Document;
  stored: Rows;
  isMissing: boolean;
  problem: string | null;
}

/** A base as it is saved. */
export interface BaseTexts {
  shared: string;
  stored: string | null;
}

export function readBase(db: Database, name: string): Base | undefined {
  const row = db.get<BaseTexts & { is_missing: number; problem: string | null }>(
    "SELECT shared, stored, is_missing, problem FROM tusk_sync_bases WHERE name = ?",
    name,
  );
  if (!row) return undefined;
  const shared = parseDocument(row.shared) ?? NO_DOCUMENT;
  const stored = row.stored === null ? shared.rows : JSON.parse(row.stored);
  return { shared, stored, isMissing: row.is_missing === 1, problem: row.problem };
}

/** Null for rows that are as in the document, as most are. */
export function storedText(shared: Rows, stored: Rows): string | null {
  return sameRows(shared, stored) ? null : JSON.stringify(stored);
}

export function saveBase(db: Database, name: string, { shared, stored }: BaseTexts, problem: string | null): void {
  const sql = "INSERT OR REPLACE INTO tusk_sync_bases (name, shared, stored, problem) VALUES (?, ?, ?, ?)";
  db.run(sql, name, shared, stored, problem);
}

/** Has the document published again, changed or not. Returns whether there is such a base. */
export function markMissing(db: Database, name: string): boolean {
  const hasBase = db.run("UPDATE tusk_sync_bases SET is_missing = 1 WHERE name = ?", name) > 0;
  if (hasBase) markPending(db, name);
  return hasBase;
}

/** The documents on the remote of which a part, or all, could not be stored. */
export function basesWithProblems(db: Database): { name: string; shared: string; problem: string }[] {
  return db.all("SELECT name, shared, problem FROM tusk_sync_bases WHERE problem IS NOT NULL AND NOT is_missing");
}
