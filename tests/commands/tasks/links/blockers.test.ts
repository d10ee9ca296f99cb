import assert from "node:assert/strict";
import { ids, PAST, storeTasks } from "../../../support/rows.ts";
import { Workspace } from "../../../support/workspace.ts";

Deno.test("a task is held until its last blocker is resolved or removed", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "Ship");
  assert.match(
    await workspace.ok("blockers", "add", 1, "Legal's OK", "--type", "APPROVAL"),
    /^Added blocker #1 to task #1/,
  );
  await workspace.ok("blockers", "add", 1, "Test data");
  assert.match(await workspace.ok("blockers", "blocked"), /^1 +To Do +Medium +2 +Ship$/m);

  await workspace.ok("blockers", "resolve", 1);
  assert.match(
    await workspace.ok("blockers", "list", 1),
    /^1 .*resolved +approval +Legal's OK\n2 .*open .*Test data$/m,
  );
  assert.deepEqual(await workspace.json("deps", "ready", "--json"), []);

  await workspace.ok("blockers", "remove", 2);
  assert.deepEqual(ids(await workspace.json("deps", "ready", "--json")), [1]);
  assert.deepEqual(ids(await workspace.json("blockers", "all", "--json")), [1]);
});

Deno.test("resolving again keeps the first time and the first note", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "Ship");
  await workspace.ok("blockers", "add", 1, "Legal review");
  await workspace.ok("blockers", "resolve", 1);
  workspace.sql("UPDATE external_blockers SET resolved_at = ?", PAST);
  await workspace.ok("blockers", "resolve", 1, "--note", "Signed");
  assert.match(await workspace.fails(0, "blockers", "resolve", 1, "--note", "Other"), /not stored/);
  assert.deepEqual(workspace.sql("SELECT resolved_at, resolution_note FROM external_blockers"), [[PAST, "Signed"]]);
});

Deno.test("bad input exits 2 and stores no blocker", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "Ship");
  assert.match(await workspace.fails(2, "blockers", "add", 1, "Rain", "--type", "weather"), /data, approval/);
  assert.match(await workspace.fails(2, "blockers", "add", 1, " "), /blank/);
  assert.match(await workspace.fails(2, "blockers", "add", 9, "Rain"), /Task 9 not found/);
  for (const action of ["resolve", "remove", "list"]) {
    assert.match(await workspace.fails(2, "blockers", action, 9), /9 not found/);
  }
  assert.deepEqual(workspace.sql("SELECT * FROM external_blockers"), []);
});
