import assert from "node:assert/strict";
import * as fc from "fast-check";
import { harmless, oneLine } from "../../../src/platform/text/terminal-text.ts";
import { seeded } from "../../support/property.ts";

Deno.test("what a terminal would obey is spelt out, and the rest kept", () => {
  assert.equal(harmless("\x1b[2J\r\x9b\u202e"), "\\u001b[2J\\u000d\\u009b\\u202e");
  assert.equal(harmless("é\t日本😀\r\n"), "é\t日本😀\r\n");
  assert.equal(oneLine("a\r\n\tb\x07"), "a b\\u0007");
});

Deno.test("harmless JSON means the same", () => {
  const text = fc.string({ unit: fc.constantFrom(...'\\"a\x1b\x7f\x9b\u2066\r\n') });
  fc.assert(fc.property(text, (value) => assert.equal(JSON.parse(harmless(JSON.stringify(value))), value)), seeded());
});
