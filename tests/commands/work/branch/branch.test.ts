import assert from "node:assert/strict";
import { join } from "node:path";
import { Remote } from "../../../support/remote.ts";
import { Workspace } from "../../../support/workspace.ts";

const subjects = (w: Workspace, revision = "HEAD") => w.git("log", "--format=%s", revision).split("\n");

function state(w: Workspace) {
  return [w.git("status", "--porcelain", "--branch"), w.git("diff"), w.git("branch", "-v"), w.git("stash", "list")];
}

Deno.test("a new branch starts from origin's default branch, and edits wait in the stash", async () => {
  using w = await Workspace.create();
  new Remote(w).teammatePushes({ "theirs.txt": "theirs\n" });
  w.write("README.md", "mine\n");
  const { stdout, stderr } = await w.run(["branch", "TASK-1", "login"]);
  assert.equal(stdout, "feature/TASK-1-login\n");
  assert.deepEqual(subjects(w), ["Teammate's change", "Start"]);
  assert.deepEqual(subjects(w, "main"), subjects(w));
  assert.deepEqual(await w.json("branch-parse"), { task_id: 1 });
  assert.equal(await w.ok("git-default-branch"), "main\n");

  w.git(...stderr.split("back: git ")[1].trim().split(" "));
  assert.equal(w.read("README.md"), "mine\n");
  await w.ok("branch", 1, "any slug");
  assert.equal(w.read("README.md"), "mine\n");
});

Deno.test("branch works in a linked worktree, and leaves the default branch's checkout alone", async () => {
  using w = await Workspace.create();
  new Remote(w).teammatePushes({ "theirs.txt": "theirs\n" });
  w.git("config", "pull.rebase", "true");
  const cwd = join(w.scratch, "tree");
  w.git("worktree", "add", "--quiet", "--detach", cwd);
  assert.equal((await w.run(["branch", 1, "login"], { cwd })).code, 0);
  assert.deepEqual(subjects(w, "feature/TASK-1-login"), ["Teammate's change", "Start"]);
  assert.deepEqual([subjects(w), w.git("status", "--porcelain")], [["Start"], ""]);
  assert.match(await w.fails(2, "branch", 1, "login"), /is checked out in .*tree/);
});

Deno.test("a diverged default branch is rebased only where pull.rebase says so and it applies cleanly", async () => {
  using w = await Workspace.create();
  const origin = new Remote(w);
  origin.teammatePushes({ "theirs.txt": "theirs\n" });
  w.commit("Local", { "local.txt": "local\n" });
  assert.match((await w.run(["branch", 1, "a"])).stderr, /1 unpushed commit, and origin has moved on/);
  assert.deepEqual(subjects(w, "main"), ["Local", "Start"]);

  w.git("config", "pull.rebase", "true");
  assert.match((await w.run(["branch", 2, "b"])).stderr, /which the new branch includes/);
  assert.deepEqual(subjects(w), ["Local", "Teammate's change", "Start"]);
  assert.deepEqual(subjects(w, "main"), subjects(w));

  origin.teammatePushes({ "local.txt": "clash\n" }, "Clash");
  await w.ok("branch", 3, "c");
  assert.deepEqual([subjects(w)[0], subjects(w, "main")[0], w.git("status", "--porcelain")], ["Clash", "Local", ""]);
});

Deno.test("an unreachable origin is a warning, and hidden edits survive the stash", async () => {
  using w = await Workspace.create();
  new Remote(w).goOffline();
  w.commit("Settings", { "local.ini": "shared\n" });
  w.git("update-index", "--assume-unchanged", "local.ini");
  w.write("local.ini", "my own\n");
  w.write("README.md", "mine\n");
  const { code, stderr } = await w.run(["branch", 1, "login", "--pop-stash"]);
  assert.equal(code, 0);
  assert.match(stderr, /Could not reach origin/);
  assert.deepEqual([w.read("local.ini"), w.read("README.md"), w.git("stash", "list")], ["my own\n", "mine\n", ""]);
});

Deno.test("every failure leaves branch, index, edits and stash as they were", async () => {
  using w = await Workspace.create();
  w.git("switch", "--quiet", "--create", "spike");
  w.commit("Spike", { "README.md": "spike\n" });
  w.write("README.md", "staged\n");
  w.git("add", "README.md");
  w.write("README.md", "mine\n");
  for (const name of ["2-a", "2-b"]) w.git("branch", `feature/TASK-${name}`);
  const before = state(w);
  const refused = async (message: RegExp, code: number, ...args: (string | number)[]) => {
    assert.match(await w.fails(code, "branch", ...args), message);
    assert.deepEqual(state(w), before);
  };
  await refused(/such as add-login-form/, 2, 1, "Add login: form");
  await refused(/cannot be part/, 1, 1, "");
  await refused(/has 2 branches/, 2, 2, "a");
  await refused(/conflict with feature/, 2, 1, "login", "--pop-stash");
  w.write(".git/hooks/post-checkout", "#!/bin/sh\necho hook says no >&2\nexit 1\n");
  Deno.chmodSync(w.path(".git/hooks/post-checkout"), 0o755);
  await refused(/hook says no/, 2, 1, "login");
});

Deno.test("commits that only a detached HEAD holds are not left behind", async () => {
  using w = await Workspace.create();
  w.git("switch", "--quiet", "--detach");
  w.commit("Loose");
  assert.match(await w.fails(2, "branch", 1, "login"), /no branch holds/);
  assert.match(await w.fails(1, "branch-parse"), /No branch is checked out/);
});
