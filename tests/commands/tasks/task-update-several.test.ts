import assert from "node:assert/strict";
import { ids, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("task-update changes and rescores several tasks, in the order given", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "One", "Two", "Three", "Four");
  const tasks = await workspace.json("task-update", "TASK-3", "1,#2", 3, "--priority", "high", "--complexity", "XS");
  assert.deepEqual(ids(tasks), [3, 1, 2]);
  assert.deepEqual(workspace.sql("SELECT priority_score FROM tasks ORDER BY id").flat(), [90, 90, 90, 0]);
  const deferred = await workspace.json("task-update", 1, 2, "--deferred");
  assert.deepEqual(deferred.map((task) => task.summary), ["[Deferred] One", "[Deferred] Two"]);
  assert.equal((await workspace.json("task-update", "--priority", "Low", 4)).id, 4);
});

Deno.test("task-update changes no task when any part of the call is wrong", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, "One", "Two");
  const before = workspace.sql("SELECT * FROM tasks");
  const refusals = [
    [1, [1, 2, 9, "--priority", "Low"], /Task 9 not found/],
    [2, [1, 2, "--priority", "Urgent"], /Urgent/],
    [2, [1, "--priority", "Low", "please"], /Unexpected argument "please"/],
    [2, [1, 2, "--summary", "Same"], /--summary is for one task/],
    [2, [1, "--summary", "Phase", 1], /needs quotes/],
    [2, [1, "TASK-2", "--description", "Same"], /--description is for one task/],
    [2, [",", "--priority", "Low"], /No task id/],
  ] as const;
  for (const [code, args, message] of refusals) {
    assert.match(await workspace.fails(code, "task-update", ...args), message);
  }
  assert.deepEqual(workspace.sql("SELECT * FROM tasks"), before);
});

Deno.test("a number that strays from a flag's value is not taken for a task", async () => {
  using w = await Workspace.create();
  await w.task("First");
  await w.task("Second");
  assert.match(await w.fails(2, "task-update", 1, "--domain", "team", 2), /Unexpected argument "2"/);
  assert.deepEqual(w.sql("SELECT count(domain) FROM tasks"), [[0]]);
});
