import assert from "node:assert/strict";
import * as fc from "fast-check";
import { namedPaths } from "../../../src/core/tasks/named-paths.ts";
import { seeded } from "../../support/property.ts";

Deno.test("a path is found in the ways that people write one", () => {
  const forms = ["See src/a.ts.", "(src/a.ts)", "`src/a.ts`,", "**src/a.ts**", "[it](src/a.ts)", "./src/a.ts:12:3"];
  const more = ["src/a.ts#L4", "pytest src/a.ts::test_it", "--config=src/a.ts", "open(src/a.ts)", "见，src/a.ts。"];
  for (const text of [...forms, ...more]) assert.deepEqual(namedPaths(text), ["src/a.ts"], text);
  const odd = ["app/(shop)/[id].tsx", "docs/résumé.md", ".github/workflows/ci.yml", "routes/$id.tsx"];
  assert.deepEqual(namedPaths(odd.join("\r\n")), odd);
});

Deno.test("URLs, globs, prose and paths outside the project are not named paths", () => {
  const urls = "https://example.test/a/b.html www.example.test/a.js github.com/o/r/a.ts http://x.test/?p=a/b.ts";
  assert.deepEqual(namedPaths(`${urls} src/*.ts **/a.ts and/or 1/2.5 a.ts /etc/a.conf ../b/a.ts ~/a.ts $D/a.ts`), []);
});

Deno.test("no text yields a path that leaves the project", () => {
  const pieces = fc.constantFrom("..", "/", ".", "a", ".ts", " ", "(", "*", "=", ":", "~", "[", "#");
  const staysInside = (parts: string[]) => {
    for (const path of namedPaths(parts.join(""))) assert.doesNotMatch(path, /^\/|(^|\/)\.\.\//);
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 14, size: "max" }), staysInside), seeded(3000));
});
