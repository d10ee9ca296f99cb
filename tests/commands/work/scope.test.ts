import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

Deno.test("a scope is declared with the task, and widened later", async () => {
  using w = await Workspace.create();
  w.commit("Code", { "src/a.ts": "", "gone.txt": "" });
  await w.task("Add login", "--scope", "./README.md, docs/*.{md,txt}", "--creates", "src/login.ts");
  assert.equal(await w.ok("scope-paths", 1), "README.md\ndocs/*.{md,txt}\nsrc/login.ts\n");

  const first = await w.json("scope", "add", 1, "src//", "--reason", "Shared code");
  assert.deepEqual([first.pattern, first.source, first.reason], ["src", "operator_declared", "Shared code"]);
  assert.deepEqual(await w.json("scope", "add", 1, "./src"), first);
  await w.ok("progress", 1, "--next-steps", "Go on");
  Deno.removeSync(w.path("gone.txt"));
  assert.equal((await w.json("scope", "add", 1, "gone.txt")).source, "expanded_mid_task");

  for (const bad of ["missing.txt", "/etc", ".", "./", "src/../README.md", "../*", " "]) {
    await w.fails(2, "scope", "add", 1, bad);
  }
  await w.ok("scope", "add", 1, "missing.txt", "--source", "creates");
  assert.equal((await w.json("scope", "rm", first.id)).removed, true);
  await w.fails(1, "scope", "remove", first.id);
  assert.equal((await w.json("scope", "list", 1)).length, 5);
  await w.fails(2, "add", "Escape", "--scope", "../x");
});

Deno.test("commit warns of files outside a scope, and only when there is one", async () => {
  using w = await Workspace.create({ scope: { always_allowed: ["CHANGELOG.md"] } });
  await w.task("Add login", "--scope", "src,docs/*.md");
  await w.task("Paint the shed");
  await w.task("Rename everything", "--scope", "src", "--unbounded");
  const warningsOf = async (task: number) => {
    const files = ["src/deep/a.ts", "docs/a.md", "CHANGELOG.md", "src2/b.ts"];
    for (const file of files) w.write(file, String(task));
    const { code, stderr } = await w.run(["commit", task, "Work", ...files]);
    assert.equal(code, 0);
    return /Outside the scope of task \d: (.*)\. If/.exec(stderr)?.[1];
  };
  assert.deepEqual([await warningsOf(1), await warningsOf(2), await warningsOf(3)], [
    "src2/b.ts",
    undefined,
    undefined,
  ]);

  await w.fails(3, "scope-paths", 2);
  assert.equal(await w.ok("scope-paths", 3), "");
  assert.equal((await w.json("scope", "add", 3, "README.md")).unbounded, true);
  assert.equal((await w.json("scope", "list", 3)).length, 2);
});
