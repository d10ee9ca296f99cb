import assert from "node:assert/strict";
import { hashRange } from "../support/reviewing.ts";
import { Workspace } from "../support/workspace.ts";

/** Task 1, started on its branch, with one commit. */
async function readyForReview(config = {}) {
  const workspace = await Workspace.create(config);
  await workspace.task("Add login");
  await workspace.ok("task-start", 1);
  await workspace.ok("branch", 1, "login");
  workspace.write("login.ts", "export const accepts = (password) => true;\n");
  await workspace.ok("commit", 1, "Add the check", "login.ts");
  return workspace;
}

async function submit(workspace: Workspace, reviewId: number, decision: string, findings: object[] = []) {
  const stdin = JSON.stringify({ decision, model: "model-a", findings });
  const { code, stderr } = await workspace.run(["review", "submit", reviewId], { stdin });
  assert.equal(code, 0, stderr);
}

Deno.test("two passes fix a must_fix, dismiss a suggestion and skip a deferred duplicate", async () => {
  using workspace = await readyForReview();
  const existing = await workspace.task("Cache the session lookup");
  workspace.write("README.md", "# The user's own edit\n");
  const { run_id } = await workspace.json("skill-run", "start", "review-commits", "--task-id", 1);

  const first = await workspace.json("review", "begin", 1);
  assert.deepEqual([first.review_pass, first.max_passes, first.mode, first.range], [
    1,
    2,
    "inline",
    hashRange(workspace),
  ]);
  await submit(workspace, first.review_id, "request_changes", [
    { comment: "An empty password is accepted", category: "must_fix", file: "login.ts", line_start: 1 },
    { comment: "Call it `isValid`; it's clearer", category: "suggest", severity: "minor" },
    { comment: "Cache the session lookup\nIt runs on each request.", category: "defer" },
  ]);
  assert.deepEqual(await workspace.json("review", "verdict", 1), { verdict: "CHANGES_REMAINING", open_must_fix: 1 });
  assert.match(await workspace.ok("review", "list", 1), /#1 login\.ts:1.*An empty password is accepted/);

  await workspace.ok("review", "resolve", 2, "dismissed");
  assert.deepEqual(await workspace.json("review-defer", 3, "--task-type", "refactor"), {
    created_task_id: null,
    skipped_reason: "duplicate",
    matched_task_id: existing,
  });
  workspace.write("login.ts", 'export const accepts = (password) => password !== "";\n');
  await workspace.ok("commit", 1, "Apply review fixes", "login.ts");
  await workspace.ok("review", "resolve", 1, "fixed");

  const second = await workspace.json("review", "begin", 1, "--pass-num", 2);
  assert.match(workspace.git("diff", second.range), /password !== ""/);
  assert.equal((await workspace.json("review", "status", 1)).status, "pending");
  await submit(workspace, second.review_id, "approve");

  assert.deepEqual((await workspace.ok("review-final-summary", second.review_id)).trimEnd().split("\n"), [
    "Review complete for Task 1: Add login",
    "═".repeat(50),
    "Pass:      2",
    "",
    "must_fix:  1 found, 1 fixed",
    "suggest:   1 found, 0 fixed, 1 dismissed",
    "defer:     1 found, 0 tasks created, 1 skipped (duplicate)",
    "",
    "Verdict: APPROVED",
  ]);
  await workspace.ok("skill-run", "finish", run_id, "--metadata", '{"must_fix_count":0,"passes":2,"diff_lines":7}');
  assert.deepEqual(workspace.sql("SELECT count(*) FROM skill_runs WHERE ended_at IS NULL"), [[0]]);
  assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[2]]);
  assert.equal(workspace.git("status", "--short"), " M README.md");
});

Deno.test("a silent reviewer among several keeps the review pending until someone decides for it", async () => {
  const reviewers = [{ name: "general", description: "All" }, { name: "security", description: "Auth" }];
  using workspace = await readyForReview({ review: { max_passes: 1, reviewers } });
  const [general, security] = (await workspace.json("review", "begin", 1)).reviews;
  await submit(workspace, general.review_id, "approve");

  const waited = await workspace.json("review-wait", security.review_id, "--interval", 0.01, "--timeout-seconds", 0.02);
  assert.deepEqual([waited.timed_out, waited.status], [true, "pending"]);
  assert.equal((await workspace.json("review", "status", 1)).status, "pending");

  await submit(workspace, security.review_id, "request_changes", [{ comment: "No check", category: "must_fix" }]);
  const { can_retry, open_must_fix } = await workspace.json("review", "pass-status", 1);
  assert.deepEqual([can_retry, open_must_fix], [false, 1]);
  assert.match(await workspace.ok("review-final-summary", general.review_id), /^Verdict: CHANGES REMAINING$/m);
});
