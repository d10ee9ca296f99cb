import assert from "node:assert/strict";
import * as fc from "fast-check";
import { runLint } from "../../../../src/core/checks/lint/lint.ts";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { openProject } from "../../../../src/core/store/open.ts";
import { seeded } from "../../../support/property.ts";
import { Workspace } from "../../../support/workspace.ts";

function open(w) {
  return openProject({ paths: locateProject(w.root), report: { note() {}, warn() {} }, writes: false });
}

Deno.test("every match is traced to its own file and line", async () => {
  using w = await Workspace.create();
  await w.ok("lint-rule", "add", "^bad$", "in/*", "No");
  await w.ok("lint-rule", "add", "^ba$", "*.md", "Matches in files that are not its own");
  const project = await open(w);
  using _db = project.db;
  const file = fc.array(fc.constantFrom("bad", "", "ba", "d", "1:bad"), { maxLength: 6 });
  const property = fc.asyncProperty(fc.tuple(file, file, file), async (files) => {
    files.forEach((lines, name) => w.write(`in/${name}`, lines.join("\n")));
    const expected = files.flatMap((lines, name) => {
      return lines.flatMap((text, index) => (text === "bad" ? [`in/${name}:${index + 1}`] : []));
    });
    assert.deepEqual((await runLint(project)).map(({ path, line }) => `${path}:${line}`), expected);
  });
  await fc.assert(property, seeded(30));
});

Deno.test("line numbers hold across batches", async () => {
  using w = await Workspace.create();
  for (const name of ["a", "b", "c"]) w.write(`in/${name}`, `${`${"x".repeat(99)}\n`.repeat(50_000)}bad\n`);
  await w.ok("lint-rule", "add", "bad", "in/*", "No");
  const { violations } = await w.json("lint", "--json");
  assert.deepEqual(violations.map(({ path, line }) => `${path}:${line}`), ["in/a:50001", "in/b:50001", "in/c:50001"]);
});

Deno.test("a runaway pattern is stopped, and its blocking rule does not pass", async () => {
  using w = await Workspace.create();
  w.write("a.txt", `${"a".repeat(301)}cb\n`.repeat(50));
  await w.ok("lint-rule", "add", "^(a*)(a*)(a*)\\3\\2\\1cb", "*.txt", "No", "--blocking");
  await w.ok("lint-rule", "add", "Example", "*.md", "No");
  const project = await open(w);
  using _db = project.db;
  const [violation, ...others] = await runLint(project, { timeoutSeconds: 1 });
  assert.match(violation.message, /^Not checked\. The search took over/);
  assert.deepEqual([violation.blocking, others.map(({ path }) => path)], [true, ["README.md"]]);
});
