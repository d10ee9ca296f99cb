import { extname, resolve } from "node:path";
import type { ProjectPaths } from "../../core/config/paths.ts";
import { allowedValues } from "../../core/config/settings.ts";
import { writeJsonl } from "../../core/exchange/export/write-jsonl.ts";
import { writeMarkdown } from "../../core/exchange/export/write-markdown.ts";
import type { Project } from "../../core/store/project.ts";
import { TuskError } from "../../platform/errors.ts";
import { replaceFile, statOrNull } from "../../platform/fs/files.ts";
import { readAtMost } from "../../platform/fs/text-file.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural, requireText } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";

const FORMATS = ["jsonl", "csv", "markdown"] as const;
type Format = typeof FORMATS[number];

const BY_EXTENSION: Record<string, Format> = { ".csv": "csv", ".md": "markdown", ".markdown": "markdown" };
const BATCH_CHARACTERS = 32 * 1024;
const SQLITE_SIGNATURE = "SQLite format 3\0";

export default defineCommand({
  name: "export",
  summary: "Write the project's data as JSONL, or its tasks as CSV or Markdown",
  details: "JSONL holds every table, and `tusk import` reads it back. With --json: {format, tasks, path} when --out " +
    "is given, else {format, tasks, content}. Exits 2 when --out names a database, the config or a folder.",
  flags: {
    format: { type: "string", choices: FORMATS, help: "jsonl, unless the --out file ends in .csv or .md" },
    out: { type: "string", placeholder: "FILE", help: "Write this file, whole or not at all, instead of printing" },
  },
  example: "tusk export --out tasks.jsonl",
  writes: false,
  needsApproval: true,
  output: "text",
  async run({ format: asked, out }, context) {
    const project = await context.project();
    const isPrinted = out === undefined || out === "-" || out === "/dev/stdout";
    const path = isPrinted ? undefined : resolve(context.host.cwd, requireText(out, "--out file name"));
    if (path !== undefined) requireReplaceable(path, project.paths);
    const format = asked ?? BY_EXTENSION[extname(path ?? "").toLowerCase()] ?? "jsonl";
    const write = await writerOf(format, project);
    const { db } = project;
    const count = (): number => db.value<number>("SELECT count(*) FROM tasks") ?? 0;
    if (path === undefined) {
      const whole = () => db.read(() => ({ format, tasks: count(), content: [...write()].join("") }));
      const stream = (print: (text: string) => void) =>
        db.read(() => inBatches(write()).forEach((text) => print(text)));
      return { json: { toJSON: whole }, stream };
    }
    const tasks = db.read(() => {
      replaceFile(path, inBatches(write()));
      return count();
    });
    return { json: { format, tasks, path }, text: () => `Exported ${plural(tasks, "task")} to ${oneLine(path)}` };
  },
});

async function writerOf(format: Format, project: Project): Promise<() => Iterable<string>> {
  if (format === "jsonl") return () => writeJsonl(project);
  const { db, config } = project;
  if (format === "markdown") return () => writeMarkdown(db, allowedValues(config, "statuses"));
  const { writeCsv } = await import("../../core/exchange/export/write-csv.ts");
  return () => writeCsv(db);
}

/** Joins small pieces, since a write for each row would be slow. */
function* inBatches(pieces: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

function requireReplaceable(path: string, paths: ProjectPaths): void {
  const refuse = (what: string) => {
    return new TuskError("refused", `${path} is ${what}, so nothing was written.`, {
      hint: phrase`Give ${flag("out")} another file name, such as tasks.jsonl.`,
    });
  };
  const found = statOrNull(path);
  if (found && !found.isFile) throw refuse(found.isDirectory ? "a folder" : "not an ordinary file");
  const isSame = (other: string) => {
    return path === other || (found !== null && statOrNull(other) !== null &&
      Deno.realPathSync(other) === Deno.realPathSync(path));
  };
  if (["", "-wal", "-shm", "-journal"].some((suffix) => isSame(paths.database + suffix))) {
    throw refuse("the task database");
  }
  if (isSame(paths.config)) throw refuse("the project's config");
  if (!found) return;
  using file = Deno.openSync(path);
  const start = readAtMost(SQLITE_SIGNATURE.length, (buffer) => file.readSync(buffer));
  if (new TextDecoder().decode(start) === SQLITE_SIGNATURE) throw refuse("a database");
}
