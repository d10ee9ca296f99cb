import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../src/platform/fs/files.ts";
import { commitIn, writeScript } from "../support/merging.ts";
import { Remote } from "../support/remote.ts";
import { Workspace } from "../support/workspace.ts";

/** Takes a new task from start to Done, and returns all that was said on the way. */
async function ship(w: Workspace, cwd: string, { worktree = false, beforeFinish = () => cwd } = {}) {
  let said = "";
  const ok = async (args: (string | number)[], at = cwd) => {
    const result = await w.run(args, { cwd: at });
    assert.equal(result.code, 0, result.stderr);
    said += result.stderr;
    return result;
  };
  const { task_id: id } = (await ok(["add", "Add login"])).json();
  const { workspace_path } = (await ok(["start", id, ...worktree ? ["--worktree"] : []])).json();
  Deno.writeTextFileSync(join(workspace_path, "login.js"), "x");
  await ok(["commit", id, "Login", "login.js"], workspace_path);
  await ok(["finish", id], beforeFinish());
  return said;
}

for (const gitFolder of ["project.git", "project/.git"]) {
  Deno.test(`a bare repository at ${gitFolder} runs the committed tests and ships from a worktree`, async () => {
    using w = await Workspace.create({ test_command: "test -e login.js" });
    const [bare, main] = [join(w.scratch, gitFolder), join(w.scratch, "project/main")];
    w.git("clone", "--quiet", "--bare", ".", bare);
    w.git("-C", bare, "remote", "remove", "origin");
    w.git("-C", bare, "worktree", "add", "--quiet", main, "main");
    await w.run(["init", "--agent", "claude"], { cwd: main });
    assert.ok(exists(join(main, "CLAUDE.md")));
    assert.match(await ship(w, main, { worktree: true }), /Tests passed/);
    assert.ok(exists(join(main, "login.js")));
  });
}

Deno.test("a checkout that was moved still finishes the task in its worktree", async () => {
  using w = await Workspace.create();
  const moved = join(w.scratch, "moved");
  await ship(w, w.root, { worktree: true, beforeFinish: () => (Deno.renameSync(w.root, moved), moved) });
  assert.ok(exists(join(moved, "login.js")));
});

Deno.test("a fork starts from upstream, and pushes where git would", async () => {
  using w = await Workspace.create();
  const upstream = new Remote(w);
  w.git("remote", "rename", "origin", "upstream");
  const fork = join(w.scratch, "fork.git");
  w.git("clone", "--quiet", "--bare", ".", fork);
  w.git("remote", "add", "origin", fork);
  w.git("config", "remote.pushDefault", "origin");
  upstream.teammatePushes({ "theirs.txt": "x" });
  await ship(w, w.root);
  assert.equal(w.git("-C", fork, "log", "--format=%s"), "[TASK-1] Login\nTeammate's change\nStart");
  assert.deepEqual(upstream.subjects(), ["Teammate's change", "Start"]);
});

Deno.test("an old branch without the config runs on the default branch's, and an empty .git is passed over", async () => {
  using w = await Workspace.create({ test_command: "make check" });
  w.git("switch", "--quiet", "--create", "old");
  w.git("rm", "--quiet", "tusk/config.json");
  w.commit("Before tusk");
  Deno.mkdirSync(w.path("web/.git"), { recursive: true });
  assert.equal((await w.run(["config", "test_command"], { cwd: w.path("web") })).stdout, "make check\n");
  await w.ok("init");
  assert.equal(exists(w.path("tusk/config.json")), false);
});

Deno.test("on first use, tusk's uncommitted files stay in force from start to finish", async () => {
  using w = new Workspace();
  w.git("init", "--quiet", "--initial-branch=main");
  w.commit("Start", { ".gitignore": "node_modules\n", "CLAUDE.md": "# Rules\n" });
  const origin = new Remote(w);
  await w.ok("init");
  await w.ok("config", "set", "test_command", "grep -q tasks.db .gitignore");
  const before = w.git("status", "--porcelain");
  const said = await ship(w, w.root, { beforeFinish: () => (origin.teammatePushes({ "theirs.txt": "x" }), w.root) });
  assert.equal(said.match(/Tests passed/g)?.length, 2);
  assert.deepEqual([w.git("status", "--porcelain"), w.git("stash", "list")], [before, ""]);
});

Deno.test("a worktree gets hooks, submodules and dependencies, and its checks see its own code", async () => {
  const test_command =
    'test -e vendor/lib/lib.txt -a -e .env -a -e node_modules/dep -a -e node_modules/own/login.js && test "$PYTHONPATH" = "$PWD/src"';
  using w = await Workspace.create({ test_command });
  w.git("init", "--quiet", "../lib");
  commitIn(w, join(w.scratch, "lib"), "Lib", { "lib.txt": "x" });
  w.git("-c", "protocol.file.allow=always", "submodule", "--quiet", "add", "../lib", "vendor/lib");
  w.commit("Set up", { ".gitignore": `${w.read(".gitignore")}node_modules/\n.venv/\n.env\n`, "src/a.py": "" });
  for (const path of [".env", "node_modules/dep"]) w.write(path, "");
  w.write(".venv/lib/python3.11/site-packages/own.pth", w.path("src"));
  Deno.symlinkSync("..", w.path("node_modules/own"));
  writeScript(w.path(".husky/_/pre-commit"), "echo husky ran");
  w.write(".husky/_/.gitignore", "*");
  w.git("config", "core.hooksPath", ".husky/_");

  // git takes this setting for a submodule's clone only from the environment or the user's own config.
  Deno.env.set("GIT_ALLOW_PROTOCOL", "file:http:https:ssh:git");
  const said = await ship(w, w.root, { worktree: true });
  assert.match(said, /links to the main checkout's own code[^]*Tests passed[^]*husky ran[^]*Removed the worktree/);
  assert.ok(exists(w.path("node_modules/dep")));
});

Deno.test("a set-up command runs in place of the links, and again after it has failed", async () => {
  using w = await Workspace.create({ worktree: { setup_command: "test -e ../go && mkdir node_modules" } });
  w.commit("Ignore", { ".gitignore": `${w.read(".gitignore")}node_modules\n` });
  w.write("node_modules/dep", "");
  await w.task("Add login");
  assert.match(await w.fails(2, "start", 1, "--worktree"), /setup_command failed/);
  assert.deepEqual(w.sql("SELECT status FROM tasks"), [["To Do"]]);
  w.write("../home/.tusk/worktrees/repo/go", "");
  const { workspace_path } = await w.json("start", 1, "--worktree");
  assert.deepEqual([...Deno.readDirSync(join(workspace_path, "node_modules"))], []);
});

Deno.test("a commit-msg hook's refusal names the setting that moves the tag", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  writeScript(w.path(".git/hooks/commit-msg"), 'head -1 "$1" | grep -q "^feat: "');
  w.write("login.js", "x");
  const [, mend] = /tusk (config set .*)/.exec(await w.fails(3, "commit", 1, "feat: login", "login.js")) ?? [];
  await w.ok(...mend.split(" "));
  await w.ok("commit", 1, "feat: login", "login.js");
  assert.equal(w.git("log", "-1", "--format=%B"), "feat: login\n\nTask: TASK-1");
  await w.ok("done", 1);
});
