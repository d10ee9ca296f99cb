import { importJsonl } from "../../core/exchange/export/import-jsonl.ts";
import { readJsonl } from "../../core/exchange/export/read-jsonl.ts";
import { type Limit, MIB } from "../../platform/limits.ts";
import { TuskError } from "../../platform/errors.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { FOREIGN_SOURCES, importForeign } from "./import-tracker.ts";
import { importResult } from "./render-import.ts";

/** An export may be of any size, but each of its rows is held whole. */
const ROW_SIZE: Limit = {
  most: 256 * MIB,
  unit: "bytes",
  hint: phrase`To move a project with such a row, use ${tusk("backup", "--out", "FILE")} and ${
    tusk("restore", "FILE")
  }.`,
};

export default defineCommand({
  name: "import",
  summary: "Bring in a tusk export, or another tracker's tasks",
  details: "One transaction, after a snapshot. A second run doubles nothing, edits merge by field, and every spec " +
    "arrives untrusted. For a tusk export it prints {dry_run, mode, tables, skipped, renumbered, conflicts, untrusted_specs, " +
    "ended_sessions, created, unlisted_values, snapshot}. Exits 2 for bad input, with nothing stored.",
  args: {
    path: { type: "string", help: "A JSONL file from tusk export (- for standard input), or what --from reads" },
  },
  flags: {
    from: { type: "string", choices: FOREIGN_SOURCES, help: "The tracker or format that the tasks come from" },
    column: { type: "string", multiple: true, help: "For csv: HEADER=FIELD reads that column as that field" },
    dryRun: { type: "boolean", help: "Report what would happen, and store nothing" },
  },
  example: "tusk import tasks.jsonl --dry-run",
  writes: true,
  syncs: "around",
  output: "auto",
  async run({ path, from, column, dryRun }, context) {
    if (column.length > 0 && from !== "csv") {
      throw new TuskError("usage", "Only a CSV file has columns to name.", {
        hint: phrase`Add ${flag("from")} csv, or leave out ${flag("column")}.`,
      });
    }
    if (from !== undefined) return await importForeign(context, { from, path, dryRun, columns: column });
    const project = await context.project({ writes: !dryRun });
    using file = await readJsonl(context.readLines(path, ROW_SIZE), path === "-" ? "Standard input" : path);
    return importResult(await importJsonl(project, file, dryRun), dryRun);
  },
});
