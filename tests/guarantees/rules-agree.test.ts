import assert from "node:assert/strict";
import { Workspace } from "../support/workspace.ts";

Deno.test("an imported task on hold stops neither lint nor any commit", async () => {
  using w = await Workspace.create();
  Deno.writeTextFileSync(`${w.scratch}/in.csv`, "Title,Status\nRepaint the hall,On Hold\n");
  await w.ok("import", "--from", "csv", `${w.scratch}/in.csv`);
  await w.ok("lint");
  w.write("hall.txt", "white");
  await w.ok("commit", 1, "Repaint", "hall.txt");
  assert.deepEqual((await w.json("audit")).findings.task_hygiene, []);
});

Deno.test("a flaw in one task fails lint and is in the audit, but stops only that task's commits", async () => {
  using w = await Workspace.create();
  await w.task("Some day", "--deferred");
  await w.task("Add login");
  w.sql("UPDATE tasks SET expires_at = NULL");
  await w.fails(1, "lint");
  assert.deepEqual((await w.json("audit")).findings.task_hygiene.map(({ code }) => code), ["never_expires"]);
  w.write("login.js", "x");
  assert.match(await w.fails(6, "commit", 1, "Login", "login.js"), /never expires/);
  await w.ok("commit", 2, "Login", "login.js");
});

Deno.test("what autoclose closes is no violation", async () => {
  using w = await Workspace.create();
  await w.task("Some day", "--deferred");
  w.sql("UPDATE tasks SET expires_at = '2020-01-01 00:00:00'");
  await w.ok("autoclose");
  await w.ok("lint");
  assert.equal((await w.json("audit")).criteria_gaps, 0);
});

Deno.test("a project's own priorities and sizes rank by their order, also once it changes", async () => {
  using w = await Workspace.create({ priorities: ["P0", "P1", "P2"], complexity: ["hour", "day", "week"] });
  await w.task("Tidy the shelf", "--priority", "P2");
  await w.task("Stop the leak", "--priority", "P0");
  await w.task("Build a wing", "--complexity", "week");
  assert.deepEqual(w.sql("SELECT priority, complexity, priority_score FROM tasks"), [
    ["P2", "day", 10],
    ["P0", "day", 37],
    ["P1", "week", 9],
  ]);
  await w.fails(1, "task-select", "--max-complexity", "HOUR");
  assert.match(await w.fails(2, "task-select", "--max-complexity", "M"), /hour, day, week/);

  await w.ok("config", "set", "priorities", "P2,P1,P0");
  assert.equal((await w.json("task-select")).id, 1);
  w.configure({ priorities: ["P0", "P1", "P2"] });
  assert.equal((await w.json("task-start")).task.id, 2);
});

Deno.test("the usual names keep their worth when some are left out", async () => {
  using w = await Workspace.create({ priorities: ["High", "Low"] });
  await w.task("Stop the leak", "--priority", "High");
  assert.deepEqual(w.sql("SELECT priority_score FROM tasks"), [[30]]);
});

Deno.test("one title in two Unicode forms is a duplicate", async () => {
  using w = await Workspace.create();
  await w.task("Résumé café menu".normalize("NFC"));
  await w.fails(1, "task-insert", "Résumé café menu".normalize("NFD"), "Why", "--criteria", "x");
});

Deno.test("setting a key that nothing reads gets a warning", async () => {
  using w = await Workspace.create();
  const warning = /retro\.auto_apply is set, but nothing in tusk reads it/;
  assert.match(await w.fails(0, "config", "set", "retro.auto_apply", "true"), warning);
  assert.match(await w.fails(0, "validate"), warning);
  assert.equal(await w.fails(0, "config", "set", "retro.auto_apply", "false"), "");
});
