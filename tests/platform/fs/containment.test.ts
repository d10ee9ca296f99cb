import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isBelow, isWithin, mayLeaveFolder, PathSet, pathWithin } from "../../../src/platform/fs/containment.ts";

Deno.test("a folder holds itself and what is under it, but no sibling that starts with its name", () => {
  const cases = [
    ["/a/b", "/a/b", "."],
    ["/a/b/", "/a/b", "."],
    ["/a/b/c/d", "/a/b/", "c/d"],
    ["/a/b/..c", "/a/b", "..c"],
    ["/a/b/c", "/", "a/b/c"],
    ["src/a.ts", ".", "src/a.ts"],
    ["/a/bc", "/a/b", null],
    ["/a", "/a/b", null],
    ["/a/b/../c", "/a/b", null],
    ["../x", ".", null],
  ];
  for (const [path, folder, route] of cases) {
    assert.equal(pathWithin(path, folder), route, `${path} in ${folder}`);
    assert.equal(isWithin(path, folder), route !== null);
    assert.equal(isBelow(path, folder), route !== null && route !== ".");
  }
});

Deno.test("a written path that is absolute or climbs is caught in either system's spelling", () => {
  for (const path of ["/etc", "\\etc", "C:\\x", "c:x", "..", "../x", "a/../b", "a\\..\\b", "a/.."]) {
    assert.ok(mayLeaveFolder(path), path);
  }
  for (const path of ["a", "./a", "..a", "a../b", "**/*.ts", ".github/x"]) assert.ok(!mayLeaveFolder(path), path);
});

Deno.test("a PathSet answers as isWithin does for each of its paths", () => {
  const path = fc.array(fc.constantFrom("a", "ab", "b", "..a"), { maxLength: 3 }).map((names) =>
    names.join("/") || "."
  );
  const property = fc.property(fc.array(path, { maxLength: 5 }), path, (members, asked) => {
    const set = new PathSet(members);
    assert.equal(set.covers(asked), members.some((member) => isWithin(asked, member)));
    assert.equal(set.hasAnyWithin(asked), members.some((member) => isWithin(member, asked)));
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});
