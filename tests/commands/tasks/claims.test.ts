import assert from "node:assert/strict";
import { ids } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

/** Starts a task, and dates all that is recorded on it this many hours back. */
async function claimed(w: Workspace, hours: number, agent = "backend") {
  const id = await w.task(`Held for ${hours}`);
  await w.ok("task-start", id, "--agent", agent);
  const age = `-${hours} hours`;
  w.sql("UPDATE tasks SET updated_at = datetime('now', ?) WHERE id = ?", age, id);
  w.sql("UPDATE acceptance_criteria SET updated_at = datetime('now', ?) WHERE task_id = ?", age, id);
  w.sql("UPDATE task_sessions SET started_at = datetime('now', ?) WHERE task_id = ?", age, id);
}

const shown = async (w: Workspace, ...args: string[]) => (await w.run(args, { terminal: [] })).stdout;

Deno.test("a claim shows its holder and age, and every report agrees on which are idle", async () => {
  using w = await Workspace.create();
  await claimed(w, 23, "front\x1b[2Jend");
  await claimed(w, 72);
  await w.task("Unclaimed");

  assert.match(await shown(w), /for 23 hours\n[^]*held by backend for 3 days, idle for 3 days/);
  assert.ok(!(await shown(w, "claims")).includes("\x1b"));
  assert.deepEqual(ids(await w.json("claims")), [2, 1]);
  const { claim } = await w.json("task-get", 2);
  assert.deepEqual([claim.agent_name, Math.floor(claim.held_seconds / 3600), claim.is_idle], ["backend", 72, true]);
  assert.equal((await w.json("task-get", 3)).claim, null);

  assert.deepEqual(ids((await w.json("groom")).idle_claims.items), [2]);
  assert.match(await shown(w, "groom"), /Idle claims.*: 1/);
  assert.match(await shown(w, "doctor"), /warning +claims +1 idle claim: TASK-2 .*\n.*tusk claims release --idle/);
  const { task_hygiene } = (await w.json("audit")).findings;
  assert.deepEqual(task_hygiene.map(({ fix }: { fix: string }) => fix), ["tusk claims release 2"]);
  assert.match(await w.fails(2, "task-start", 2, "--agent", "other"), /tusk claims release 2/);
});

Deno.test("a start, checkpoint, criterion or review keeps a claim, as does a status that waits", async () => {
  using w = await Workspace.create({ statuses: ["To Do", "In Progress", "In Review", "Done"] });
  for (let count = 0; count < 6; count++) await claimed(w, 25);
  await w.ok("task-start", 1);
  await w.ok("progress", 2, "--next-steps", "Go on");
  await w.ok("criteria", "add", 3, "One more");
  w.sql("INSERT INTO code_reviews (task_id) VALUES (4)");
  w.sql("UPDATE tasks SET status = 'In Review' WHERE id = 5");
  assert.deepEqual(ids((await w.json("claims", "release", "--idle")).released), [6]);
  assert.equal(await shown(w, "claims", "release", "--idle"), "No claim is idle.\n");
});

Deno.test("a release frees the task and keeps its work; a dry run or a bad id changes nothing", async () => {
  using w = await Workspace.create();
  await claimed(w, 1);
  await w.task("Unclaimed", "--priority", "Low");
  await w.ok("progress", 1, "--next-steps", "Go on");
  w.git("branch", "feature/TASK-1-held");
  const before = await w.json("task-get", 1);

  assert.deepEqual(ids((await w.json("claims", "release", 1, "--dry-run")).released), [1]);
  assert.match(await w.fails(2, "claims", "release", 1, 2), /Task 2 has no claim: it is To Do/);
  assert.match(await w.fails(2, "claims", "release", 1, 99), /Task 99 not found/);
  assert.match(await w.fails(2, "claims", "release", 1, "--idle"), /not both/);
  assert.match(await w.fails(2, "claims", "release"), /Say which/);
  assert.deepEqual((await w.json("task-get", 1)).task, before.task);

  assert.deepEqual(ids((await w.json("claims", "release", 1, "TASK-1")).released), [1]);
  const next = await w.json("task-start", "--agent", "other");
  assert.deepEqual([next.task.id, next.session_id, next.task.started_at], [1, 2, before.task.started_at]);
  assert.match(next.progress[0].note, /Claim released \(held by backend for 1 hour\)/);
  assert.deepEqual([next.progress.slice(1), next.criteria], [before.task_progress, before.acceptance_criteria]);
  assert.match(w.git("branch"), /feature\/TASK-1-held/);
});
