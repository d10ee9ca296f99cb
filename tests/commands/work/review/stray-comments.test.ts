import assert from "node:assert/strict";
import { addFinding, reviewing } from "../../../support/reviewing.ts";

Deno.test("only findings about made-up or untouched files are dismissed, however a true path is spelt", async () => {
  using w = await reviewing();
  await w.fails(1, "review", "validate-comments", 1);
  await w.fails(2, "review", "validate-comments", 9);
  w.commit("Old code", { "src/old.ts": "old\n" });
  w.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  w.commit("[TASK-1] Form", { "src/auth/login.ts": "form\n", "web/yarn.lock": "a\nb\n", "go.sum": "c\n" });
  const begun = await w.json("review", "begin", 1);
  assert.deepEqual([begun.diff_lines, begun.diff_lines_meaningful], [22, 7]);

  for (const file of ["./src/auth/login.ts", "b/src/auth/login.ts:1", w.path("src/auth/login.ts"), "src/old.ts"]) {
    await addFinding(w, 2, "must_fix", "Wrong", "--file", file);
  }
  for (const text of ["No tests", "See auth/login.ts", "Also mend src/old.ts", "`lib/ghost.ts` leaks"]) {
    await addFinding(w, 2, "suggest", text);
  }
  const check = await w.json("review", "validate-comments", 2);
  assert.deepEqual([check.validated, check.in_diff, check.general], [8, 3, 3]);
  assert.deepEqual(check.dismissed, [{ comment_id: 4, file_path: "src/old.ts" }]);
  assert.deepEqual(check.dismissed_general, [{ comment_id: 8, cited_paths: ["lib/ghost.ts"] }]);
  assert.deepEqual(check.out_of_diff_real.map((each) => each.existing_paths), [["src/old.ts"]]);
  assert.deepEqual(
    w.sql("SELECT id FROM review_comments WHERE resolution = 'dismissed' AND resolution_note <> ''").flat(),
    [4, 8],
  );
});

Deno.test("a wait says what the reviewer has done, and a fix calls for another pass", async () => {
  using w = await reviewing();
  const wait = async (...flags: string[]) => {
    const outcome = await w.json(
      "review-wait",
      1,
      "--timeout-seconds",
      "0.001",
      "--diff-lines-meaningful",
      5000,
      ...flags,
    );
    return outcome.recommended_action;
  };
  assert.deepEqual([await wait(), await wait("--permissions-verified")], [
    "inspect_agent_state",
    "stop_agent_and_review_inline",
  ]);
  await addFinding(w, 1, "must_fix", "Wrong", "--spec-gap-type", "ambiguous_spec");
  assert.equal(await wait(), "wait_until_hard_cap");
  await w.ok("review", "request-changes", 1);
  for (const [lines, seconds] of [[200, 150], [201, 210], [1001, 270]]) {
    const outcome = await w.json("review-wait", 1, "--diff-lines-meaningful", lines);
    assert.deepEqual([outcome.timeout_seconds, outcome.recommended_action, outcome.diagnostic], [
      seconds,
      "continue",
      null,
    ]);
  }

  assert.equal((await w.json("review", "resolve", 1, "fixed", "--json")).spec_gap_type, "ambiguous_spec");
  const { can_retry, fixed_must_fix } = await w.json("review", "pass-status", 1);
  assert.deepEqual([can_retry, fixed_must_fix], [true, 1]);
});
