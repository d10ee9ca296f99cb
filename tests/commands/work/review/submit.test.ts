import assert from "node:assert/strict";
import * as fc from "fast-check";
import { savedForms } from "../../../support/encodings.ts";
import { seeded } from "../../../support/property.ts";
import { reviewing, submit } from "../../../support/reviewing.ts";

const FINDING = { comment: "The café's password is logged", category: "must_fix", file: "a.ts", line_start: 4 };

Deno.test("submit stores the findings with the decision, and a repeat leaves a resolved one resolved", async () => {
  using repo = await reviewing();
  const elsewhere = { ...FINDING, line_start: 9, severity: null };
  const submission = { decision: "request_changes", note: "Two", model: "model-a", findings: [FINDING, elsewhere] };
  const { open_findings, ...submitted } = (await submit(repo, 1, submission)).json();
  assert.deepEqual(open_findings.map(({ id, line_start }) => [id, line_start]), [[1, 4], [2, 9]]);
  assert.deepEqual(submitted, {
    next: "settle",
    review_id: 1,
    task_id: 1,
    status: "changes_requested",
    comment_ids: [1, 2],
    added: 2,
    verdict: "CHANGES_REMAINING",
    open_must_fix: 2,
  });
  assert.deepEqual(repo.sql("SELECT note, model FROM code_reviews"), [["Two", "model-a"]]);

  await repo.ok("review", "resolve", 1, "fixed");
  const again = (await submit(repo, 1, submission)).json();
  assert.deepEqual([again.comment_ids, again.added, again.open_must_fix], [[1, 2], 0, 1]);
});

Deno.test("a submission with any fault stores nothing, and the error says where the fault is", async () => {
  using repo = await reviewing();
  const after = (...findings: object[]) => ({ decision: "approve", findings: [FINDING, ...findings] });
  const cases: [unknown, RegExp][] = [
    [[], /expected object/],
    [{ findings: [] }, /decision/],
    [{ decision: "maybe" }, /decision/],
    [{ decision: "approve", comments: [FINDING] }, /comments: unknown key/],
    [{ decision: "request_changes", Decision: "approve" }, /Decision: unknown key/],
    [after({ comment: "No category" }), /findings\[1\]\.category/],
    [after({ ...FINDING, category: "" }), /findings\[1\]: The category is blank/],
    [after({ ...FINDING, category: "nit" }, { ...FINDING, line_end: 1 }), /\[1\].*must_fix.*\n.*\[2\].*last line/],
    [after({ ...FINDING, comment: "cut\0off" }), /NUL/],
  ];
  for (const [submission, expected] of cases) {
    const { code, stderr } = await submit(repo, 1, submission);
    assert.equal(code, 2);
    assert.match(stderr, expected);
  }
  assert.match(await repo.fails(2, "review", "submit", 1), /it is empty/);
  assert.match((await repo.run(["review", "submit", 1], { terminal: [] })).stderr, /--file/);
  assert.deepEqual(repo.sql("SELECT status, (SELECT count(*) FROM review_comments) FROM code_reviews"), [
    ["pending", 0],
  ]);
});

Deno.test("a file reads the same in any encoding and letter case", async () => {
  using repo = await reviewing();
  const submission = { Decision: "Request-Changes", FINDINGS: [{ Comment: FINDING.comment, category: "MUST_FIX" }] };
  for (const bytes of Object.values(savedForms(JSON.stringify(submission, null, 2)))) {
    repo.write("findings.json", bytes);
    assert.equal((await repo.json("review", "submit", 1, "--file", "findings.json")).status, "changes_requested");
  }
  assert.deepEqual(repo.sql("SELECT comment, category FROM review_comments"), [[FINDING.comment, "must_fix"]]);
});

Deno.test("whatever the findings, sending them twice adds nothing the second time", async () => {
  using repo = await reviewing();
  const finding = fc.record({
    comment: fc.string({ unit: "grapheme" }).filter((text) => text.trim() !== ""),
    category: fc.constantFrom("must_fix", "Suggest", "defer"),
    file: fc.option(fc.constantFrom("", "a.ts", "it's.ts")),
    line_start: fc.option(fc.nat(3)),
  });
  const property = fc.asyncProperty(fc.array(finding, { maxLength: 5 }), async (findings) => {
    const send = async () => (await submit(repo, 1, { decision: "approve", findings })).json();
    const [first, second] = [await send(), await send()];
    assert.equal(first.comment_ids.length, findings.length);
    assert.deepEqual(second, { ...first, added: 0 });
  });
  await fc.assert(property, seeded(25));
});
