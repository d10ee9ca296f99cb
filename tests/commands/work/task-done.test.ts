import assert from "node:assert/strict";
import { criteriaColumn, PAUSING_SPEC, whileChecking, withCriteria } from "../../support/criteria.ts";
import type { Workspace } from "../../support/workspace.ts";

const CLOSE = ["task-done", 1, "--reason", "completed"];
const statusOf = (workspace: Workspace) => workspace.sql("SELECT status FROM tasks").flat()[0];
const notesOf = (workspace: Workspace) => workspace.sql("SELECT note FROM task_progress").flat();

Deno.test("open criteria refuse until a task commit exists, and are then credited to the newest", async () => {
  using workspace = await withCriteria("Reads well", ["test", "true"], ["test", "false"]);
  await workspace.ok("criteria", "skip", 3, "--reason", "Flaky");
  workspace.commit("[TASK-11] Another task");
  assert.match(await workspace.fails(3, ...CLOSE), /#1 \(manual\) Reads well[^]*tusk criteria done 1$/m);

  workspace.commit("[TASK-1] First");
  const newest = workspace.commit("[TASK-1] Second");
  workspace.commit("Unrelated");
  assert.equal((await workspace.json(...CLOSE)).task.closed_reason, "completed");
  assert.deepEqual(criteriaColumn(workspace, "commit_hash"), [newest, newest, null]);
  assert.deepEqual(notesOf(workspace), []);
  assert.match(await workspace.fails(2, ...CLOSE), /already Done/);
});

Deno.test("one failing check completes nothing, though every result is stored", async () => {
  using workspace = await withCriteria(["test", "echo boom; false"], ["code", "true"], "Reads well");
  workspace.commit("[TASK-1] Work");
  assert.match(await workspace.fails(3, ...CLOSE), /1 check failed[^]*boom/);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [0, 0, 0]);
  assert.deepEqual(criteriaColumn(workspace, "verification_result ->> 'passed'"), [0, 1, null]);
  assert.equal(statusOf(workspace), "To Do");
});

Deno.test("a typed criterion completed without a commit refuses, and the hint mends it", async () => {
  using workspace = await withCriteria(["test", "true"]);
  await workspace.ok("criteria", "done", 1);
  workspace.commit("[TASK-1] Work");
  const commands = (await workspace.fails(3, ...CLOSE)).split(": tusk ").at(-1) ?? "";
  for (const command of commands.trim().split(" && tusk ")) await workspace.ok(...command.split(" "));
  assert.equal(statusOf(workspace), "Done");
});

Deno.test("other reasons ignore criteria, and a bad one exits 1", async () => {
  using workspace = await withCriteria(["test", "false"]);
  await workspace.fails(1, "task-done", 1, "--reason", "bored", "--force");
  await workspace.fails(3, "task-done", 1, "--reason", "COMPLETED");
  await workspace.fails(2, "task-done", 9, "--reason", "completed");
  assert.equal((await workspace.json("task-done", 1, "--reason", "Wont_Do")).task.closed_reason, "wont_do");
  assert.deepEqual(criteriaColumn(workspace, "verification_result"), [null]);
});

Deno.test("--force leaves criteria as they are and records what it passed over", async () => {
  using workspace = await withCriteria(["test", "false"], ["code", "true"], "Met");
  await workspace.ok("criteria", "done", 2, 3);
  assert.deepEqual(Object.keys(await workspace.json(...CLOSE, "--force")), [
    "task",
    "sessions_closed",
    "unblocked_tasks",
  ]);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [0, 1, 1]);
  assert.match(String(notesOf(workspace)), /^\[override: task-done --force\].*\n.*#1.*still open\n.*#2.*no commit$/);
});

Deno.test("--force with nothing to override records nothing", async () => {
  using workspace = await withCriteria();
  await workspace.ok(...CLOSE, "--force");
  assert.deepEqual(notesOf(workspace), []);
});

const CHANGES = {
  "added": ["add", 1, "An afterthought"],
  "given another spec": ["update", 1, "--spec", "false"],
  "reset": ["reset", 2],
};
for (const [change, args] of Object.entries(CHANGES)) {
  Deno.test(`a criterion ${change} while the checks run keeps the task open`, async () => {
    using workspace = await withCriteria(["test", PAUSING_SPEC], "Met");
    workspace.commit("[TASK-1] Work");
    await workspace.ok("criteria", "done", 2);
    const { code, stderr } = await whileChecking(workspace, CLOSE, () => workspace.ok("criteria", ...args));
    assert.equal(code, 3);
    assert.match(stderr, /changed while the checks ran/);
    assert.equal(statusOf(workspace), "To Do");
    assert.equal(criteriaColumn(workspace, "is_completed")[0], 0);
  });
}

Deno.test("a task dropped while the checks run stays dropped", async () => {
  using workspace = await withCriteria(["test", PAUSING_SPEC]);
  workspace.commit("[TASK-1] Work");
  const drop = () => workspace.ok("task-done", 1, "--reason", "wont_do");
  assert.equal((await whileChecking(workspace, CLOSE, drop)).code, 2);
  assert.deepEqual(workspace.sql("SELECT closed_reason FROM tasks"), [["wont_do"]]);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [0]);
});
