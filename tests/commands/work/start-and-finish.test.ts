import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../../src/platform/fs/files.ts";
import { commitIn, writeScript } from "../../support/merging.ts";
import { Remote } from "../../support/remote.ts";
import { Workspace } from "../../support/workspace.ts";

const conversation = (digit: string) => ({ env: { CLAUDE_CODE_SESSION_ID: `${digit.repeat(8)}-0000` } });

Deno.test("three calls take a task to Done, past a teammate's push", async () => {
  using w = await Workspace.create({ test_command: "test -e login.js" });
  const origin = new Remote(w);
  await w.task("Add the café's login, at last!");
  await w.ok("comment", 1, "Use cookies");
  await w.ok("conventions", "add", "Write small functions");
  w.write("README.md", "begun early");
  const started = await w.json("start", "--skill", "tusk");
  assert.deepEqual([started.branch, started.base_branch, started.test_command], [
    "feature/TASK-1-add-the-cafe-s-login-at-last",
    "main",
    "test -e login.js",
  ]);
  assert.deepEqual([started.conventions, started.comments[0].body], [["Write small functions"], "Use cookies"]);
  assert.equal(w.read("README.md"), "begun early");

  w.write("login.js", "x");
  await w.ok("commit", 1, "Login", ".", "--criteria", 1, "--next-steps", "Only the merge is left");
  const resumed = await w.json("start", "--skill", "tusk");
  assert.deepEqual([resumed.session_id, resumed.skill_run.run_id, resumed.progress[0].next_steps], [
    1,
    1,
    "Only the merge is left",
  ]);
  origin.teammatePushes({ "theirs.txt": "x" });
  const { task, summary } = await w.json("finish");
  assert.deepEqual([task.status, summary.diff.commits], ["Done", 1]);
  assert.deepEqual(origin.subjects(), ["[TASK-1] Login", "Teammate's change", "Start"]);
  assert.deepEqual(w.sql("SELECT count(*) FROM skill_runs WHERE ended_at IS NULL"), [[0]]);
  await w.fails(1, "start");
  await w.fails(2, "finish", 1);
});

Deno.test("finish lints, and with -C removes the worktree that it was pointed at", async () => {
  using w = await Workspace.create();
  await w.ok("add", "Add login");
  const { workspace_path: tree } = await w.json("start", 1, "--worktree");
  commitIn(w, tree, "[TASK-1] Login", { "login.js": "debugger" });
  await w.ok("lint-rule", "add", "debugger", "*.js", "Remove it", "--blocking");
  assert.match(await w.fails(2, "-C", tree, "finish"), /login\.js:1/);
  commitIn(w, tree, "[TASK-1] Tidy", { "login.js": "x" });
  assert.match(await w.ok("-C", tree, "finish", "--format", "markdown"), /^## TASK-1 — Add login \(Done/);
  assert.deepEqual([exists(tree), exists(join(w.root, "login.js"))], [false, true]);
});

Deno.test("another conversation's claim holds until it is idle or taken by force", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  const start = async (digit: string, ...flags: string[]) =>
    (await w.run(["start", 1, ...flags], conversation(digit))).code;
  assert.deepEqual([await start("1"), await start("1"), await start("2"), await start("2", "--force-session")], [
    0,
    0,
    2,
    0,
  ]);
  assert.match(await w.fails(2, "start", 1), /held by claude:22222222/);
  w.sql("UPDATE task_sessions SET started_at = '2020-01-01 00:00:00'");
  for (const table of ["tasks", "acceptance_criteria"]) w.sql(`UPDATE ${table} SET updated_at = '2020-01-01 00:00:00'`);
  assert.equal(await start("3"), 0);
});

Deno.test("if the branch cannot be made, the task is as it was", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  writeScript(w.path(".git/hooks/post-checkout"), "exit 1");
  await w.fails(2, "start", "--skill", "tusk");
  const counts = ["task_sessions", "skill_runs", "task_status_transitions"].map((table) =>
    `(SELECT count(*) FROM ${table})`
  );
  assert.deepEqual(w.sql(`SELECT status, started_at, ${counts.join(" + ")} FROM tasks`), [["To Do", null, 0]]);
  assert.equal(w.git("branch", "--format=%(refname:short)"), "main");
});

Deno.test("a branch that an earlier task with the same id left is not taken for this one's", async () => {
  using w = await Workspace.create();
  w.git("branch", "feature/TASK-1-add-login");
  await w.task("Add login");
  w.sql("UPDATE tasks SET created_at = datetime('now', '+2 seconds')");
  assert.equal((await w.json("start", 1)).branch, "feature/TASK-1-add-login-2");
});
