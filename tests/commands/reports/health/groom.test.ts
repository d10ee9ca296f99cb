import assert from "node:assert/strict";
import { sqlTimeInDays } from "../../../../src/platform/clock.ts";
import { ids, PAST, storeTasks } from "../../../support/rows.ts";
import { Workspace } from "../../../support/workspace.ts";

async function untidyBacklog() {
  const workspace = await Workspace.create({ agents: { backend: "Servers" } });
  const tidy = { assignee: "backend", complexity: "S" };
  storeTasks(
    workspace,
    { summary: "Fix login bug", complexity: "S" },
    { summary: "Fix login bug", status: "In Progress" },
    { summary: "Dark theme", is_deferred: 1, expires_at: PAST, ...tidy },
    { summary: "Pick \x1b[31mcolours\nfor it", assignee: "backend" },
    { summary: "Renew certificate", expires_at: PAST, updated_at: sqlTimeInDays(-45.5), ...tidy },
    { summary: "Fix login bug", status: "Done", updated_at: PAST },
    { summary: "Fix login bug", bakeoff_shadow: 1, updated_at: PAST },
  );
  await workspace.ok("deps", "add", 4, 3, "--type", "contingent");
  await workspace.ok("deps", "add", 1, 5);
  await workspace.ok("deps", "add", 1, 6);
  await workspace.ok("blockers", "add", 1, "Legal review");
  await workspace.ok("blockers", "add", 1, "Budget");
  await workspace.ok("blockers", "resolve", 2);
  return workspace;
}

Deno.test("groom gathers every finding and changes nothing", async () => {
  using workspace = await untidyBacklog();
  const before = workspace.sql("SELECT * FROM tasks");
  const report = await workspace.json("groom");
  assert.deepEqual(workspace.sql("SELECT * FROM tasks"), before);

  assert.deepEqual(ids(report.backlog.items).sort(), [1, 2, 3, 4, 5]);
  assert.deepEqual(report.duplicates.items.map((pair) => [pair.task_a.id, pair.task_b.id]), [[1, 2]]);
  assert.deepEqual(report.unassigned, { total: 1, items: [1] });
  assert.deepEqual(report.unsized, { total: 1, items: [4] });
  assert.deepEqual(ids(report.expired.items), [3, 5]);
  assert.deepEqual(report.dependencies.items, [
    { task_id: 1, depends_on_id: 5, relationship_type: "blocks" },
    { task_id: 4, depends_on_id: 3, relationship_type: "contingent" },
  ]);
  assert.deepEqual(report.blockers.items, [{ id: 1, task_id: 1, description: "Legal review" }]);
  assert.deepEqual(report.stale.items, [{ id: 5, summary: "Renew certificate", status: "To Do", idle_days: 45 }]);
  assert.deepEqual(report.config.agents, { backend: "Servers" });

  await workspace.ok("autoclose");
  const closed = workspace.sql("SELECT id, closed_reason FROM tasks WHERE closed_reason IS NOT NULL ORDER BY id");
  assert.deepEqual(closed, [[3, "expired"], [4, "wont_do"]]);
  assert.deepEqual(report.autoclose.items.map((task) => [task.id, task.reason]), closed);
});

Deno.test("a cut list gives its true total", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, ...Array(60).fill("Same words"));
  const { backlog, duplicates } = await workspace.json("groom");
  assert.deepEqual([backlog.total, backlog.items.length], [60, 50]);
  assert.deepEqual([duplicates.total, duplicates.items.length], [60 * 59 / 2, 50]);
  assert.deepEqual((await workspace.json("groom", "--limit", 0)).unsized, { total: 60, items: [] });
  assert.equal((await workspace.json("groom", "--all")).backlog.items.length, 60);
  const { stdout } = await workspace.run(["groom", "--limit", 2], { terminal: [] });
  assert.match(stdout, /^Unsized: 60 \(first 2 shown; --all shows every one\)\n#1 #2$/m);
  assert.match(await workspace.fails(2, "groom", "--limit", -1), /whole number from 0/);
});

Deno.test("progress, sessions, criteria and a start date keep a task from being stale", async () => {
  using workspace = await Workspace.create();
  const old = { updated_at: PAST };
  const lastWeek = { updated_at: sqlTimeInDays(-7.5) };
  storeTasks(workspace, old, old, old, { ...old, not_before: sqlTimeInDays(5) }, lastWeek, {
    updated_at: "2020-01-01T09:00:00Z",
  });
  workspace.sql("INSERT INTO task_progress (task_id, note) VALUES (1, 'Halfway')");
  workspace.sql("INSERT INTO task_sessions (task_id, started_at, ended_at) VALUES (2, ?, datetime('now'))", PAST);
  workspace.sql("INSERT INTO acceptance_criteria (task_id, criterion) VALUES (3, 'It works')");
  assert.deepEqual(ids((await workspace.json("groom")).stale.items), [6]);
  assert.deepEqual(ids((await workspace.json("groom", "--stale-days", 7)).stale.items), [6, 5]);
});

Deno.test("a terminal gets a block for each finding, with users' text made harmless", async () => {
  using workspace = await untidyBacklog();
  const { stdout } = await workspace.run(["groom"], { terminal: [] });
  assert.match(stdout, /^4 +wont_do +contingent on #3 +Pick .*colours.*for it$/m);
  assert.match(stdout, /^100% +#1 Fix login bug +#2 Fix login bug$/m);
  assert.ok(!stdout.includes("\x1b"));

  using empty = await Workspace.create();
  assert.equal((await empty.run(["groom"], { terminal: [] })).stdout, "No open tasks.\n\nNothing needs tidying.\n");
});
