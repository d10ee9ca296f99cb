import assert from "node:assert/strict";
import { whileReopening } from "../../../src/core/store/validation-triggers.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("raw SQL is held to the config's lists, whose values may hold quotes", async () => {
  using workspace = await Workspace.create({ domains: ["user's area"], task_types: [] });
  workspace.sql("INSERT INTO tasks (summary, domain, task_type) VALUES ('A', ?, 'anything')", "user's area");
  assert.throws(() => workspace.sql("UPDATE tasks SET domain = 'web'"), /Must be one of: user's area/);
  assert.throws(() => workspace.sql("INSERT INTO tasks (summary, priority) VALUES ('B', 'Now')"), /Invalid priority/);
  assert.deepEqual(workspace.sql("UPDATE tasks SET domain = NULL RETURNING domain"), [[null]]);
});

Deno.test("a config edit applies from the next writing command, and rows keep a removed value", async () => {
  using workspace = await Workspace.create({ domains: ["api"] });
  workspace.sql("INSERT INTO tasks (summary, domain) VALUES ('A', 'api')");
  workspace.configure({ domains: ["web"] });
  await workspace.ok("migrate");
  assert.deepEqual(workspace.sql("UPDATE tasks SET summary = 'B' RETURNING domain"), [["api"]]);
  assert.throws(() => workspace.sql("INSERT INTO tasks (summary, domain) VALUES ('C', 'api')"), /one of: web/);
});

Deno.test("status moves forward or through an added one, and each move is logged", async () => {
  using workspace = await Workspace.create({ statuses: ["To Do", "In Progress", "In Review", "Done"] });
  const move = (status: string) => workspace.sql("UPDATE tasks SET status = ?", status);
  workspace.sql("INSERT INTO tasks (summary) VALUES ('A')");
  move("In Progress");
  assert.throws(() => move("To Do"), /task-reopen/);
  for (const status of ["In Review", "In Review", "Done"]) move(status);
  assert.throws(() => move("In Review"), /task-reopen/);
  assert.throws(() => move("Finished"), /Invalid status\. Must be/);
  const logged = workspace.sql("SELECT to_status FROM task_status_transitions ORDER BY id").flat();
  assert.deepEqual(logged, ["In Progress", "In Review", "Done"]);
});

Deno.test("reopening never leaves the rule lifted, even when it fails", async () => {
  using workspace = await Workspace.create();
  using db = new Database(workspace.path("tusk/tasks.db"));
  db.exec("INSERT INTO tasks (summary, status) VALUES ('A', 'Done'), ('B', 'Done')");
  assert.ok(whileReopening(db, () => db.update("tasks", 1, { status: "To Do" })));
  assert.throws(() => whileReopening(db, () => db.exec("SELECT nonsense")), /nonsense/);
  assert.throws(() => db.update("tasks", 2, { status: "To Do" }), /task-reopen/);
});

Deno.test("regen-triggers restores a dropped trigger, spares the user's, and needs a valid config", async () => {
  using workspace = await Workspace.create();
  const triggers = () => workspace.sql("SELECT name FROM sqlite_schema WHERE type = 'trigger' ORDER BY name");
  workspace.sql("CREATE TRIGGER validate_mine BEFORE DELETE ON tasks BEGIN SELECT 1; END");
  const before = triggers();
  workspace.sql("DROP TRIGGER validate_priority_insert");
  await workspace.ok("regen-triggers");
  assert.deepEqual(triggers(), before);
  workspace.configure({ priorities: [] });
  assert.match(await workspace.fails(1, "regen-triggers"), /priorities: must list at least one/);
  assert.deepEqual(triggers(), before);
});

Deno.test("validate finds triggers that were tampered with, and migrate mends them and no others", async () => {
  using w = await Workspace.create();
  const create = (name: string) => w.sql(`CREATE TRIGGER ${name} BEFORE INSERT ON tasks BEGIN SELECT 1; END`);
  for (const name of ["validate_status_insert", "validate_priority_insert"]) w.sql(`DROP TRIGGER ${name}`);
  for (const name of ["validate_priority_insert", "validate_domain_insert", "validate_mine"]) create(name);
  assert.match(
    await w.fails(1, "validate"),
    /status_insert is missing\n.*priority_insert is outdated\n.*domain_insert is unexpected\nhint/,
  );
  await w.ok("migrate");
  await w.ok("validate");
  assert.equal(w.sql("SELECT 1 FROM sqlite_schema WHERE name = 'validate_mine'").length, 1);
  w.configure({ domains: ["api"] });
  await w.ok("validate");
});
