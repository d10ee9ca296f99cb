import assert from "node:assert/strict";
import { closestWord, findChoice, requireChoice } from "../../../src/platform/text/choices.ts";

Deno.test("a choice is found in any letter case, an exact spelling first", () => {
  assert.equal(findChoice(" to do ", ["To Do"]), "To Do");
  assert.equal(findChoice("api", ["API", "api"]), "api");
  assert.throws(() => requireChoice("x", ["a", "b"], "size"), { message: 'Invalid size "x".', hint: /a, b/ });
});

Deno.test("the closest word is suggested only when it is near", () => {
  const words = ["lint", "task-list", "task-get", "id"];
  const suggested = ["task-lst", "TASK-GTE", "list", "get", "deploy", "x", ""].map((word) => closestWord(word, words));
  assert.deepEqual(suggested, ["task-list", "task-get", "task-list", "task-get", undefined, undefined, undefined]);
});
