import assert from "node:assert/strict";
import { migrate } from "../../../src/core/store/migrate.ts";
import { MIGRATIONS } from "../../../src/core/store/migrations.ts";
import { locateProject } from "../../../src/core/config/paths.ts";
import { RECORDED_TABLES } from "../../../src/core/store/tables/recorded-tables.ts";
import { TABLES } from "../../../src/core/store/tables/tables.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("the descriptions are the schema: tables, columns, types, keys and links", async () => {
  using w = await Workspace.create();
  using db = new Database(w.path("tusk/tasks.db"));
  const names = db.column("SELECT name FROM sqlite_schema WHERE type = 'table' ")
    .filter((name) => !/^(tusk|sqlite)_/.test(String(name)));
  assert.deepEqual(names.sort(), [...TABLES.keys()].sort());

  for (const [table, { columns, key }] of TABLES) {
    const links = db.all("SELECT * FROM pragma_foreign_key_list(?)", table);
    const real = db.all("SELECT * FROM pragma_table_info(?)", table);
    const found = real.map(({ name, type, notnull, pk }) => {
      const link = links.find(({ from }) => from === name);
      return [name, type, Boolean(notnull || pk), link?.table, link?.on_delete];
    });
    const described = Object.entries(columns).map(([name, { type, notNull, references, onDelete }]) => {
      return [name, type, Boolean(notNull), onDelete && references, onDelete];
    });
    assert.deepEqual(described, found, table);
    assert.deepEqual(key, real.filter(({ pk }) => pk).sort((a, b) => a.pk - b.pk).map(({ name }) => name), table);
    for (const { name, dflt_value } of real) assert.ok(!columns[name].defaulted || dflt_value !== null, name);
  }
});

Deno.test("the triggers in the file record every column of every recorded table", async () => {
  using w = await Workspace.create();
  using db = new Database(w.path("tusk/tasks.db"));
  for (const { name: table, columns } of RECORDED_TABLES.values()) {
    const trigger = (event: string) => {
      return String(db.value("SELECT sql FROM sqlite_schema WHERE name = ?", `tusk_record_${table}_${event}`));
    };
    for (const name of db.column<string>("SELECT name FROM pragma_table_info(?)", table)) {
      assert.ok(trigger("insert").includes(`('${name}', +NEW.${name})`), `${table}.${name}`);
      assert.ok(trigger("delete").includes(`('${name}', +OLD.${name})`), `${table}.${name}`);
      assert.ok(trigger("update").includes(`('${name}', +OLD.${name}, +NEW.${name})`), `${table}.${name}`);
      const watched = /UPDATE OF (.+) ON/.exec(trigger("update"))?.[1].split(", ");
      assert.equal(watched?.includes(name), !columns[name].derived, `${table}.${name}`);
    }
  }
});

Deno.test("a migration's rewriting of rows is not history, and the history goes on afterwards", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  const steps = (await w.json("history")).length;
  const latest = MIGRATIONS.at(-1)?.version ?? 0;
  {
    using db = new Database(w.path("tusk/tasks.db"));
    const next = { version: latest + 1, sql: "UPDATE tasks SET description = 'Rewritten'" };
    await migrate(db, { paths: locateProject(w.root), report: { note() {}, warn() {} } }, [...MIGRATIONS, next]);
    db.exec(`PRAGMA user_version = ${latest}`);
  }
  assert.equal((await w.json("history")).length, steps);
  await w.ok("task-update", 1, "--description", "Edited");
  await w.ok("undo");
  assert.deepEqual(w.sql("SELECT description FROM tasks"), [["Rewritten"]]);
});
