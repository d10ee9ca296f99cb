import { basename, resolve } from "node:path";
import { type CheckedSnapshot, checkSnapshot, findSnapshots } from "../../core/store/backup/catalog.ts";
import { saveBackup } from "../../core/store/backup/save.ts";
import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural, requireText } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { table } from "../table.ts";

const save = defineCommand({
  name: "backup",
  summary: "Save a copy of the database that never expires",
  details: "Safe while others use the database. Prints {path, tasks, bytes}. Exits 2 when the database is damaged " +
    "or the --out file exists, and 7 when there is no database.",
  flags: { out: { type: "string", placeholder: "FILE", help: "A new file to write, instead of one in tusk/backups" } },
  example: "tusk backup",
  writes: true,
  output: "auto",
  async run({ out }, context) {
    if (out === "-") {
      throw new TuskError("usage", "A backup cannot go to standard output.", {
        hint: phrase`Give ${flag("out")} a file name.`,
      });
    }
    const destination = out === undefined ? undefined : resolve(context.host.cwd, requireText(out, "--out file name"));
    const saved = await saveBackup(context.paths, destination);
    return { json: saved, text: () => `Saved ${plural(saved.tasks, "task")} in ${oneLine(saved.path)}` };
  },
});

const list = defineCommand({
  name: "backup list",
  summary: "List the snapshots, newest first, and check each",
  details: "Works when the database is damaged or missing. Prints [{name, path, taken_at, reason, bytes, tasks, " +
    "problem}], where problem is null for a snapshot that can be restored.",
  example: "tusk backup list",
  writes: false,
  output: "auto",
  run(_input, { paths }) {
    const snapshots = findSnapshots(paths).map(checkSnapshot);
    const json = snapshots.map(({ path, takenAt, reason, bytes, tasks, problem }) => {
      return { name: basename(path), path, taken_at: sqlTime(takenAt), reason, bytes, tasks, problem };
    });
    return { json, text: () => render(snapshots, oneLine(paths.backups)) };
  },
});

function render(snapshots: CheckedSnapshot[], folder: string): string {
  if (snapshots.length === 0) return `No snapshots in ${folder}. Save one with: tusk backup`;
  const rows = table(snapshots, {
    Name: ({ path }) => basename(path),
    "Taken (UTC)": ({ takenAt }) => sqlTime(takenAt),
    Tasks: ({ tasks }) => tasks,
    Size: ({ bytes }) => `${Math.ceil(bytes / 1024)} KiB`,
    State: ({ problem }) => problem ?? "sound",
  });
  return `${rows}\n\nThey are in ${folder}. Go back to one with: tusk restore NAME`;
}

export default [save, list];
