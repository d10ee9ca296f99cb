import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

async function withObjective() {
  const w = await Workspace.create();
  await w.ok("objective", "insert", "Ship v1", "--description", "For the fair");
  await w.task("Add login", "--objective", "OBJ-1");
  await w.task("Speed up the parser", "--objective", 1);
  await w.task("Paint the shed");
  return w;
}

Deno.test("an objective sums up its own tasks, and no others", async () => {
  using w = await withObjective();
  await w.ok("criteria", "done", 1);
  await w.ok("done", 1);
  await w.ok("task-start", 2);
  await w.ok("task-start", 3);
  w.sql("UPDATE task_sessions SET cost_dollars = 0.123456, duration_seconds = 60");
  await w.ok("context", "add", 2, "--type", "risk", "--content", "The fair may move", "--objective-id", "OBJ-1");
  await w.ok("context", "add", 2, "--type", "risk", "--content", "Only the task's");

  const brief = await w.json("objective", "brief", 1);
  assert.deepEqual(brief.status_breakdown, { "Done": 1, "In Progress": 1 });
  assert.deepEqual(brief.criteria, { total: 2, completed: 1, remaining: 1 });
  assert.deepEqual(brief.cost, { total_cost_dollars: 0.1235, total_duration_seconds: 60, session_count: 1 });
  assert.deepEqual(brief.context_items.map((item) => item.content), ["The fair may move"]);
  assert.match(await w.ok("objective", "brief", 1, "--format", "markdown"), /^# OBJ-1 — Ship v1\n[^]*- TASK-2 Speed/);

  const [listed] = await w.json("objective", "list");
  assert.deepEqual([listed.task_count, listed.closed_count, listed.in_progress_count], [2, 1, 1]);
  assert.deepEqual((await w.json("list", "--objective", "obj-1")).map(({ id }) => id), [2]);
  assert.equal((await w.json("task-get", 1)).objectives[0].relationship_type, "contributes_to");
  for (const args of [["show", 2], ["list", "--objective", 1], ["objective", "get", 1]]) {
    const { stdout } = await w.run(args, { terminal: [] });
    assert.match(stdout, /OBJ-1 Ship v1\n *█████░░░░░ 1 of 2 tasks closed, 1 in progress/);
  }
});

Deno.test("closing an objective leaves its tasks, and reopening clears the time", async () => {
  using w = await withObjective();
  const { json, stderr } = await w.run(["objective", "done", 1, "--reason", "abandoned"]);
  assert.ok(json().closed_at);
  assert.match(stderr, /still has 2 open tasks/);
  assert.deepEqual(w.sql("SELECT DISTINCT status FROM tasks"), [["To Do"]]);
  assert.deepEqual(await w.json("objective", "list"), []);
  const reopened = await w.json("objective", "update", 1, "--status", "active");
  assert.deepEqual([reopened.closed_at, reopened.description], [null, "For the fair"]);
});

Deno.test("a link changes its type, can be undone, and does not keep a new task from being undone", async () => {
  using w = await withObjective();
  const links = () => w.sql("SELECT task_id, relationship_type FROM objective_tasks ORDER BY 1").map(String);
  await w.ok("objective", "link", "OBJ-1", "TASK-2", "--type", "primary");
  assert.equal((await w.json("objective", "unlink", 1, 1)).removed, true);
  assert.equal((await w.json("objective", "unlink", 1, 3)).removed, false);
  assert.deepEqual(links(), ["2,primary"]);
  await w.ok("undo");
  await w.ok("undo");
  assert.deepEqual(links(), ["1,contributes_to", "2,contributes_to"]);

  await w.task("Write the manual", "--objective", 1, "--scope", "README.md");
  await w.ok("undo");
  assert.deepEqual(w.sql("SELECT count(*) FROM tasks UNION ALL SELECT count(*) FROM task_scope"), [[3], [0]]);
});

Deno.test("bad input for an objective changes nothing", async () => {
  using w = await withObjective();
  await w.fails(1, "objective", "insert", " ");
  await w.fails(1, "objective", "update", 1);
  await w.fails(1, "objective", "link", 1, 9);
  await w.fails(1, "context", "add", 1, "--type", "risk", "--content", "Rain", "--objective-id", 9);
  assert.match(await w.fails(2, "objective", "link", "TASK-3", "OBJ-1"), /must be an objective's id/);
  assert.match(await w.fails(2, "show", "OBJ-1"), /tusk objective get 1/);
  assert.match(await w.fails(2, "add", "Mow the lawn", "--objective", 9), /Objective 9 not found/);
  assert.match(await w.fails(1, "objective", "update", 1, "--description-file", "-"), /is empty/);
  assert.deepEqual(w.sql("SELECT description, (SELECT count(*) FROM tasks) FROM objectives"), [["For the fair", 3]]);
});
