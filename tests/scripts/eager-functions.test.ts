import assert from "node:assert/strict";
import * as fc from "fast-check";
import { withEagerFunctions } from "../../scripts/bundle/eager-functions.ts";
import { seeded } from "../support/property.ts";

const PROGRAM = `
const early = twice(2); // ß🚀 moves every offset after it
function twice(n) { return [n].map((x) => x * 2)[0]; }
async function later(add = (a) => (b) => a + b) { return add(1)(await twice(3)); }
function* count() { yield function named() { return "named"; }; }
class Box { constructor() { this.open = () => "open"; } get size() { return 1; } shut() { return "shut"; } }
const tools = { cut() { return "cut"; }, get sharp() { return true; }, saw: function () { return "saw"; } };
const box = new Box();
export default [early, await later(), count().next().value(), box.open(), box.size, box.shut(), tools.cut(),
  tools.sharp, tools.saw(), twice.name, tools.saw.name];
`;
const everyOffset = Array.from({ length: PROGRAM.length + 1 }, (_, offset) => offset);
const resultOf = async (code: string) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;

Deno.test("a program does the same whichever of its functions are compiled at once", async () => {
  const expected = await resultOf(PROGRAM);
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.constant(everyOffset), fc.subarray(everyOffset)), async (ends) => {
      assert.deepEqual(await resultOf(withEagerFunctions(PROGRAM, new Set(ends))), expected);
    }),
    seeded(30),
  );
});

Deno.test("only the functions that were called get parentheses", () => {
  const code = "const a = () => 1;\nconst b = () => 2;\nfunction c() {}\nfunction d() {}";
  assert.equal(
    withEagerFunctions(code, new Set([code.indexOf(";"), code.length])),
    "var d = (function d() {});\nconst a = (() => 1);\nconst b = () => 2;\nfunction c() {}\n",
  );
});
