import assert from "node:assert/strict";
import { Workspace } from "../../../support/workspace.ts";

/** Tasks 1 to `count`, with links given as [task, the task it depends on, type]. */
async function withGraph(count: number, links: [number, number, string?][] = []) {
  const w = await Workspace.create();
  w.sql(
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
     INSERT INTO tasks (id, summary) SELECT i, 'Step ' || i FROM n`,
    count,
  );
  for (const [task, on, type = "blocks"] of links) {
    w.sql("INSERT INTO task_dependencies (task_id, depends_on_id, relationship_type) VALUES (?, ?, ?)", task, on, type);
  }
  return w;
}

const close = (w: Workspace, id: number) => w.ok("task-done", id, "--reason", "completed", "--force");
const ids = (tasks: { id: number }[]) => tasks.map((task) => task.id);

Deno.test("scope follows both kinds of link, by shortest depth and then id", async () => {
  using w = await withGraph(6, [[4, 1], [2, 4], [3, 2, "contingent"], [2, 1], [1, 5]]);
  await close(w, 4);
  const { tasks, ...counts } = await w.json("chain", "scope", "TASK-1", "#1");
  assert.deepEqual(counts, { head_task_ids: [1], total_tasks: 4, completed: 1, remaining: 3 });
  assert.deepEqual(tasks.map((task) => [task.id, task.depth]), [[1, 0], [2, 1], [4, 1], [3, 2]]);
  const keys = ["id", "summary", "description", "status", "priority", "complexity", "assignee", "depth"];
  assert.deepEqual(Object.keys(tasks[0]), keys);
});

Deno.test("heads must exist, and two of them must share a dependent", async () => {
  using w = await withGraph(4, [[3, 1], [3, 2]]);
  assert.deepEqual((await w.json("chain", "frontier", 2, 1, 4)).head_task_ids, [2, 1, 4]);
  for (const name of ["scope", "frontier", "frontier-check", "validate-scope", "status"]) {
    assert.match(await w.fails(1, "chain", name, 1, 9), /Task 9 not found/);
    assert.match(await w.fails(1, "chain", name, 1, 4), /no two of them share a dependent/);
  }
});

Deno.test("the frontier is the chain's ready tasks, and the text status says why the others wait", async () => {
  using w = await withGraph(8, [[2, 1], [3, 1], [4, 1], [5, 1], [5, 8], [6, 2, "contingent"], [7, 1]]);
  await close(w, 1);
  await w.ok("blockers", "add", 3, "Needs\nthe \x1b[31mkey");
  await w.ok("task-start", 7, "--force");
  w.sql("UPDATE tasks SET not_before = '2999-01-01 00:00:00' WHERE id = 4");
  assert.deepEqual(ids((await w.json("chain", "frontier", 1)).frontier), [2, 6]);

  const text = await w.ok("chain", "status", 1, "--format", "text");
  assert.match(text, /^1 of 7 tasks done \(14%\), 1 in progress, 5 to do$/m);
  assert.match(text, /TASK-3 Step 3\n +waits for blocker #1: Needs the \\u001b\[31mkey\n/);
  assert.match(text, /TASK-4 Step 4\n +not before 2999.*\n +TASK-5 Step 5\n +waits for TASK-8/);
});

Deno.test("the verdicts follow a chain from start to end", async () => {
  using w = await withGraph(2, [[2, 1]]);
  const verdicts = async (head = 1) => [
    ...Object.values(await w.json("chain", "validate-scope", head)),
    (await w.json("chain", "frontier-check", head)).status,
  ];
  assert.deepEqual(await verdicts(), ["active-chain", false, "continue"]);
  await close(w, 1);
  await w.ok("task-start", 2, "--force");
  assert.deepEqual(await verdicts(), ["heads-done-only", true, "stuck"]);
  assert.deepEqual(await w.json("chain", "status", 1), {
    heads: [{ id: 1, summary: "Step 1" }],
    totals: { total: 2, done: 1, in_progress: 1, todo: 0, pct: 50 },
    in_progress: [{ id: 2, summary: "Step 2" }],
    todo: [],
  });
  await close(w, 2);
  assert.deepEqual(await verdicts(), ["all-done", true, "complete"]);
  assert.deepEqual(await verdicts(2), ["no-downstream", false, "complete"]);
});

Deno.test("a cycle made by raw SQL is stuck", async () => {
  using w = await withGraph(3, [[2, 1], [3, 2], [1, 3]]);
  assert.deepEqual((await w.json("chain", "scope", 1)).tasks.map((task) => task.depth), [0, 1, 2]);
  assert.deepEqual(await w.json("chain", "frontier-check", 1), { status: "stuck", frontier: [] });
});

Deno.test("a chain 10,000 long is read whole, and its text status says what it leaves out", async () => {
  using w = await withGraph(10_000);
  w.sql("INSERT INTO task_dependencies (task_id, depends_on_id) SELECT id, id - 1 FROM tasks WHERE id > 1");
  assert.equal((await w.json("chain", "scope", 1)).tasks.at(-1).depth, 9_999);
  assert.match(await w.ok("chain", "status", 1, "--format", "text"), /and 9950 more\n$/);
});

Deno.test("a graph with every possible link lists each task once", async () => {
  using w = await withGraph(200);
  w.sql(
    "INSERT INTO task_dependencies (task_id, depends_on_id) SELECT a.id, b.id FROM tasks a, tasks b WHERE a.id > b.id",
  );
  assert.equal((await w.json("chain", "scope", 1, 2)).total_tasks, 200);
  assert.deepEqual(ids((await w.json("chain", "frontier", 1)).frontier), [1]);
});

Deno.test("an objective's chain holds its own tasks, linked or not, and no others", async () => {
  using w = await withGraph(5, [[2, 1], [4, 2], [3, 5]]);
  await w.ok("objective", "insert", "Ship");
  assert.match(await w.fails(1, "chain", "scope", "--objective", 1), /has no tasks/);
  for (const id of [1, 3]) await w.ok("objective", "link", 1, id);
  assert.equal((await w.json("chain", "validate-scope", "--objective", 1)).scope_type, "active-chain");
  await w.ok("objective", "link", 1, 2);
  const { tasks } = await w.json("chain", "scope", "--objective", "OBJ-1");
  assert.deepEqual(tasks.map((task) => [task.id, task.depth]), [[1, 0], [3, 0], [2, 1]]);
  assert.deepEqual(ids((await w.json("chain", "frontier", "--objective", 1)).frontier), [1]);
  assert.equal((await w.json("chain", "status", "--objective", 1)).totals.total, 3);
  assert.match(await w.fails(2, "chain", "scope", 1, "--objective", 1), /not both/);
  assert.match(await w.fails(2, "chain", "scope"), /needs HEAD/);
});
