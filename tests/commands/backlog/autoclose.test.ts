import assert from "node:assert/strict";
import { PAST, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

const STALE = { is_deferred: 1, expires_at: PAST };

function contingent(workspace: Workspace, ...links: [number, number][]) {
  for (const link of links) workspace.sql("INSERT INTO task_dependencies VALUES (?, ?, 'contingent', NULL)", ...link);
}

Deno.test("only deferred To Do tasks past their expiry expire", async () => {
  using workspace = await Workspace.create();
  storeTasks(
    workspace,
    { ...STALE, description: "Mine" },
    { ...STALE, expires_at: "2020-01-01T10:00:00+02:00" },
    { ...STALE, is_deferred: 0 },
    { ...STALE, status: "In Progress" },
    { ...STALE, expires_at: "2999-01-01" },
    { ...STALE, expires_at: "" },
    { ...STALE, expires_at: null },
  );
  assert.deepEqual(await workspace.json("autoclose"), {
    applied: true,
    expired_deferred: { count: 2, task_ids: [1, 2] },
    moot_contingent: { count: 0, task_ids: [] },
    total_closed: 2,
  });
  const note = "Auto-closed as expired: it was deferred and passed its expiry date.";
  assert.deepEqual(workspace.sql("SELECT closed_reason, description FROM tasks WHERE closed_at IS NOT NULL"), [
    ["expired", `Mine\n\n${note}`],
    ["expired", note],
  ]);
});

Deno.test("a dry run changes nothing and reports what the real run closes, down a whole chain", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, STALE, "Second", { status: "In Progress" }, STALE, "Merely waits");
  contingent(workspace, [2, 1], [3, 2], [4, 1]);
  await workspace.ok("deps", "add", 5, 1);
  workspace.sql("INSERT INTO task_sessions (task_id, started_at) VALUES (3, ?)", PAST);

  const before = workspace.sql("SELECT * FROM tasks");
  const planned = await workspace.json("autoclose", "--dry-run");
  assert.deepEqual(workspace.sql("SELECT * FROM tasks"), before);
  assert.equal(planned.applied, false);
  assert.deepEqual(planned.moot_details, [
    { id: 2, upstream_id: 1, upstream_reason: "expired" },
    { id: 3, upstream_id: 2, upstream_reason: "wont_do" },
  ]);

  assert.deepEqual(await workspace.json("autoclose"), { ...planned, applied: true });
  const reasons = workspace.sql("SELECT closed_reason FROM tasks ORDER BY id").flat();
  assert.deepEqual(reasons, ["expired", "wont_do", "wont_do", "expired", null]);
  assert.deepEqual(workspace.sql("SELECT id FROM task_sessions WHERE ended_at IS NULL"), []);
  assert.equal((await workspace.json("autoclose")).total_closed, 0);
});

Deno.test("a task closes once for several dropped tasks, and not for finished or duplicate ones", async () => {
  using workspace = await Workspace.create();
  const closed = ["wont_do", "expired", "completed", "duplicate"].map((closed_reason) => ({
    status: "Done",
    closed_reason,
  }));
  storeTasks(workspace, ...closed, "Moot", "Stays");
  contingent(workspace, [5, 1], [5, 2], [6, 3], [6, 4]);
  assert.deepEqual((await workspace.json("autoclose")).moot_contingent, { count: 1, task_ids: [5] });
});

Deno.test("nothing closes when the config lacks a reason that is needed", async () => {
  using workspace = await Workspace.create({ closed_reasons: ["completed", "expired"] });
  storeTasks(workspace, STALE, "Moot");
  contingent(workspace, [2, 1]);
  assert.match(await workspace.fails(2, "autoclose"), /Add "wont_do" to closed_reasons/);
  assert.deepEqual(workspace.sql("SELECT id FROM tasks WHERE status = 'Done'"), []);
});
