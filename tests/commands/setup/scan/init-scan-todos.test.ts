import assert from "node:assert/strict";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

const NOTE = "let a;\n// TODO: rename the café menu\n";

async function filesFound(workspace: Workspace, ...args: string[]) {
  return (await workspace.json("init-scan-todos", ...args)).map((todo: { file: string }) => todo.file);
}

Deno.test("a file reads the same however it was saved, outside git too", async () => {
  using workspace = new Workspace();
  const latin1 = Uint8Array.from(NOTE, (character) => character.charCodeAt(0));
  for (const bytes of [...Object.values(savedForms(NOTE)), latin1]) {
    Deno.writeFileSync(workspace.path("A.TS"), bytes);
    assert.deepEqual(await workspace.json("init-scan-todos"), [
      {
        file: "A.TS",
        line: 2,
        text: "rename the café menu",
        keyword: "TODO",
        priority: "Medium",
        task_type: "feature",
      },
    ]);
  }
});

Deno.test("ignored files are skipped, in untracked folders and nested repositories too", async () => {
  using workspace = await Workspace.create();
  workspace.commit("Track", { "tracked.gen.js": NOTE });
  workspace.write(".gitignore", "*.gen.js\nout/\n");
  for (const path of ["out/a.js", "new/a.js", "new/b.gen.js", "inner/a.js", "inner/b.js"]) workspace.write(path, NOTE);
  workspace.git("init", "--quiet", "inner");
  workspace.write("inner/.gitignore", "b.js\n");
  assert.deepEqual(await filesFound(workspace), ["inner/a.js", "new/a.js", "tracked.gen.js"]);
  assert.deepEqual(await filesFound(workspace, "new"), ["a.js"]);
  assert.deepEqual(await filesFound(workspace, "out"), ["a.js"]);
});

Deno.test("links, pipes, binary files and excluded folders are skipped", async () => {
  using workspace = new Workspace();
  for (const folder of ["src", "src/dist", "src/gen", "lib/old", "old", ".cache"]) {
    workspace.write(`${folder}/a.js`, NOTE);
  }
  workspace.write("binary.js", `${NOTE}\0`);
  Deno.symlinkSync(workspace.root, workspace.path("loop"));
  Deno.symlinkSync(workspace.path("src/a.js"), workspace.path("link.js"));
  assert.ok(new Deno.Command("mkfifo", { args: [workspace.path("pipe.js")] }).outputSync().success);
  assert.deepEqual(await filesFound(workspace, "--exclude", "x, gen", "--exclude", "./lib/old/"), [
    "old/a.js",
    "src/a.js",
  ]);
});
