import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { appendIfMissing } from "../../../../src/core/setup/libs/manifest-edit.ts";
import { WriteSet } from "../../../../src/core/setup/libs/write-set.ts";
import { exists } from "../../../../src/platform/fs/files.ts";
import { savedForms } from "../../../support/encodings.ts";
import { seeded } from "../../../support/property.ts";
import { Workspace } from "../../../support/workspace.ts";

const write = (w: Workspace, spec: unknown, ...flags: string[]) =>
  w.run(["init-write-manifest-files", "--spec", JSON.stringify(spec), ...flags]);
const block = (content: string) => {
  return { path: "deps.txt", mode: "marker_block", begin_marker: "# begin", end_marker: "# end", content };
};

Deno.test("scaffold fills unused folders and skips the rest", async () => {
  using w = await Workspace.create();
  for (const path of ["src/main.c", "kept/.gitkeep", "AGENTS.md"]) w.write(path, "");
  Deno.symlinkSync(join(w.scratch, "home"), w.path("out"));
  const bad = ["src", "web", "../up", "out/web", "a/.GIT/x", "README.md", "README.md/x", "", "/", "."];
  const spec = [{ name: "web/", purpose: "Café code", agent: "ui" }, ...["kept", ...bad].map((name) => ({ name }))];
  const args = ["init-scaffold", "--spec", JSON.stringify(spec)];
  assert.equal((await w.json(...args, "--dry-run")).created.length, 2);
  assert.ok(!exists(w.path("web")));

  const result = (await w.run(args, { cwd: w.path("src") })).json();
  assert.deepEqual(result.created, [
    { directory: "web", stub: "web/AGENTS.md", files: [".gitkeep", "AGENTS.md"] },
    { directory: "kept", stub: "kept/AGENTS.md", files: ["AGENTS.md"] },
  ]);
  assert.deepEqual(result.skipped.map((entry: { directory: string }) => entry.directory), bad);
  assert.match(w.read("web/AGENTS.md"), /Café code[^]*`ui`/);
  assert.deepEqual([...Deno.readDirSync(join(w.scratch, "home"))], []);
});

Deno.test("a writer reports bad input in its JSON", async () => {
  using w = await Workspace.create();
  const inputs = [[], ["--spec", "{}"], ["--spec", "["], ["--spec-file", "no"], ["--spec", "[]", "--repo-root", "no"]];
  for (const command of ["init-scaffold", "init-write-manifest-files"]) {
    for (const flags of inputs) {
      const { code, json, stderr } = await w.run([command, ...flags]);
      assert.deepEqual([code, json().success, typeof json().error], [1, false, "string"]);
      assert.match(stderr, /hint: /);
    }
  }
});

Deno.test("one bad entry means that nothing is written", async () => {
  using w = await Workspace.create();
  const links = { dangling: "../gone", git: ".git", loop: "loop", hidden: "missing/../hidden" };
  for (const [name, target] of Object.entries(links)) Deno.symlinkSync(target, w.path(name));
  const paths = ["../x", "/x", "a b", ".Git/x", "v/.git/x", ".git./x", "git/x", "dangling", "dangling/x", "loop"];
  const entries = [...paths, "hidden", "README.md/x", "new/a.txt/x", "new", "tusk", "dir/"].map((path) => ({ path }));
  for (const entry of [...entries, { mode: "overwrite" }, { content: 1 }, { mode: "marker_block" }]) {
    const { code } = await write(w, [{ path: "new/a.txt", content: "a" }, { path: "b", content: "b", ...entry }]);
    assert.equal(code, 1, JSON.stringify(entry));
    assert.ok(!exists(w.path("new")) && !exists(join(w.scratch, "gone")));
  }
});

Deno.test("a write that fails undoes those before it", async () => {
  using w = await Workspace.create();
  const writes = new WriteSet();
  for (const path of ["README.md", "new/a", "new/a/b"]) writes.set(w.path(path), new Uint8Array([65]));
  assert.throws(() => writes.apply());
  assert.equal(w.git("status", "--porcelain"), "");
  assert.ok(!exists(w.path("new")));
});

Deno.test("appending keeps a file's encoding and line ends, and happens once", async () => {
  using w = await Workspace.create();
  const spec = [{ path: "deps.txt", content: "café\n", mode: "append_if_missing" }];
  const expected = savedForms("types-café\ncafé\n");
  for (const [form, bytes] of Object.entries(savedForms("types-café\n"))) {
    w.write("deps.txt", bytes);
    assert.equal((await write(w, spec, "--dry-run")).json().summary, "would write 1 file, skipped 0 existing");
    assert.equal((await write(w, spec)).json().summary, "wrote 1 file, skipped 0 existing");
    assert.equal((await write(w, spec)).json().summary, "wrote 0 files, skipped 1 existing");
    assert.deepEqual(Deno.readFileSync(w.path("deps.txt")), expected[form], form);
  }
});

Deno.test("appending never changes what was there, and a second time adds nothing", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "\n", "\r\n") });
  const property = fc.property(text, text, (before, content) => {
    const file = {
      path: "f",
      text: before,
      newline: /\r?\n/.exec(before)?.[0] ?? "\n",
      encoding: "utf-8",
      mark: "",
    } as const;
    const edit = appendIfMissing(file, content);
    if ("reason" in edit) return;
    assert.ok(edit.text.startsWith(before));
    assert.ok("reason" in appendIfMissing({ ...file, text: edit.text }, content));
  });
  fc.assert(property, seeded());
});

Deno.test("a marker block is added, then replaced, and broken markers are refused", async () => {
  using w = await Workspace.create();
  w.write("deps.txt", "mine");
  await write(w, [block("one"), { path: "deps.txt", content: "after\n", mode: "append_if_missing" }]);
  await write(w, [block("two\n")]);
  assert.equal(w.read("deps.txt"), "mine\n# begin\ntwo\n# end\nafter\n");
  assert.deepEqual((await write(w, [block("two")])).json().wrote, []);
  for (const broken of ["# begin\nmine\n", "# end\n# begin\n", "# begin\nmine\n# begin\n# end\n"]) {
    w.write("deps.txt", broken);
    assert.equal((await write(w, [block("x")])).code, 1);
    assert.equal(w.read("deps.txt"), broken);
  }
});
