import assert from "node:assert/strict";
import { criteriaColumn, withCriteria } from "../../../support/criteria.ts";

Deno.test("list shows one harmless line per criterion, and the progress", async () => {
  using workspace = await withCriteria();
  assert.equal(await workspace.ok("criteria", "list", 1), "No acceptance criteria for task #1: Add login\n");
  assert.deepEqual(await workspace.json("criteria", "list", 1, "--json"), []);

  const text = "It's `$odd`\n\x1b[2Jtext";
  assert.equal(await workspace.ok("criteria", "add", "TASK-1", text), "Added criterion #1 to task #1\n");
  for (const more of ["Later", "Open"]) await workspace.ok("criteria", "add", 1, more, "--source", "pr_review");
  await workspace.ok("criteria", "done", 1);
  await workspace.ok("criteria", "skip", 2, "--reason", "chain");

  const [, first = "", second = "", third = "", , progress] = (await workspace.ok("criteria", "list", 1)).split("\n");
  assert.match(first, /^1 +\[x\] +manual +original .*\\u001b\[2Jtext$/);
  assert.match(second, /^2 +\[~\] +manual +pr_review .*Later \(skipped: chain\)$/);
  assert.match(third, /^3 +\[ \]/);
  assert.equal(progress, "Progress: 1/3");
  assert.equal((await workspace.json("criteria", "list", 1, "--json"))[0].criterion, text);
});

Deno.test("slips and bad input are refused, and change nothing", async () => {
  using workspace = await withCriteria("Only");
  const before = workspace.sql("SELECT * FROM acceptance_criteria");
  const refusals: [RegExp, ...string[]][] = [
    [/tusk criteria done 7/, "add", "1", "7"],
    [/not found/, "add", "9", "Text"],
    [/needs a spec/, "add", "1", "Text", "--type", "file"],
    [/Use one of/, "add", "1", "Text", "--type", "magic"],
    [/not found/, "list", "9"],
    [/tusk criteria list 1/, "done", "TASK-1"],
    [/blank/, "skip", "1", "--reason", " "],
    [/Nothing to update/, "update", "1"],
    [/blank/, "update", "1", "--text", ""],
    [/needs a spec/, "update", "1", "--text", "Lost", "--type", "test"],
    [/not found/, "delete", "9"],
  ];
  for (const [message, ...args] of refusals) assert.match(await workspace.fails(2, "criteria", ...args), message);
  assert.deepEqual(workspace.sql("SELECT * FROM acceptance_criteria"), before);
  assert.match((await workspace.run(["criteria", "add", 1, "Text", "--spec", "true"])).stderr, /never runs/);
});

Deno.test("reset clears all that a completion left, for every id or for none", async () => {
  using workspace = await withCriteria(["test", "true"], "Skipped");
  const rows = async () => {
    const criteria: object[] = await workspace.json("criteria", "list", 1, "--json");
    return criteria.map((row) => ({ ...row, updated_at: null }));
  };
  const fresh = await rows();
  workspace.commit("[TASK-1] Work");
  await workspace.ok("criteria", "done", 1);
  await workspace.ok("criteria", "skip", 2, "--reason", "Later");
  workspace.sql("UPDATE acceptance_criteria SET cost_dollars = 1, tokens_in = 2, tokens_out = 3, skip_note = 'x'");

  await workspace.fails(2, "criteria", "reset", 1, 9);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [1, 0]);
  await workspace.ok("criteria", "reset", 1, 2);
  assert.deepEqual(await rows(), fresh);
});

Deno.test("done ends a skip, and skip does not undo done", async () => {
  using workspace = await withCriteria("Only");
  await workspace.ok("criteria", "skip", 1, "--reason", "Later");
  await workspace.ok("criteria", "done", 1);
  assert.match(await workspace.ok("criteria", "skip", 1, "--reason", "Later"), /already completed/);
  assert.deepEqual(workspace.sql("SELECT is_completed, is_deferred FROM acceptance_criteria"), [[1, 0]]);
});

Deno.test("a new spec or type reopens a completed criterion; new text or the same spec does not", async () => {
  using workspace = await withCriteria(["test", "true"]);
  const update = async (...flags: string[]) => {
    await workspace.ok("criteria", "done", 1);
    const row = await workspace.json("criteria", "update", 1, ...flags, "--json");
    return [row.reopened, row.is_completed, row.verification_spec];
  };
  assert.deepEqual(await update("--text", "Reworded"), [false, 1, "true"]);
  assert.deepEqual(await update("--spec", "true"), [false, 1, "true"]);
  assert.deepEqual(await update("--spec", "exit 0"), [true, 0, "exit 0"]);
  assert.deepEqual(await update("--type", "Manual"), [true, 0, null]);
});

Deno.test("edited and deleted wording can be recovered from the task's progress", async () => {
  using workspace = await withCriteria(["test", "npm test"]);
  await workspace.ok("criteria", "update", 1, "--spec", "true");
  await workspace.ok("criteria", "delete", 1);
  assert.deepEqual(criteriaColumn(workspace, "id"), []);
  assert.deepEqual(workspace.sql("SELECT note FROM task_progress ORDER BY id").flat(), [
    '[criterion #1 edited] It was: {"text":"A test check","type":"test","spec":"npm test"}',
    '[criterion #1 deleted] It was: {"text":"A test check","type":"test","spec":"true"}',
  ]);
});

Deno.test("finish-deferred takes exactly that reason, once, and names checks it did not run", async () => {
  using workspace = await withCriteria("First", ["test", "false"], "Third");
  for (const [id, reason] of [[1, "chain"], [2, "chain"], [3, "chain later"]] as const) {
    await workspace.ok("criteria", "skip", id, "--reason", reason);
  }
  const result = await workspace.run(["criteria", "finish-deferred", "--reason", "chain", 1, 1, 99]);
  assert.deepEqual(result.json(), { marked: 2 });
  assert.match(result.stderr, /tusk criteria done 2$/m);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [1, 1, 0]);
  assert.deepEqual(await workspace.json("criteria", "finish-deferred", "--reason", "chain", 1), { marked: 0 });
});
