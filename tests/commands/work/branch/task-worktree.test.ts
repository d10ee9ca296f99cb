import assert from "node:assert/strict";
import { join } from "node:path";
import { Remote } from "../../../support/remote.ts";
import { Workspace } from "../../../support/workspace.ts";

const create = (w: Workspace, id: number, slug = "login") => w.json("task-worktree", "create", id, slug);

Deno.test("a task gets one worktree from origin's default branch, however many ask at once", async () => {
  using w = await Workspace.create();
  new Remote(w).teammatePushes({ "theirs.txt": "theirs\n" });
  const id = await w.task("Add login");
  const results = await Promise.all([create(w, id), create(w, id), create(w, id)]);
  const path = join(w.scratch, "home/.tusk/worktrees/repo/TASK-1-login");
  assert.deepEqual(results.map((result) => result.workspace_path), [path, path, path]);
  assert.equal(results.filter((result) => result.created).length, 1);
  assert.equal(Deno.readTextFileSync(join(path, "theirs.txt")), "theirs\n");
  assert.equal(w.git("status", "--porcelain"), "");
});

Deno.test("a moved worktree is followed, a deleted one returns with its commits, and prune forgets", async () => {
  using w = await Workspace.create();
  const id = await w.task("Add login");
  const moved = join(w.scratch, "moved");
  w.git("worktree", "move", (await create(w, id)).workspace_path, moved);
  assert.equal((await create(w, id)).workspace_path, moved);

  w.git("-C", moved, "commit", "--allow-empty", "--message", "Work");
  Deno.removeSync(moved, { recursive: true });
  assert.equal((await w.json("task-worktree", "prune")).removed_count, 0);
  assert.equal((await create(w, id)).created, true);
  assert.equal(w.git("-C", moved, "log", "-1", "--format=%s"), "Work");

  w.git("worktree", "remove", moved);
  assert.equal((await w.json("task-worktree", "prune", "--dry-run")).removed_count, 1);
  assert.match((await w.run(["task-worktree", "list"], { terminal: [] })).stdout, /moved \(gone\)/);
  assert.equal((await w.json("task-worktree", "prune")).removed_count, 1);
  assert.deepEqual(await w.json("task-worktree", "list"), []);
});

Deno.test("an unknown task, a stray branch and an occupied folder are refused, and leave nothing", async () => {
  using w = await Workspace.create();
  await w.fails(1, "task-worktree", "create", 1, "login");
  await w.task("Add login");
  w.write("../trees/repo/TASK-1-login/mine.txt", "mine\n");
  assert.match(await w.fails(2, "task-worktree", "create", 1, "login", "--workspace-root", "../trees"), /exists/);
  assert.equal(w.git("branch", "--list", "feature/*"), "");
  w.git("branch", "feature/TASK-1-old");
  assert.match(await w.fails(2, "task-worktree", "create", 1, "login"), /feature\/TASK-1-old/);
  assert.deepEqual(await w.json("task-worktree", "list"), []);
});

Deno.test("configured files are linked in, and stay out of git's sight", async () => {
  using w = await Workspace.create({ worktree: { symlink_files: [".env", "node_modules/", "absent", "../home"] } });
  w.commit("Ignore", { ".gitignore": "tusk/*\n.env\nnode_modules/\n", "web/app.js": "" });
  for (const path of [".env", "web/.env", "node_modules/a.js"]) w.write(path, path);
  const result = await w.run(["task-worktree", "create", await w.task("Add login"), "login"]);
  const tree = result.json().workspace_path;
  for (const path of [".env", "web/.env", "node_modules"]) {
    assert.equal(Deno.readLinkSync(join(tree, path)), w.path(path));
  }
  assert.equal(w.git("-C", tree, "status", "--porcelain"), "");
  assert.match(result.stderr, /"..\/home" is not a path inside[^]*"absent" is not in the main checkout/);
});
