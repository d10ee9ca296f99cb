import assert from "node:assert/strict";
import { Workspace } from "../support/workspace.ts";
import { commandBreaks } from "./support/command-breaks.ts";
import { declaredCommands } from "./support/declarations.ts";
import { REPOSITORY } from "./support/program.ts";
import { releases } from "./support/recording.ts";
import { publicColumns, schemaHashes } from "./support/schema.ts";

for (const release of releases()) {
  Deno.test(`every command of ${release.version} takes what it took`, async () => {
    const today = await declaredCommands(REPOSITORY);
    const breaks = Object.entries(release.read("commands.json"))
      .flatMap(([name, command]) => commandBreaks(command, today[name]).map((what) => `tusk ${name}: ${what}`));
    assert.deepEqual(breaks, []);
  });

  Deno.test(`a new database has every table, view and column of ${release.version}`, async () => {
    using workspace = await Workspace.create();
    const today = publicColumns(workspace.path("tusk/tasks.db"));
    const { tables, views } = release.read("columns.json");
    for (const [name, columns] of Object.entries(tables)) {
      const now = Object.fromEntries(Object.keys(columns).map((column) => [column, today.tables[name]?.[column]]));
      assert.deepEqual(now, columns, `The table ${name} has lost or retyped a column.`);
    }
    for (const [name, columns] of Object.entries(views)) {
      assert.deepEqual(Object.keys(columns).filter((column) => today.views[name]?.[column] === undefined), [], name);
    }
  });

  Deno.test(`the migrations of ${release.version} are unedited`, () => {
    const today = schemaHashes(REPOSITORY);
    const edited = Object.entries(release.read("release.json").schema).filter(([name, hash]) => today[name] !== hash);
    assert.deepEqual(edited.map(([name]) => name), []);
  });
}
