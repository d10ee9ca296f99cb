import assert from "node:assert/strict";
import { addFinding, hashRange, reviewing, submit } from "../../../support/reviewing.ts";
import { Workspace } from "../../../support/workspace.ts";

const TEAM = ["general", { name: "security", description: "Auth", domains: ["api"] }];

Deno.test("two passes: a fix, a dismissed suggestion and a deferred duplicate reach the final summary", async () => {
  using repo = await Workspace.create();
  await repo.task("Add login");
  await repo.task("Cache the session lookup");
  repo.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  repo.commit("[TASK-1] Add the form", { "login.ts": "log(password);\n" });

  const first = await repo.json("review", "begin", 1);
  assert.deepEqual([first.review_id, first.range, first.mode, first.max_passes], [1, hashRange(repo), "inline", 2]);
  const findings = [
    { comment: "The password is logged", category: "must_fix", file: "login.ts", line_start: 1 },
    { comment: "Rename the file", category: "suggest" },
    { comment: "Cache the session lookup", category: "defer" },
  ];
  await submit(repo, 1, { decision: "request_changes", findings });
  const passes = { current_pass: 1, max_passes: 2, can_retry: true, open_must_fix: 1, fixed_must_fix: 0 };
  assert.deepEqual(await repo.json("review-pass-status", 1), passes);

  repo.commit("[TASK-1] Stop logging", { "login.ts": "check(password);\n" });
  await repo.ok("review", "resolve", 1, "fixed");
  await repo.ok("review", "resolve", 2, "dismissed", "--note", "It matches its neighbours");
  const duplicate = { created_task_id: null, skipped_reason: "duplicate", matched_task_id: 2 };
  assert.deepEqual(await repo.json("review-defer", 3, "--task-type", "refactor"), duplicate);

  await repo.ok("review", "begin", 1, "--pass-num", 2);
  assert.equal((await repo.json("review", "status", 1)).status, "pending");
  await submit(repo, 2, { decision: "approve", findings: [] });
  assert.equal((await repo.json("review", "status", 1)).status, "approved");
  assert.deepEqual((await repo.ok("review-final-summary", 2)).split("\n"), [
    "Review complete for Task 1: Add login",
    "═".repeat(50),
    "Pass:      2",
    "",
    "must_fix:  1 found, 1 fixed",
    "suggest:   1 found, 0 fixed, 1 dismissed",
    "defer:     1 found, 0 tasks created, 1 skipped (duplicate)",
    "",
    "Verdict: APPROVED",
    "",
  ]);
});

Deno.test("begin changes nothing without a diff, and stores the one it finds", async () => {
  using repo = await reviewing({ review: { reviewers: TEAM } });
  assert.match(await repo.fails(1, "review", "begin", 1), /No changes to review/);
  await repo.fails(2, "review", "begin", 9);
  assert.deepEqual(repo.sql("SELECT status FROM code_reviews"), [["pending"], ["pending"]]);

  repo.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  repo.commit("[TASK-1] Add the form", { "login.ts": "step();\n".repeat(300) });
  const begun = await repo.json("review", "begin", 1, "--agent", "codex");
  assert.deepEqual([begun.mode, begun.review_id, begun.superseded_review_ids], ["agent", 3, [1, 2]]);
  assert.deepEqual(begun.reviews, [
    { review_id: 3, reviewer: "general", description: null, domains: [] },
    { review_id: 4, reviewer: "security", description: "Auth", domains: ["api"] },
  ]);
  const stored = repo.sql("SELECT diff_range, substr(diff_summary, 1, 10), agent_name FROM code_reviews WHERE id = 4");
  assert.deepEqual(stored, [[hashRange(repo), "diff --git", "codex"]]);
});

Deno.test("the flag beats review.reviewer, which beats review.reviewers", async () => {
  using repo = await reviewing({ review: { reviewer: { name: "lead" }, reviewers: TEAM } });
  assert.equal(
    await repo.ok("review", "start", 1, "--reviewer", "security"),
    "Superseded 1 prior pending review(s): #1\nStarted review #2 for task #1 (reviewer: security): Add login\n",
  );
  repo.configure({ review: { reviewers: [] } });
  await repo.ok("review", "start", 1);
  await repo.fails(1, "review", "start", 1, "--diff-summary", " ");
  assert.deepEqual(repo.sql("SELECT reviewer, status FROM code_reviews"), [
    ["lead", "superseded"],
    ["security", "superseded"],
    [null, "pending"],
  ]);
});

Deno.test("the overall status waits for every reviewer, and one objection outweighs an approval", async () => {
  using repo = await reviewing({ review: { reviewers: TEAM } });
  const status = async (task = 1) => (await repo.json("review", "status", task)).status;
  await repo.ok("review", "request-changes", 1);
  assert.equal(await status(), "pending");
  await repo.ok("review", "approve", 2);
  assert.equal(await status(), "changes_requested");
  await repo.ok("review", "start", 1, "--reviewer", "general", "--pass-num", 2);
  await repo.ok("review", "approve", 3);
  assert.equal(await status(), "approved");
  assert.equal(await status(await repo.task("Unreviewed")), null);
});

Deno.test("a decision keeps the pass, and keeps a note or model until it is cleared", async () => {
  using repo = await reviewing();
  await repo.ok("review", "start", 1, "--pass-num", 2);
  await repo.ok("review", "request-changes", 2, "--note", "See comments", "--model", "model-a");
  await repo.ok("review", "approve", 2, "--note", "");
  const stored = repo.sql("SELECT status, review_pass, note, model FROM code_reviews WHERE id = 2");
  assert.deepEqual(stored, [["approved", 2, null, "model-a"]]);
});

Deno.test("a superseded review takes no decision, and its findings leave the verdict", async () => {
  using repo = await reviewing();
  await addFinding(repo, 1, "must_fix", "Stale");
  await repo.ok("review", "start", 1);
  assert.match(await repo.fails(2, "review", "approve", 1), /superseded/);
  const late = await submit(repo, 1, { decision: "request_changes", findings: [{ comment: "x", category: "defer" }] });
  assert.equal(late.code, 2);
  assert.deepEqual(repo.sql("SELECT status FROM code_reviews"), [["superseded"], ["pending"]]);
  assert.deepEqual(await repo.json("review-verdict", 1), { verdict: "PENDING", open_must_fix: 0 });
  assert.deepEqual(repo.sql("SELECT comment FROM review_comments"), [["Stale"]]);
  assert.match(await repo.ok("review-final-summary", 2), /must_fix: {2}1 found, 0 fixed/);
});

Deno.test("must_fix counts in any letter case when the config lists no categories", async () => {
  using repo = await reviewing({ review_categories: [] });
  await addFinding(repo, 1, "Must_Fix", "One");
  await addFinding(repo, 1, "nit", "Two");
  assert.deepEqual(await repo.json("review", "verdict", 1), { verdict: "CHANGES_REMAINING", open_must_fix: 1 });
});

Deno.test("list and summary show a finding's whole text, and keep it harmless", async () => {
  using repo = await reviewing();
  const place = ["--file", "src/a.ts", "--line-start", "4", "--line-end", "6", "--severity", "MAJOR"];
  await addFinding(repo, 1, "suggest", "Rename it");
  await addFinding(repo, 1, "must_fix", "It's \x1b[2Jwrong\n[DEFER]", ...place);
  await repo.ok("review", "resolve", 1, "dismissed", "--note", "Fine as it is");
  assert.deepEqual((await repo.ok("review", "list", 1)).trimEnd().split("\n").slice(2), [
    "Review #1 (reviewer: general): pending, pass 1",
    "  [MUST_FIX]",
    "    #2 src/a.ts:4: [major] It's \\u001b[2Jwrong",
    "        [DEFER]",
    "  [SUGGEST]",
    "    #1: Rename it (dismissed)",
    "        Note: Fine as it is",
  ]);
  const summary = await repo.ok("review", "summary", 1);
  assert.match(
    summary,
    /Open findings:\n {2}#2 src\/a.ts:4-6 \[must_fix\] \[major\]: It's.*Resolved findings:\n {2}#1/s,
  );
  const [review] = (await repo.json("review", "list", 1, "--json")).reviews;
  assert.equal(review.comments[1].comment, "It's \x1b[2Jwrong\n[DEFER]");
  assert.deepEqual(review.comment_counts, { total: 2, open: 1, fixed: 0, deferred: 0, dismissed: 1 });
});

Deno.test("a bad comment or resolution exits 2 and stores nothing", async () => {
  using repo = await reviewing();
  await addFinding(repo, 1, "defer", "Later");
  const calls = [
    ["add-comment", 1, " "],
    ["add-comment", 1, "x", "--category", "nit"],
    ["add-comment", 1, "x", "--line-start", 9, "--line-end", 3],
    ["add-comment", 9, "x"],
    ["resolve", 9, "fixed"],
    ["resolve", 1, "fixed", "--deferred-task-id", 1],
    ["resolve", 1, "deferred", "--deferred-task-id", 9],
  ];
  for (const call of calls) await repo.fails(2, "review", ...call);
  assert.deepEqual(repo.sql("SELECT comment, resolution FROM review_comments"), [["Later", null]]);
});

Deno.test("repeating a resolution keeps its note and task, and changing it drops them", async () => {
  using repo = await reviewing();
  const stored = () => repo.sql("SELECT resolution, resolution_note, deferred_task_id FROM review_comments");
  await addFinding(repo, 1, "defer", "Later");
  await repo.ok("review", "resolve", 1, "deferred", "--deferred-task-id", 1, "--note", "Too big");
  await repo.ok("review", "resolve", 1, "deferred");
  assert.deepEqual(stored(), [["deferred", "Too big", 1]]);
  await repo.ok("review", "resolve", 1, "fixed");
  assert.deepEqual(stored(), [["fixed", null, null]]);
});

Deno.test("review-defer files a finding once, and leaves it open when the task is invalid", async () => {
  using repo = await reviewing({ domains: ["api"] });
  const text = "\r\n Cache the session lookup\r\nIt runs per request.";
  await addFinding(repo, 1, "defer", text);
  await repo.fails(1, "review-defer", 1, "--domain", "web");
  await repo.fails(1, "review-defer", 9);
  assert.deepEqual(repo.sql("SELECT resolution FROM review_comments"), [[null]]);

  assert.equal((await repo.json("review-defer", 1, "--domain", "", "--task-type", "refactor")).created_task_id, 2);
  assert.equal((await repo.json("review-defer", 1, "--domain", "api")).matched_task_id, 2);
  assert.deepEqual(repo.sql("SELECT summary, description, domain, priority FROM tasks WHERE is_deferred"), [
    ["[Deferred] Cache the session lookup", text, null, "Medium"],
  ]);
  assert.deepEqual(repo.sql("SELECT criterion FROM acceptance_criteria WHERE task_id = 2"), [
    ["Address deferred finding: Cache the session lookup"],
  ]);
  assert.match(await repo.ok("review-final-summary", 1), /1 found, 1 tasks created, 0 skipped/);
});

Deno.test("review-wait gives up at its timeout, and sees another command's decision", async () => {
  using repo = await reviewing();
  const timedOut = await repo.json("review-wait", 1, "--timeout-seconds", 0.02);
  assert.deepEqual([timedOut.timed_out, timedOut.status], [true, "pending"]);

  const waiting = repo.json("review-wait", 1, "--interval", 0.01);
  await repo.ok("review", "approve", 1);
  const decided = await waiting;
  assert.deepEqual([decided.timed_out, decided.status], [false, "approved"]);
  assert.equal((await repo.json("review-wait", 1)).polls, 1);
  for (const args of [[9], [1, "--interval", 0], [1, "--timeout-seconds", -1]]) {
    await repo.fails(1, "review-wait", ...args);
  }
});
