import assert from "node:assert/strict";
import { Workspace } from "../support/workspace.ts";
import { UNDOABLE_STEPS } from "./scenario/storage.ts";
import { RawDatabase } from "./support/database.ts";
import { startRepository } from "./support/project-files.ts";
import { type Release, releases } from "./support/recording.ts";

const DATABASE = "tusk/tasks.db";

function withConfig(release: Release) {
  const workspace = new Workspace();
  const config = JSON.stringify(release.read("config.json"), null, 2);
  startRepository(workspace, { ".gitignore": "tusk/*\n!tusk/config.json\n", "tusk/config.json": config });
  return workspace;
}

function withDatabase(release: Release) {
  const workspace = withConfig(release);
  using _ = RawDatabase.fromDump(workspace.path(DATABASE), release.read("database.sql"));
  return workspace;
}

function asReleased(release: Release) {
  return RawDatabase.fromDump(":memory:", release.read("database.sql"));
}

/** Compares the columns that the release had, and the counters that keep an id from being used twice. */
function assertSameRows(today: RawDatabase, released: RawDatabase) {
  for (const table of released.publicNames("table")) {
    const rows = released.rows(table);
    assert.ok(rows.length > 0, table);
    assert.deepEqual({ [table]: today.rows(table, Object.keys(released.columns(table))) }, { [table]: rows });
    const counter = "SELECT seq FROM sqlite_sequence WHERE name = ?";
    assert.deepEqual(today.all(counter, table), released.all(counter, table), `The id counter of ${table} moved.`);
  }
  assert.deepEqual(today.all("PRAGMA integrity_check"), [{ integrity_check: "ok" }]);
  assert.deepEqual(today.all("PRAGMA foreign_key_check"), []);
}

/** `today` without the keys that `released` lacks. */
function keysOf(released: unknown, today: unknown): unknown {
  if (Array.isArray(released) && Array.isArray(today)) return today.map((item, index) => keysOf(released[index], item));
  if (!(released instanceof Object && today instanceof Object)) return today;
  return Object.fromEntries(
    Object.entries(released).map(([key, part]) => [key, keysOf(part, Reflect.get(today, key))]),
  );
}

function assertHolds(today: unknown, released: unknown) {
  assert.deepEqual(keysOf(released, today), released);
}

for (const release of releases()) {
  const { version } = release;

  Deno.test(`a database of ${version} opens with every row, its history and the user's own objects`, async () => {
    using workspace = withDatabase(release);
    using released = asReleased(release);
    assert.equal((await workspace.json("task-list", "--all", "--json")).length, released.rows("tasks").length);
    await workspace.ok("migrate");
    assertHolds(await workspace.json("history", "--limit", 1000), release.read("history.json"));

    using today = new RawDatabase(workspace.path(DATABASE));
    assertSameRows(today, released);
    for (const view of released.publicNames("view")) {
      assert.ok(today.rows(view, Object.keys(released.columns(view))).length > 0, view);
    }
    const own = "SELECT type, name, sql FROM sqlite_schema WHERE name GLOB 'own_*' ORDER BY name";
    assert.deepEqual(today.all(own), released.all(own));
  });

  Deno.test(`work goes on in a database of ${version}`, async () => {
    using workspace = withDatabase(release);
    const id = await workspace.task("Paint the door", "--domain", "web");
    await workspace.ok("task-start", id);
    assert.deepEqual(workspace.sql("SELECT status FROM tasks WHERE id = ?", id), [["In Progress"]]);
    assert.equal((await workspace.json("history", id)).length, 2);
    assert.match(await workspace.fails(2, `UPDATE tasks SET domain = 'moon' WHERE id = ${id}`), /domain/);
  });

  Deno.test(`steps that ${version} recorded can be undone`, async () => {
    using workspace = withDatabase(release);
    const steps = release.read("history.json").slice(0, UNDOABLE_STEPS);
    const actions = new Set(steps.flatMap(({ changes }) => changes.map(({ action }) => action)));
    assert.deepEqual(actions, new Set(["insert", "update", "delete"]));
    for (const { changes } of steps) {
      await workspace.ok("undo");
      for (const { table, action, task_id, row_id, fields } of changes) {
        const old = Object.entries(fields).filter(([column]) => column !== "updated_at");
        const row = table === "task_dependencies" ? `task_id = ${task_id} AND depends_on_id` : "id";
        const rows = workspace.sql(`SELECT ${old.map(([column]) => column)} FROM ${table} WHERE ${row} = ?`, row_id);
        assert.deepEqual(rows, action === "insert" ? [] : [old.map(([, field]) => field.old)], `${action} ${table}`);
      }
    }
  });

  Deno.test(`an export of ${version} imports whole`, async () => {
    using workspace = withConfig(release);
    await workspace.ok("init");
    const { code, stderr } = await workspace.run(["import", "-"], { stdin: release.read("export.jsonl") });
    assert.equal(code, 0, stderr);

    using released = asReleased(release);
    // The one change that an import makes: a spec that arrives in a file is a stranger's.
    released.all("UPDATE acceptance_criteria SET is_untrusted = 1 WHERE verification_spec IS NOT NULL");
    using today = new RawDatabase(workspace.path(DATABASE));
    assertSameRows(today, released);
    const history = release.read("history.json");
    const imported = (await workspace.json("history", "--limit", 1000)).slice(-history.length);
    assertHolds(imported, history.map(({ id, changes }) => ({ id, changes })));
  });

  Deno.test(`a config of ${version} is valid, and keeps every value through an upgrade`, async () => {
    using workspace = withDatabase(release);
    const config = release.read("config.json");
    const { code, stderr } = await workspace.run(["validate"]);
    assert.equal(code, 0);
    assert.match(stderr, /^(warning: \S+ is set, but nothing in tusk reads it\.\n)*$/);
    assertHolds(await workspace.json("config", "--json"), config);
    await workspace.ok("upgrade", "--no-commit");
    assertHolds(JSON.parse(workspace.read("tusk/config.json")), config);
  });
}
