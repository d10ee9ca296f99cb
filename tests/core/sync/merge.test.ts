import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatDocument, nameFor, parseDocument, patch, sameRows } from "../../../src/core/sync/document.ts";
import { mergeDocument } from "../../../src/core/sync/merge/merge-document.ts";
import { mergeRow } from "../../../src/core/sync/merge/merge-row.ts";
import { seeded } from "../../support/property.ts";

const NOW = "2026-01-01 12:00:00";
const row = fc.dictionary(fc.constantFrom("a", "b", "c"), fc.constantFrom(null, 1, "x", { blob: "00" }), {
  noNullPrototype: true,
});
const rows = fc.dictionary(fc.constantFrom("notes/1", "notes/2"), row, { noNullPrototype: true });

Deno.test("every value that a side wrote is in the merge or in a conflict", () => {
  const property = fc.property(row, row, row, (base, ours, theirs) => {
    const merged = mergeRow("notes", base, ours, theirs);
    for (const field of ["a", "b", "c"]) {
      const written = [ours[field], theirs[field]].filter((value) => value !== base[field]);
      const expected = written.length === 0 ? [base[field]] : [...new Set(written)];
      const replaced = merged.conflicts.filter((conflict) => conflict.field === field).map(({ replaced }) => replaced);
      assert.deepEqual([merged.row[field], ...replaced], expected);
    }
  });
  fc.assert(property, seeded());
});

Deno.test("a patch leads from one copy to the other, and a document reads back as it was written", () => {
  fc.assert(
    fc.property(rows, rows, fc.string({ unit: "grapheme" }), (from, to, text) => {
      assert.ok(sameRows(patch(from, from, to), to));
      const document = { key: "k", revisions: ["r"], rows: to, unknown: { text } };
      assert.deepEqual(parseDocument(formatDocument(document)), document);
    }),
    seeded(),
  );
  for (const rows of ['{"x":{}}', '{"a/1":{"__proto__":1}}', '{"a/1":{"b":[]}}', '{"a/1":{"b":"\\u0000"}}', "[]"]) {
    assert.equal(parseDocument(`{"key":"","revisions":[],"rows":${rows}}`), null, rows);
  }
});

Deno.test("keys that clones have published never change", () => {
  assert.equal(nameFor('["2026-01-01 12:00:00","Add login"]'), "1ccunw60b0y629");
});

Deno.test("a close beats a start and ends its claim, and a reopening beats an untouched close", () => {
  const closed = { status: "Done", closed_reason: "wont_do", closed_at: NOW };
  const started = { tasks: { status: "In Progress" }, "task_sessions/s": { started_at: "2026-01-01 11:00:00" } };
  const { rows, conflicts } = mergeDocument({ tasks: {} }, started, { tasks: closed }, NOW);
  assert.deepEqual([rows.tasks, rows["task_sessions/s"].duration_seconds], [closed, 3600]);
  assert.deepEqual(conflicts.map(({ field }) => field), ["status", "claim"]);
  assert.deepEqual(mergeRow("tasks", closed, { ...closed, closed_reason: "duplicate" }, {}), {
    row: {},
    conflicts: [{ field: "closed_reason", kept: undefined, replaced: "duplicate" }],
  });
});

Deno.test("releasing an old claim does not free a task that was claimed again", () => {
  const [task, open, ended] = [{ status: "In Progress" }, { started_at: NOW }, { started_at: NOW, ended_at: NOW }];
  const theirs = { tasks: task, "task_sessions/old": ended, "task_sessions/new": open };
  const merged = mergeDocument(
    { tasks: task, "task_sessions/old": open },
    { tasks: {}, "task_sessions/old": ended },
    theirs,
    NOW,
  );
  assert.deepEqual(merged, { rows: theirs, conflicts: [] });
});
