import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

Deno.test("a start is taken back only when confirmed, and a note is no obstacle", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  assert.match(await w.fails(2, "task-unstart", 1, "--force"), /is To Do/);
  await w.ok("task-start", 1, "--agent", "first");
  await w.ok("criteria", "add", 1, "Mistake");
  await w.ok("criteria", "delete", 2);
  assert.deepEqual(w.sql("SELECT count(*) FROM task_progress"), [[1]]);
  w.commit("[TASK-12] Another task");

  assert.match(await w.fails(1, "task-unstart", 1), /--force/);
  assert.match(await w.fails(2, "task-unstart", 1, "--force"), /held by first[^]*--close-sessions/);
  assert.partialDeepStrictEqual(await w.json("task-unstart", 1, "--force", "--close-sessions"), {
    task: { status: "To Do", started_at: null },
    prior_status: "In Progress",
    sessions_closed: 1,
  });
});

Deno.test("a checkpoint, or a commit on any branch, keeps a task started", async () => {
  using w = await Workspace.create();
  for (const summary of ["One", "Two"]) await w.ok("task-start", await w.task(summary));
  await w.ok("progress", 1, "--next-steps", "Draw it");
  w.git("checkout", "--quiet", "-b", "work");
  w.commit("[TASK-2] Sketch");
  w.git("checkout", "--quiet", "main");
  assert.match(await w.fails(2, "task-unstart", 1, "--force", "--close-sessions"), /1 checkpoint[^]*task-reopen/);
  assert.match(await w.fails(2, "task-unstart", 2, "--force", "--close-sessions"), /1 commit[^]*Sketch/);
  assert.deepEqual(w.sql("SELECT count(*) FROM task_sessions WHERE ended_at IS NULL"), [[2]]);
});
