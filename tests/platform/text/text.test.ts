import assert from "node:assert/strict";
import { plural, requireText, shorten } from "../../../src/platform/text/text.ts";

Deno.test("blank text is refused, and other text kept as it is", () => {
  assert.equal(requireText(" a ", "summary"), " a ");
  assert.throws(() => requireText(" \n\u00a0", "summary"), /The summary is blank/);
});

Deno.test("a noun agrees with its count", () => {
  assert.deepEqual([plural(0, "task"), plural(1, "task"), plural(2, "criterion", "criteria")], [
    "0 tasks",
    "1 task",
    "2 criteria",
  ]);
});

Deno.test("shortening counts characters and never splits one", () => {
  assert.deepEqual(["abc", "abcd", "😀😀😀", "😀😀😀😀"].map((text) => shorten(text, 3)), [
    "abc",
    "ab…",
    "😀😀😀",
    "😀😀…",
  ]);
});
