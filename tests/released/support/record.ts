import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";
import { play } from "../scenario/play.ts";
import { RawDatabase } from "./database.ts";
import { declaredCommands } from "./declarations.ts";
import type { Program } from "./program.ts";
import { projectFiles, startRepository, USERS_FILES } from "./project-files.ts";
import type { Recording } from "./recording.ts";
import { publicColumns, schemaHashes } from "./schema.ts";

/** All that a release offers and stores. The declarations come from its checkout, the rest from running it. */
export async function record(checkout: string, program: Program): Promise<Recording> {
  using fresh = new Workspace();
  startRepository(fresh, USERS_FILES);
  await output(program, fresh, "init", "--agent", "both");
  const files = projectFiles(fresh);
  const { version } = JSON.parse(fresh.read("tusk/installed.json"));

  using used = new Workspace();
  const { answers, tools } = await play(program, used);
  const history = await output(program, used, "history", "--json", "--limit", "1000");
  const exported = await output(program, used, "export");
  using database = new RawDatabase(used.path("tusk/tasks.db"));
  const empty = database.publicNames("table").filter((table) => database.rows(table).length === 0);
  assert.deepEqual(empty, [], `The scenario leaves these tables empty: ${empty.join(", ")}.`);

  // Claude Code names a transcript's folder for the project's path, with dashes.
  const portable = (text: string) =>
    text.replaceAll(used.scratch, "/example").replaceAll(used.scratch.replace(/[^A-Za-z0-9]/g, "-"), "-example");
  return {
    "release.json": { version, commit: fresh.git("-C", checkout, "rev-parse", "HEAD"), schema: schemaHashes(checkout) },
    "commands.json": await declaredCommands(checkout),
    "tools.json": tools,
    "columns.json": publicColumns(fresh.path("tusk/tasks.db")),
    "answers.json": answers,
    "database.sql": portable(database.dump()),
    "config.json": JSON.parse(used.read("tusk/config.json")),
    "export.jsonl": portable(exported),
    "history.json": JSON.parse(portable(history)),
    "project.json": [...Map.groupBy(Object.entries(files), ([, text]) => text)]
      .map(([text, entries]) => ({ paths: entries.map(([path]) => path), text })),
  };
}

async function output(program: Program, workspace: Workspace, ...args: string[]) {
  const { code, stdout, stderr } = await program.run(workspace, args);
  assert.equal(code, 0, `tusk ${args.join(" ")} exited ${code}\n${stderr}`);
  return stdout;
}
