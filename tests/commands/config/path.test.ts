import assert from "node:assert/strict";
import { join } from "node:path";
import { Workspace } from "../../support/workspace.ts";

Deno.test("a subfolder and a linked worktree use the main checkout's database", async () => {
  using workspace = await Workspace.create();
  const linked = join(workspace.scratch, "linked");
  workspace.git("worktree", "add", "--quiet", linked);
  for (const cwd of [workspace.path("tusk"), linked, join(linked, "tusk")]) {
    assert.equal((await workspace.run(["path"], { cwd })).stdout, `${workspace.path("tusk/tasks.db")}\n`);
  }
});

Deno.test("TUSK_PROJECT moves the root, and TUSK_DB wins over it", async () => {
  using workspace = await Workspace.create();
  const path = (env: Record<string, string>) => workspace.run(["path"], { env });
  assert.equal((await path({ TUSK_PROJECT: "../home" })).stdout, `${workspace.scratch}/home/tusk/tasks.db\n`);
  assert.equal((await path({ TUSK_PROJECT: "../home", TUSK_DB: "mine" })).stdout, `${workspace.path("mine")}\n`);
  const { code, stderr } = await path({ TUSK_PROJECT: "README.md" });
  assert.equal(code, 2);
  assert.match(stderr, /TUSK_PROJECT is not a folder/);
});

Deno.test("with no database, a command points to tusk init and creates nothing", async () => {
  using workspace = new Workspace();
  for (const command of ["migrate", "regen-triggers"]) assert.match(await workspace.fails(1, command), /tusk init/);
  assert.deepEqual([...Deno.readDirSync(workspace.root)], []);
});
