import type { ImportOutcome } from "../../core/exchange/export/import-jsonl.ts";
import { HISTORY_TABLES } from "../../core/exchange/export/table-shape.ts";
import { conflictLine } from "../../core/sync/news.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";
import type { Result } from "../command.ts";
import { tableOr } from "../table.ts";

export function importResult(outcome: ImportOutcome, dryRun: boolean): Result {
  const { mode, counts, created, unlisted, snapshot } = outcome;
  const json = {
    dry_run: dryRun,
    mode,
    tables: Object.fromEntries(counts.tables),
    skipped: counts.skipped,
    renumbered: counts.renumbered,
    conflicts: counts.conflicts,
    untrusted_specs: counts.untrusted,
    ended_sessions: counts.endedSessions,
    created,
    unlisted_values: unlisted,
    snapshot,
  };
  return { json, text: () => render(outcome, dryRun) };
}

function render({ counts, created, unlisted, snapshot }: ImportOutcome, dryRun: boolean): string {
  const isShown = (table: string) => !HISTORY_TABLES.includes(table);
  const table = tableOr("The file holds no rows.", [...counts.tables].filter(([table]) => isShown(table)), {
    Table: ([table]) => table,
    Added: ([, { added }]) => added,
    Updated: ([, { updated }]) => updated,
    Unchanged: ([, { unchanged }]) => unchanged,
    Skipped: ([, { skipped }]) => skipped,
  });
  const notes = [
    ...counts.renumbered.map(({ from, to, summary }) => `Task ${from} of the file is task ${to} here: ${summary}`),
    ...counts.conflicts.map(conflictLine),
    ...counts.skipped.filter(({ table }) => isShown(table))
      .map(({ table, reason, count }) => `Skipped ${plural(count, "row")} of ${table}: ${reason}.`),
    ...Object.entries(unlisted).map(([key, values]) => `Kept, though not in the config's ${key}: ${values.join(", ")}`),
  ];
  if (counts.skipped.some(({ table }) => !isShown(table))) notes.push("The file's history is left out.");
  if (created.length > 0) notes.push(`New tables and columns: ${created.join(", ")}`);
  if (counts.endedSessions > 0) {
    notes.push(`Ended ${plural(counts.endedSessions, "session")} whose task is Done or already claimed.`);
  }
  if (counts.untrusted > 0) {
    notes.push(`Untrusted: ${plural(counts.untrusted, "spec")}. After reading one: tusk criteria trust ID`);
  }
  if (snapshot !== null) notes.push(`The database as it was before: ${snapshot}`);
  if (dryRun) notes.push("This was a dry run. Nothing was stored.");
  return [table, notes.map(oneLine).join("\n")].filter(Boolean).join("\n\n");
}
