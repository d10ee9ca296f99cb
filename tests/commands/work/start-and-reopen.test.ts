import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

Deno.test("task-select takes the best ready task within the limits given", async () => {
  using w = await Workspace.create();
  assert.match(await w.fails(1, "task-select"), /No ready tasks found/);
  await w.task("Waits", "--priority", "Highest", "--complexity", "XS");
  await w.task("Big", "--priority", "Highest");
  await w.task("Small", "--priority", "Lowest", "--complexity", "S");
  await w.task("Early", "--priority", "Highest", "--complexity", "XS", "--not-before", "+1h");
  await w.ok("deps", "add", 1, 3);
  assert.equal((await w.json("task-select")).id, 2);
  assert.equal((await w.json("task-select", "--max-complexity", "s")).id, 3);
  await w.fails(1, "task-select", "--exclude-ids", "2,TASK-3");
});

Deno.test("task-start with no id hands out each ready task once", async () => {
  using w = await Workspace.create();
  await w.task("Minor", "--priority", "Low");
  await w.task("Urgent", "--priority", "High");
  const first = await w.json("task-start", "--skill", "tusk");
  assert.deepEqual([first.task.id, first.task.status, first.skill_run.task_id], [2, "In Progress", 2]);
  assert.notEqual(first.task.started_at, null);
  assert.equal((await w.json("task-start")).task.id, 1);
  assert.match(await w.fails(1, "task-start"), /No ready tasks found/);
});

Deno.test("a session is reused, and another agent must take it over on purpose", async () => {
  using w = await Workspace.create();
  await w.task("Contested");
  await w.ok("task-start", 1, "--agent", "first");
  const joined = await w.run(["task-start", 1]);
  assert.equal(joined.json().session_id, 1);
  assert.match(joined.stderr, /held by first since .* joining that session/);
  assert.match(await w.fails(2, "task-start", 1, "--agent", "second", "--force"), /held by first since 20/);
  await w.ok("task-start", 1, "--agent", "second", "--force-session");
  assert.deepEqual(w.sql("SELECT agent_name FROM task_sessions"), [["second"]]);
});

Deno.test("a blocker refuses a start; no criteria needs --force; a dependency only warns", async () => {
  using w = await Workspace.create();
  await w.task("Held");
  await w.ok("blockers", "add", 1, "Waiting for legal");
  assert.match(await w.fails(2, "task-start", 1, "--force"), /Waiting for legal[^]*tusk blockers resolve 1/);

  w.sql("INSERT INTO tasks (summary) VALUES ('Bare')");
  assert.match(await w.fails(2, "task-start", 2), /no acceptance criteria/);
  assert.deepEqual(w.sql("SELECT count(*) FROM task_sessions"), [[0]]);
  await w.ok("deps", "add", 2, 1);
  assert.match(await w.fails(0, "task-start", 2, "--force"), /waits for TASK-1/);
  assert.doesNotMatch(await w.fails(0, "task-start", 2, "--force", "--force-deps"), /waits for/);
});

Deno.test("task-start warns of a named task not begun, and of next steps about something else", async () => {
  using w = await Workspace.create();
  await w.task("Lay the groundwork");
  await w.task("Polish the invoice layout after TASK-1");
  const note = (text: string) => w.sql("INSERT INTO task_progress (task_id, next_steps) VALUES (2, ?)", text);
  note("Rotate staging certificates, then restart every proxy");
  assert.match(await w.fails(0, "task-start", 2), /names TASK-1[^]*seem unrelated/);
  note("Align totals on printed invoices, then check margins");
  assert.doesNotMatch(await w.fails(0, "task-start", 2), /seem unrelated/);
});

Deno.test("task-reopen needs --force, clears the closing, and leaves the rule on", async () => {
  using w = await Workspace.create();
  await w.task("Again");
  await w.fails(2, "task-reopen", 1, "--force");
  await w.ok("task-start", 1);
  await w.fails(1, "task-reopen", 1);
  assert.equal((await w.json("task-reopen", 1, "--force")).sessions_closed, 1);

  w.sql("UPDATE tasks SET status = 'Done', closed_reason = 'expired', closed_at = datetime('now')");
  const { task, prior_status } = await w.json("task-reopen", 1, "--force");
  assert.deepEqual([prior_status, task.status, task.closed_reason, task.closed_at], ["Done", "To Do", null, null]);
  await w.ok("task-start", 1);
  assert.throws(() => w.sql("UPDATE tasks SET status = 'To Do'"), /Invalid status transition/);
});
