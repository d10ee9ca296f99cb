import assert from "node:assert/strict";
import { exists } from "../../../../src/platform/fs/files.ts";
import { submit } from "../../../support/reviewing.ts";
import { Workspace } from "../../../support/workspace.ts";

const BLOCKER = { comment: "An empty password passes", category: "must_fix" };
const FINDINGS = [BLOCKER, { comment: "Rename it", category: "suggest" }, {
  comment: "Cache lookups",
  category: "defer",
}];

async function withCommit(config = {}, ...flags: string[]) {
  const workspace = await Workspace.create(config);
  await workspace.task("Add login", ...flags);
  workspace.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  workspace.commit("[TASK-1] Form", { "form.txt": "name\n" });
  return workspace;
}

const begin = (workspace: Workspace, ...flags: (string | number)[]) => {
  return workspace.json("review", "begin", 1, "--skill", "review-commits", ...flags);
};

Deno.test("each call names the next step, and the last one reports and ends the run", async () => {
  using workspace = await withCommit({ domains: ["api"] }, "--domain", "api");
  const first = await begin(workspace);
  assert.deepEqual([first.task.criteria, first.findings], [["Done: Add login"], []]);
  const submitted = (await submit(workspace, 1, { decision: "request_changes", findings: FINDINGS })).json();
  assert.deepEqual([submitted.next, submitted.open_findings[0]], ["settle", { id: 1, ...BLOCKER }]);

  const settled = await workspace.json("review", "settle", 1, "--fixed", 1, "--dismissed", 2, "--deferred", 3);
  assert.deepEqual([settled.next, settled.next_pass, settled.deferred[0].created_task_id], ["review_again", 2, 2]);
  assert.deepEqual(workspace.sql("SELECT domain, task_type FROM tasks WHERE id = 2"), [["api", "refactor"]]);

  const second = await begin(workspace, "--pass-num", 2);
  assert.deepEqual([second.run_id, second.findings[0].resolution], [first.run_id, "fixed"]);
  assert.match(await workspace.ok("review-final-summary", 2), /Verdict: PENDING/);
  const last = (await submit(workspace, 2, { decision: "approve" })).json();
  assert.deepEqual([last.next, last.unreviewed_fixes], ["done", undefined]);
  assert.match(last.report, /must_fix: +1 found, 1 fixed.*Verdict: APPROVED/s);
  assert.deepEqual(workspace.sql("SELECT ended_at IS NOT NULL, metadata ->> 'passes' FROM skill_runs"), [[1, 2]]);
});

Deno.test("fixes on the last pass are flagged, and a run that the skill opened itself is left to it", async () => {
  using workspace = await withCommit({ review: { max_passes: 1 } });
  await workspace.ok("skill-run", "start", "review-commits", "--task-id", 1);
  await workspace.ok("review", "begin", 1);
  await submit(workspace, 1, { decision: "request_changes", findings: [BLOCKER] });
  const { next, unreviewed_fixes } = await workspace.json("review", "settle", 1, "--fixed", 1);
  assert.deepEqual([next, unreviewed_fixes], ["done", true]);
  assert.deepEqual(workspace.sql("SELECT ended_at FROM skill_runs"), [[null]]);
});

Deno.test("a wrong finding settles none", async () => {
  using workspace = await withCommit();
  await begin(workspace);
  await submit(workspace, 1, { decision: "request_changes", findings: FINDINGS });
  assert.match(await workspace.fails(2, "review", "settle", 1, "--fixed", 1, 9), /no finding 9/);
  assert.match(await workspace.fails(2, "review", "settle", 1, "--fixed", 1, "--dismissed", 1), /two resolutions/);
  assert.deepEqual(workspace.sql("SELECT count(resolution) FROM review_comments"), [[0]]);
});

Deno.test("for a skill, begin obeys the review mode and the reviewers' domains", async () => {
  const reviewers = [{ name: "ui", domains: ["web"] }, { name: "security", domains: ["api"] }, "general"];
  using workspace = await withCommit({ review: { reviewers } }, "--domain", "api");
  assert.deepEqual((await begin(workspace)).reviews.map(({ reviewer }) => reviewer), ["security", "general"]);
  workspace.configure({ review: { mode: "disabled" } });
  assert.match(await workspace.fails(1, "review", "begin", 1, "--skill", "review-commits"), /turned off/);
});

Deno.test("a draft goes once it is stored, and any other file stays", async () => {
  using workspace = await withCommit();
  await begin(workspace);
  for (const path of ["tusk/drafts/review.json", "review.json"]) {
    workspace.write(path, '{"decision": "maybe"}');
    await workspace.fails(2, "review", "submit", 1, "--file", path);
    workspace.write(path, workspace.read(path).replace("maybe", "approve"));
    await workspace.ok("review", "submit", 1, "--file", path);
    assert.equal(exists(workspace.path(path)), path === "review.json");
  }
});
