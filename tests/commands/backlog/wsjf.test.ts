import assert from "node:assert/strict";
import { storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("wsjf scores the open tasks and lists them best first", async () => {
  using workspace = await Workspace.create();
  assert.equal(await workspace.ok("wsjf"), "WSJF scoring complete: 0 tasks updated\n");
  storeTasks(
    workspace,
    { summary: "Minor", priority: "Low" },
    { summary: "Urgent", priority: "High", complexity: "S" },
    { summary: "Closed", status: "Done" },
  );
  assert.deepEqual((await workspace.ok("wsjf")).split("\n"), [
    "WSJF scoring complete: 2 tasks updated",
    "",
    "ID  Status  Priority  Size  Score  Summary",
    "2   To Do   High      S     45     Urgent",
    "1   To Do   Low       -     17     Minor",
    "",
  ]);
  assert.deepEqual(workspace.sql("SELECT priority_score FROM tasks ORDER BY id").flat(), [17, 45, 0]);
});

Deno.test("in a large backlog, a new task still mends every score that raw SQL has put out", async () => {
  using w = await Workspace.create();
  w.sql(
    "INSERT INTO tasks (summary) SELECT 'Tidy module ' || key FROM json_each(?)",
    JSON.stringify(Array(600).fill(0)),
  );
  const scores = () => w.sql("SELECT priority_score FROM tasks WHERE id <= 6 ORDER BY id").flat();
  await w.task("First");
  assert.deepEqual(scores(), [23, 23, 23, 23, 23, 23]);
  assert.equal(w.sql("SELECT 1 FROM sqlite_schema WHERE name = 'tusk_unusual_scores'").length, 1);

  w.sql("UPDATE tasks SET priority = 'Highest' WHERE id = 1");
  w.sql("UPDATE tasks SET priority_score = NULL WHERE id = 2");
  w.sql("INSERT INTO task_dependencies VALUES (3, 4, 'contingent', NULL)");
  w.sql("UPDATE tasks SET is_deferred = 1 WHERE id = 5");
  await w.task("Second");
  assert.deepEqual(scores(), [37, 23, 20, 25, 20, 23]);

  w.sql("DELETE FROM task_dependencies");
  w.configure({ priorities: ["Medium", "Highest"] });
  await w.task("Third");
  const rescored = scores();
  w.sql("UPDATE tasks SET priority_score = -1");
  await w.ok("wsjf");
  assert.deepEqual([rescored, rescored[2], rescored[3]], [scores(), rescored[5], rescored[5]]);
  await w.ok("validate");
});
