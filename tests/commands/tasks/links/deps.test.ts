import assert from "node:assert/strict";
import { Database } from "../../../../src/platform/sqlite.ts";
import { ids, storeTasks } from "../../../support/rows.ts";
import { Workspace } from "../../../support/workspace.ts";

Deno.test("a link shows from both ends and in every list", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "Base", "Follows");
  assert.equal(await workspace.ok("deps", "add", "TASK-2", "#1"), "Task #2 now depends on #1 (blocks)\n");

  const base = { id: 1, summary: "Base", status: "To Do", priority: "Medium" };
  const follows = { ...base, id: 2, summary: "Follows" };
  assert.deepEqual(await workspace.json("deps", "show", 2, "--json"), [{ ...base, relationship_type: "blocks" }]);
  assert.deepEqual(await workspace.json("deps", "ready", "--json"), [{ ...base, dep_count: 0 }]);
  assert.deepEqual(await workspace.json("deps", "blocked", "--json"), [
    { ...follows, blocking_count: 1, total_deps: 1 },
  ]);
  assert.deepEqual(await workspace.json("deps", "all", "--json"), [{
    task_id: 2,
    task_summary: "Follows",
    task_status: "To Do",
    depends_on_id: 1,
    dep_summary: "Base",
    dep_status: "To Do",
    relationship_type: "blocks",
  }]);
  assert.match(await workspace.ok("deps", "dependents", 1), /^2 +To Do +Medium +blocks +Follows$/m);
});

Deno.test("adding and removing a link rescores both tasks", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, { complexity: "XS" }, { complexity: "XS" });
  await workspace.ok("deps", "add", 2, 1, "--type", "Contingent");
  assert.deepEqual(workspace.sql("SELECT priority_score FROM tasks ORDER BY id"), [[75], [60]]);
  await workspace.ok("deps", "remove", 2, 1);
  assert.deepEqual(workspace.sql("SELECT priority_score FROM tasks ORDER BY id"), [[70], [70]]);
  assert.match(await workspace.ok("deps", "remove", 2, 1), /did not depend/);
});

Deno.test("an existing link keeps its type, with a warning when another was asked for", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "Base", "Follows");
  await workspace.ok("deps", "add", 2, 1);
  assert.match(await workspace.fails(0, "deps", "add", 2, 1, "--type", "contingent"), /stays blocks.*deps remove 2 1/);
  assert.deepEqual(workspace.sql("SELECT relationship_type FROM task_dependencies"), [["blocks"]]);
});

Deno.test("a bad link is refused and not stored", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "One", "Two", "Three");
  await workspace.ok("deps", "add", 2, 1);
  await workspace.ok("deps", "add", 3, 2, "--type", "contingent");
  assert.match(await workspace.fails(1, "deps", "add", 1, 3), /#1 → #3 → #2 → #1\.\n.*deps remove 3 2/);
  assert.match(await workspace.fails(1, "deps", "add", 1, 1), /itself/);
  assert.match(await workspace.fails(1, "deps", "add", 1, 9), /9 not found/);
  assert.match(await workspace.fails(1, "deps", "list", 9), /9 not found/);
  assert.match(await workspace.fails(2, "deps", "add", 3, 1, "--type", "soft"), /blocks, contingent/);
  assert.deepEqual(workspace.sql("SELECT count(*) FROM task_dependencies"), [[2]]);
});

Deno.test("a cycle through 10,000 tasks is found and shown briefly", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, ...Array.from({ length: 10_000 }, () => "Step"));
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) SELECT id, id - 1 FROM tasks WHERE id > 1");
  assert.match(
    await workspace.fails(1, "deps", "add", 1, 10_000),
    /, #1 → #10000 → #9999 → \(9995 more\) → #3 → #2 → #1\./,
  );
});

Deno.test("the cycle check ends when raw SQL has made a cycle elsewhere", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "One", "Two", "Three", "Four");
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1, 2), (2, 1), (4, 3)");
  assert.match(await workspace.ok("deps", "add", 3, 1), /now depends/);
});

Deno.test("a link to a deleted task holds, shows, and can be removed", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "Gone", "Follows");
  await workspace.ok("deps", "add", 2, 1);
  using db = new Database(workspace.path("tusk/tasks.db"));
  db.exec("PRAGMA foreign_keys = OFF; DELETE FROM tasks WHERE id = 1");
  assert.deepEqual(ids(await workspace.json("deps", "blocked", "--json")), [2]);
  assert.match(await workspace.ok("deps", "list", 2), /^1 .*\(missing task\)/m);
  await workspace.ok("deps", "remove", 2, 1);
  assert.deepEqual(ids(await workspace.json("deps", "ready", "--json")), [2]);
});

Deno.test("ready tasks come best score first, one line each", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, { priority_score: 5 }, { priority_score: 9, summary: "Two\nlines \x1b[31m" }, {
    priority_score: 5,
  });
  assert.deepEqual(ids(await workspace.json("deps", "ready", "--json")), [2, 1, 3]);
  assert.match(await workspace.ok("deps", "ready"), /Two lines \\u001b\[31m\n/);
});
