import { basename, join, resolve } from "node:path";
import type { ProjectPaths } from "../../core/config/paths.ts";
import { openLatestSnapshot } from "../../core/store/backup/catalog.ts";
import { restoreSnapshot } from "../../core/store/backup/restore.ts";
import { openSnapshotCopy } from "../../core/store/backup/snapshot-copy.ts";
import { SCHEMA_VERSION } from "../../core/store/schema-version.ts";
import { saveLostDatabase } from "../../core/store/second-name.ts";
import { TuskError } from "../../platform/errors.ts";
import { exists } from "../../platform/fs/files.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import { shellQuote } from "../../platform/text/shell-quote.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "restore",
  summary: "Replace the database with a snapshot, keeping the present one",
  details: "Checks the snapshot first, and works when the database is damaged, empty or missing. Replacing a healthy " +
    "one needs a yes at the terminal, or --yes. Prints {restored, database, tasks, replaced, set_aside, skipped}, " +
    "where replaced is healthy, damaged, empty or missing. Exits 2 when nothing was restored.",
  args: { file: { type: "string", optional: true, help: "A database file, or a name from tusk backup list" } },
  flags: {
    latest: { type: "boolean", help: "Take the newest sound snapshot" },
    yes: { type: "boolean", aliases: ["y"], help: "Replace a healthy database without asking" },
  },
  example: "tusk restore --latest",
  writes: true,
  output: "auto",
  async run({ file, latest, yes }, context) {
    if (latest === (file !== undefined)) {
      throw new TuskError("usage", "Give either a file or --latest.", {
        hint: phrase`See the choices: ${tusk("backup list")}`,
      });
    }
    const { report } = context;
    const paths = context.locate();
    saveLostDatabase(paths);
    const skipped: string[] = [];
    using snapshot = file !== undefined
      ? openSnapshotCopy(locate(file, context.host.cwd, paths))
      : openLatestSnapshot(paths, (error) => {
        skipped.push(error.path);
        report.warn(oneLine(`Skipped ${error.path}: it is ${error.problem}.`));
      });
    const { source, tasks } = snapshot;
    const described = oneLine(`${source} (${plural(tasks, "task")})`);

    const { replaced, setAside } = await restoreSnapshot(paths, snapshot, async () => {
      if (yes || await context.confirm(`Replace the healthy database with ${described}? A copy is kept.`)) return;
      throw new TuskError("refused", `${paths.database} is healthy, and was not replaced with ${described}.`, {
        hint: phrase`To replace it, keeping a copy, add ${flag("yes")}.`,
      });
    });
    if (snapshot.schemaVersion !== SCHEMA_VERSION) report.note("Its schema is older: the next command upgrades it.");

    const lines = [`Restored ${described}.`];
    if (setAside) lines.push(`The ${replaced === "healthy" ? "previous" : replaced} database is kept as ${setAside}`);
    if (setAside && replaced === "healthy") lines.push(`Go back with: tusk restore ${shellQuote(basename(setAside))}`);
    return {
      json: { restored: source, database: paths.database, tasks, replaced, set_aside: setAside, skipped },
      text: () => lines.map(oneLine).join("\n"),
    };
  },
});

/** A path is read from the current folder. A bare name may also be that of a snapshot. */
function locate(file: string, cwd: string, paths: ProjectPaths): string {
  const here = resolve(cwd, file);
  const saved = join(paths.backups, file);
  return file === basename(file) && !exists(here) && exists(saved) ? saved : here;
}
