import type { Conflict } from "../../sync/news.ts";

export interface TableCounts {
  added: number;
  updated: number;
  unchanged: number;
  skipped: number;
}

/** What an import did, table by table. */
export class ImportCounts {
  readonly tables = new Map<string, TableCounts>();
  readonly skipped: { table: string; reason: string; count: number }[] = [];
  /** Tasks whose id in the file is not their id here. */
  readonly renumbered: { from: number; to: number; summary: string }[] = [];
  /** The fields that both the file's project and this one have changed. */
  readonly conflicts: Conflict[] = [];
  readonly warnings: string[] = [];
  untrusted = 0;
  endedSessions = 0;

  count(table: string, outcome: keyof TableCounts, amount = 1): void {
    const counts = this.tables.get(table) ?? { added: 0, updated: 0, unchanged: 0, skipped: 0 };
    counts[outcome] += amount;
    this.tables.set(table, counts);
  }

  skip(table: string, reason: string, amount = 1): void {
    this.count(table, "skipped", amount);
    const entry = this.skipped.find((other) => other.table === table && other.reason === reason);
    if (entry) entry.count += amount;
    else this.skipped.push({ table, reason, count: amount });
  }
}
