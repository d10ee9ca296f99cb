import assert from "node:assert/strict";
import { parseId, tryParseId } from "../../../src/core/tasks/ids.ts";

Deno.test("an id is read as people type it", () => {
  for (const text of ["42", "#42", "TASK-42", " task-042 "]) assert.equal(parseId(text, "ID"), 42, text);
});

Deno.test("anything else is refused, naming where it came from", () => {
  for (const text of ["", "-1", "4.2", "1e3", "0x10", "TASK-", "42abc", "9".repeat(16)]) {
    assert.equal(tryParseId(text), null, text);
    assert.throws(() => parseId(text, "--after"), { kind: "usage", message: /^--after must be an id/ });
  }
});
