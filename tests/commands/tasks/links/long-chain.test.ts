import assert from "node:assert/strict";
import { ids } from "../../../support/rows.ts";
import { Workspace } from "../../../support/workspace.ts";

const LENGTH = 10_000;

/** Each task depends on the one before it. */
async function longChain(type: string) {
  const w = await Workspace.create();
  w.sql(`WITH RECURSIVE step (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM step WHERE n < ${LENGTH})
    INSERT INTO tasks (id, summary) SELECT n, printf('%x %x', n * 2654435761 % 4294967291, n * n * 40503) FROM step`);
  const columns = "task_id, depends_on_id, relationship_type";
  w.sql(`INSERT INTO task_dependencies (${columns}) SELECT id, id - 1, ? FROM tasks WHERE id > 1`, type);
  return w;
}

Deno.test("every graph command handles a chain of 10,000", async () => {
  using w = await longChain("blocks");
  const json = (...args: (string | number)[]) => w.json(...args, "--json");
  await w.ok("wsjf");
  assert.deepEqual(w.sql("SELECT count(*) FROM tasks WHERE priority_score > 0"), [[LENGTH]]);
  assert.match(await w.fails(1, "deps", "add", 1, LENGTH), /cycle, #1 → #10000 → #9999 → \(9995 more\)/);
  await w.ok("deps", "remove", 5001, 5000);
  await w.ok("deps", "add", 5001, 5000);
  assert.deepEqual(ids(await json("deps", "list", LENGTH)), [LENGTH - 1]);
  assert.deepEqual(ids(await json("deps", "dependents", 1)), [2]);
  assert.deepEqual(ids(await json("deps", "ready")), [1]);
  for (const list of ["all", "blocked"]) assert.equal((await w.ok("deps", list)).trim().split("\n").length, LENGTH);

  assert.equal((await json("chain", "scope", 1)).tasks.at(-1).depth, LENGTH - 1);
  assert.deepEqual(ids((await json("chain", "frontier", 1, 2)).frontier), [1]);
  assert.equal((await json("chain", "frontier-check", 2)).status, "stuck");
  assert.equal((await json("chain", "validate-scope", 1)).scope_type, "active-chain");
  assert.match(await w.ok("chain", "status", 1, "--format", "text"), /0 of 10000 tasks done/);
  assert.equal((await json("loop", "--dry-run")).tasks[0].skill, "chain");

  assert.equal((await json("groom")).dependencies.total, LENGTH - 1);
  assert.equal((await json("audit")).dependency_health, 0);
  assert.equal((await json("status")).blocked.total, LENGTH - 1);
  assert.match(await w.ok("task-brief", LENGTH), /9999/);
  assert.deepEqual(ids((await json("task-done", 1, "--reason", "completed")).unblocked_tasks), [2]);
});

Deno.test("autoclose follows 10,000 contingent links to their end", async () => {
  using w = await longChain("contingent");
  assert.equal((await w.json("loop", "--dry-run", "--json")).tasks.length, LENGTH);
  await w.ok("task-done", 1, "--reason", "wont_do");
  assert.equal((await w.json("audit")).dependency_health, LENGTH - 1);
  await w.ok("autoclose");
  assert.deepEqual(w.sql("SELECT count(*) FROM tasks WHERE closed_reason = 'wont_do'"), [[LENGTH]]);
});

Deno.test("audit finds the cycles at both ends of a long chain, and one that spans it", async () => {
  using w = await longChain("blocks");
  const fixes = async () => (await w.json("audit")).findings.dependency_health.map(({ fix }: { fix: string }) => fix);
  w.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1, 2), (9999, 10000)");
  assert.deepEqual(await fixes(), ["tusk deps remove 1 2", "tusk deps remove 9999 10000"]);
  assert.equal((await w.json("chain", "scope", 1)).total_tasks, LENGTH);

  w.sql("DELETE FROM task_dependencies WHERE task_id < depends_on_id");
  w.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1, 10000)");
  assert.deepEqual(await fixes(), ["tusk deps remove 1 10000"]);
});
