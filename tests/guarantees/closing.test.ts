import assert from "node:assert/strict";
import { assertOpen, onTaskBranch, withOrigin } from "../support/merging.ts";

const COMPLETING = [
  ["merge", 1],
  ["task-done", 1, "--reason", "completed"],
  ["abandon", 1, "--reason", "completed"],
];

for (const command of COMPLETING) {
  Deno.test(`${command[0]} keeps a task open on a failing check, and warns of an unfinished review`, async () => {
    using workspace = await withOrigin();
    workspace.commit("[TASK-1] Form", { "form.txt": "name\n" });
    await workspace.ok("criteria", "add", 1, "The page exists", "--type", "test", "--spec", "test -f page.txt");
    const refused = await workspace.run(command);
    assert.notEqual(refused.code, 0);
    assert.match(refused.stderr, /1 check failed/);
    assertOpen(workspace);

    workspace.commit("[TASK-1] Page", { "page.txt": "page\n" });
    await workspace.ok("review", "start", 1);
    await workspace.ok("review", "add-comment", 1, "The password is logged", "--category", "must_fix");
    if (command[0] === "merge") {
      assert.match(await workspace.fails(2, ...command), /stays open: its review has 1 open must_fix finding/);
      await workspace.ok("review", "resolve", 1, "fixed");
    }
    const { code, stderr, json } = await workspace.run(command);
    assert.equal(code, 0, stderr);
    assert.equal(json().task.status, "Done");
    assert.match(stderr, /a review that is still pending\. See: tusk review list 1/);
    assert.equal(stderr.includes("1 open must_fix finding"), command[0] !== "merge");
  });
}

Deno.test("a review that is approved, with its findings resolved, brings no warning", async () => {
  using workspace = await onTaskBranch();
  await workspace.ok("review", "start", 1);
  await workspace.ok("review", "add-comment", 1, "The password is logged", "--category", "must_fix");
  await workspace.ok("review", "resolve", 1, "fixed");
  await workspace.ok("review", "approve", 1);
  const { code, stderr } = await workspace.run(["merge", 1]);
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(stderr, /review/);
});

Deno.test("editing a task is no way round the closing gate", async () => {
  using workspace = await withOrigin();
  assert.notEqual((await workspace.run(["task-update", 1, "--status", "Done"])).code, 0);
  assertOpen(workspace);
});
