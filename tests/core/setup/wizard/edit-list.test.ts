import assert from "node:assert/strict";
import * as fc from "fast-check";
import { editList } from "../../../../src/core/setup/wizard/edit-list.ts";
import { seeded } from "../../../support/property.ts";

Deno.test("an answer keeps, replaces, amends or empties the list", () => {
  const cases: Record<string, string[]> = {
    " ": ["API", "docs"],
    "NONE": [],
    "web api web": ["web", "API"],
    "user accounts, café,": ["user accounts", "café"],
    "+web-ui -api": ["docs", "web-ui"],
    "+a, +b -docs": ["API", "a", "b"],
  };
  for (const [answer, list] of Object.entries(cases)) assert.deepEqual(editList(["API", "docs"], answer), list, answer);
});

Deno.test("an unclear answer is refused", () => {
  assert.throws(() => editList(["api"], "web +docs"), /whole list/);
  assert.throws(() => editList(["api"], ","), /whole list/);
  assert.throws(() => editList(["api"], "-web"), /web/);
  assert.throws(() => editList(["api"], '["web"]'), /not a name/);
});

Deno.test("adding a new name and removing it leaves the list as it was", () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[a-z][a-z0-9-]{0,8}$/), { minLength: 1 });
  const property = fc.property(names, ([name, ...list]) => {
    assert.deepEqual(editList(list, `+${name}`), [...list, name]);
    assert.deepEqual(editList(list, `+${name} -${name}`), list);
  });
  fc.assert(property, seeded());
});
