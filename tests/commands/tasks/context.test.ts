import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

const ids = (rows: { id: number }[]) => rows.map(({ id }) => id);

Deno.test("context items are listed until they are retired, and keep their text", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  await w.task("Other");
  const first = await w.json("context", "add", 1, "--type", "Decision", "--content", "It's\n`cookies`");
  assert.partialDeepStrictEqual(first, { item_type: "decision", content: "It's\n`cookies`", source: "manual" });
  await w.ok("context", "add", 1, "--type", "question", "--content", "Expiry?", "--source", "review");
  await w.ok("context", "add", 1, "--type", "risk", "--content", "Old browsers");
  await w.ok("context", "add", 2, "--type", "risk", "--content", "Not task 1's");
  assert.equal((await w.json("context", "resolve", 2)).status, "resolved");
  assert.notEqual((await w.json("context", "supersede", 3)).resolved_at, null);

  assert.deepEqual(ids(await w.json("context", "list", 1)), [1]);
  assert.deepEqual(ids(await w.json("context", "list", 1, "--status", "all")), [1, 2, 3]);
  assert.deepEqual(ids(await w.json("context", "list", 1, "--status", "all", "--type", "risk")), [3]);
  assert.match(await w.ok("context", "list", 1, "--format", "text"), /^1 +decision +active +It's `cookies`$/m);

  w.sql("UPDATE task_context_items SET resolved_at = '2020-01-01 00:00:00' WHERE id = 2");
  assert.equal((await w.json("context", "resolve", 2)).resolved_at, "2020-01-01 00:00:00");
});

Deno.test("bad context input stores nothing", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  assert.match(await w.fails(1, "context", "add", 9, "--type", "risk", "--content", "x"), /Task 9 not found/);
  assert.match(await w.fails(2, "context", "add", 1, "--type", "idea", "--content", "x"), /entry_point/);
  assert.match(await w.fails(2, "context", "add", 1, "--type", "risk", "--content", " "), /blank/);
  assert.match(await w.fails(1, "context", "supersede", 1), /tusk context list/);
  assert.deepEqual(await w.json("context", "list", 1, "--status", "all"), []);
});

Deno.test("a jot goes to the newest open run, or to the named task's", async () => {
  using w = await Workspace.create();
  for (const summary of ["One", "Two", "Three"]) await w.task(summary);
  assert.match(await w.fails(1, "jot", "process", "Too early"), /no open skill run/);
  for (const id of [1, 2, 3]) await w.ok("task-start", id, "--skill", "tusk");
  w.sql("UPDATE skill_runs SET ended_at = datetime('now') WHERE id = 3");

  const jot = await w.json("jot", "tooling", "Slow", "--file", "a.py", "--skill", "retro");
  assert.partialDeepStrictEqual(jot, { skill_run_id: 2, task_id: 2, file_hint: "a.py", skill_hint: "retro" });
  assert.equal((await w.json("jot", "process", "Mine", "--task-id", 1)).skill_run_id, 1);
  assert.match(await w.fails(1, "jot", "process", "Late", "--task-id", 3), /of task 3/);
  assert.match(await w.fails(2, "jot", "process", " "), /blank/);

  assert.deepEqual(await w.json("jots", "--task-id", 2), [jot]);
  assert.deepEqual(ids(await w.json("jots", "--skill-run-id", 1)), [2]);
  const cut = await w.run(["jots", "--limit", 1]);
  assert.deepEqual(ids(cut.json()), [2]);
  assert.match(cut.stderr, /1 of 2/);
});
