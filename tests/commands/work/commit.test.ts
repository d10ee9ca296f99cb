import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { seededSample } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

async function withTask(config = {}, files: Record<string, string> = {}) {
  const workspace = await Workspace.create(config);
  await workspace.task("Add login");
  workspace.commit("Files", files);
  return workspace;
}

const committed = (workspace: Workspace) =>
  workspace.git("show", "--no-renames", "--name-status", "--format=", "-z").replace(/(\w)\0(.*?)\0/gs, "$1 $2,");
const status = (workspace: Workspace) => workspace.git("status", "--porcelain", "--untracked-files=all");
const subject = (workspace: Workspace) => workspace.git("log", "-1", "--format=%s");
const resultOf = (stdout: string) => JSON.parse(/(?:^|\n)TUSK_COMMIT_RESULT: (.*)\n$/.exec(stdout)?.[1] ?? "");

function hook(workspace: Workspace, name: string, script: string) {
  workspace.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`);
  Deno.chmodSync(workspace.path(`.git/hooks/${name}`), 0o755);
}

Deno.test("commit tags the message, keeps it as text, and completes criteria with the new commit", async () => {
  using workspace = await withTask();
  workspace.write("a.txt", "a");
  const stdout = await workspace.ok(
    ...["commit", "TASK-1", "a.txt", "--", "-m", "[task-9] $(one) `two`", "-m", "# Why\r\nBecause", "--criteria", 1],
  );
  const hash = workspace.git("rev-parse", "HEAD");
  assert.equal(workspace.git("log", "-1", "--format=%B"), "[TASK-1] $(one) `two`\n\n# Why\nBecause");
  assert.deepEqual(resultOf(stdout), { status: "success", exit_code: 0, commit: hash.slice(0, 12), task: 1 });
  assert.deepEqual(workspace.sql("SELECT is_completed, instr(?, commit_hash) FROM acceptance_criteria", hash), [[
    1,
    1,
  ]]);
  assert.equal(status(workspace), "");
});

Deno.test("every refusal ends with the result line and changes nothing", async () => {
  using workspace = await withTask({}, { ".gitignore": "tusk/*\n.env\n" });
  await workspace.task("Export invoices");
  for (const path of ["a.txt", ".env", "../outside", "inner/file"]) workspace.write(path, "x");
  workspace.git("init", "--quiet", "inner");
  Deno.symlinkSync(workspace.scratch, workspace.path("away"));
  const before = status(workspace);
  const cases: [(string | number)[], number, number | null, RegExp][] = [
    [[], 1, null, /needs ID/],
    [["x", "Why", "a.txt"], 1, null, /must be an id/],
    [[1, "Why", "a.txt", "--skip-lnt"], 1, 1, /Did you mean --skip-lint/],
    [[1, "[TASK-1] ", "a.txt"], 1, 1, /blank/],
    [[1, "Why", ""], 1, 1, /path is empty/],
    [[9, "Why", "a.txt"], 1, 9, /Task 9 not found/],
    [[1, "Why", "a.txt", "--criteria", 2], 1, 1, /belongs to task 2/],
    [[1, "Why", "a.txt", "*.txt"], 3, 1, /No such file/],
    [[1, "Why", "a.txt", ".env"], 3, 1, /ignored by git \(\.gitignore, line 2: \.env\)/],
    [[1, "Why", "../outside"], 3, 1, /outside the repository/],
    [[1, "Why", "away/outside"], 3, 1, /outside the repository/],
    [[1, "Why", "inner/file"], 3, 1, /another repository/],
    [[1, "Why", "README.md"], 3, 1, /Nothing to commit/],
  ];
  for (const [args, code, task, message] of cases) {
    const result = await workspace.run(["commit", ...args]);
    assert.match(result.stderr, message);
    assert.equal(result.code, code);
    assert.deepEqual(resultOf(result.stdout), { status: "failure", exit_code: code, commit: null, task });
  }
  assert.deepEqual([subject(workspace), status(workspace)], ["Files", before]);
});

Deno.test("paths are literal, and may be folders, links, renames, or ignored but tracked", async () => {
  const tracked = { "app/i.ts": "i", "old.txt": "moved", "gone/é.md": "é", "build/kept.js": "1", "real/x": "x" };
  using workspace = await withTask({}, tracked);
  workspace.commit("Ignore", { ".gitignore": "tusk/*\nbuild/\n" });
  for (const path of ["app/i.ts", "app/[id].ts", "app/:-x\ny", ".ci/a", "build/kept.js", "build/new.js", "real/x"]) {
    workspace.write(path, `new ${path}`);
  }
  Deno.symlinkSync("real", workspace.path("link"));
  Deno.symlinkSync("nowhere", workspace.path("dangling"));
  Deno.symlinkSync(workspace.root, join(workspace.scratch, "alias"));
  Deno.removeSync(workspace.path("gone"), { recursive: true });
  workspace.git("mv", "old.txt", "new.txt");

  const paths = ["[id].ts", ":-x\ny", join(workspace.scratch, "alias/.ci"), "build", "link/x", "../gone/", "new.txt"];
  const { code, stderr } = await workspace.run(["commit", 1, "Paths", ...paths, "dangling"], {
    cwd: workspace.path("app"),
  });
  assert.deepEqual([code, stderr], [0, "No tests were run: the config has no test_command.\n"]);
  assert.equal(
    committed(workspace),
    "A .ci/a,A app/:-x\ny,A app/[id].ts,M build/kept.js,A dangling,D gone/é.md,A new.txt,D old.txt,M real/x,",
  );
  assert.equal(status(workspace), " M app/i.ts\n?? link");
});

Deno.test("git rm --cached is committed as a removal, and a file written anew as a change", async () => {
  using workspace = await withTask({}, { ".env": "secret", "local": "mine", "redone": "1" });
  workspace.git("rm", "--quiet", "--cached", ".env", "local", "redone");
  workspace.write(".git/info/exclude", ".env\n");
  workspace.write(".env", "newer secret");
  workspace.write("redone", "2");
  await workspace.ok("commit", 1, "Untrack", ".env", "local", "redone");
  assert.equal(committed(workspace), "D .env,D local,M redone,");
  assert.deepEqual([workspace.read(".env"), status(workspace)], ["newer secret", "?? local"]);
});

Deno.test("a file may become a folder and back, and a branch may have no commit yet", async () => {
  using workspace = await withTask({}, { "a": "file" });
  Deno.removeSync(workspace.path("a"));
  workspace.write("a/b", "nested");
  await workspace.ok("commit", 1, "Folder", "a/b");
  assert.deepEqual([committed(workspace), status(workspace)], ["D a,A a/b,", ""]);
  Deno.removeSync(workspace.path("a"), { recursive: true });
  workspace.write("a", "again");
  await workspace.ok("commit", 1, "File", "a");
  assert.deepEqual([committed(workspace), status(workspace)], ["A a,D a/b,", ""]);

  workspace.git("checkout", "--quiet", "--orphan", "fresh");
  await workspace.ok("commit", 1, "First", "a");
  assert.equal(committed(workspace), "A a,");
  assert.match(status(workspace), /^A {2}README.md$/m);
});

Deno.test("whatever state other files are in, they stay in it, whether or not a hook refuses", async () => {
  const states = ["edited", "staged", "half staged", "deleted", "removed", "new", "added", "announced"];
  const file = fc.record({ state: fc.constantFrom(...states), isNamed: fc.boolean() });
  const property = fc.asyncProperty(fc.array(file, { minLength: 6, maxLength: 6 }), async (files) => {
    const isNew = (state: string) => ["new", "added", "announced"].includes(state);
    const all = [...files, { state: "new", isNamed: true }].map((one, index) => ({ ...one, path: `f${index}` }));
    const old = all.filter(({ state }) => !isNew(state)).map(({ path }) => [path, `old ${path}`]);
    using workspace = await withTask({}, Object.fromEntries(old));
    for (const { path, state } of all) {
      workspace.write(path, crypto.randomUUID());
      if (["deleted", "removed"].includes(state)) Deno.removeSync(workspace.path(path));
      if (["staged", "half staged", "removed", "added"].includes(state)) workspace.git("add", path);
      if (state === "announced") workspace.git("add", "--intent-to-add", path);
      if (state === "half staged") workspace.write(path, "later");
    }
    const named = all.filter(({ isNamed }) => isNamed).map(({ path }) => path);
    const snapshot = () => workspace.git("status", "--porcelain=v2").split("\n").filter(Boolean);
    const before = snapshot();

    hook(workspace, "pre-commit", "echo not today; exit 1");
    assert.match(await workspace.fails(3, "commit", 1, "Some", ...named), /not today/);
    assert.deepEqual(snapshot(), before);
    await workspace.ok("commit", 1, "Some", ...named, "--skip-verify");
    assert.equal(committed(workspace).replace(/[AMD] /g, ""), `${named},`);
    assert.deepEqual(snapshot(), before.filter((line) => !named.includes(line.slice(-2))));
  });
  await fc.assert(property, seededSample(8));
});

Deno.test("hooks: one retry after a rewrite, and what they add or leave behind is reported", async () => {
  using workspace = await withTask();
  const commit = (text: string) => (workspace.write("a.txt", text), workspace.run(["commit", 1, text, "a.txt"]));

  hook(workspace, "pre-commit", "grep -q tidy a.txt || { echo tidy >a.txt; exit 1; }");
  assert.equal((await commit("messy")).code, 0);
  assert.deepEqual([workspace.git("show", "HEAD:a.txt"), status(workspace)], ["tidy", ""]);

  hook(workspace, "pre-commit", "echo again >>a.txt; exit 1");
  assert.equal((await commit("never\n")).code, 3);
  assert.deepEqual([workspace.read("a.txt"), status(workspace)], ["never\nagain\nagain\n", " M a.txt"]);

  hook(workspace, "pre-commit", "echo neat >a.txt; echo made >b.txt; git add '*.txt'");
  assert.match((await commit("rough")).stderr, /A hook added to the commit: b.txt/);
  assert.deepEqual([committed(workspace), status(workspace)], ["M a.txt,A b.txt,", ""]);

  hook(workspace, "pre-commit", "echo unstaged >a.txt");
  assert.match((await commit("plain")).stderr, /differ from the new commit.*a.txt/);
});

Deno.test("a commit that git made before dying is reported, and the index agrees with it", async () => {
  using workspace = await withTask();
  workspace.write("a.txt", "a");
  hook(workspace, "post-commit", "kill -KILL $PPID");
  const { code, stdout } = await workspace.run(["commit", 1, "Made", "a.txt"]);
  assert.deepEqual([code, resultOf(stdout).commit], [4, workspace.git("rev-parse", "--short=12", "HEAD")]);
  assert.equal(status(workspace), "");
});

Deno.test("commits made at once in one checkout both land", async () => {
  using workspace = await withTask();
  for (const path of ["a", "b"]) workspace.write(path, path);
  await Promise.all(["a", "b"].map((path) => workspace.ok("commit", 1, path, path)));
  assert.deepEqual([workspace.git("ls-tree", "--name-only", "HEAD", "a", "b"), status(workspace)], ["a\nb", ""]);
});

Deno.test("a merge in progress is left for git to finish", async () => {
  using workspace = await withTask();
  workspace.git("checkout", "--quiet", "-b", "other");
  workspace.commit("Theirs", { "theirs": "1" });
  workspace.git("checkout", "--quiet", "main");
  workspace.git("merge", "--no-ff", "--no-commit", "other");
  assert.match(await workspace.fails(3, "commit", 1, "Merge", "theirs"), /git merge --continue/);
  assert.equal(workspace.git("rev-parse", "MERGE_HEAD"), workspace.git("rev-parse", "other"));
});

Deno.test("lint, tests and criteria each have their own exit status", async () => {
  const config = {
    test_command: "echo broken; exit 7",
    path_test_commands: { "web/*": "echo fine", "slow": "sleep 60" },
  };
  using workspace = await withTask(config);
  for (const path of ["a.py", "slow", "web/deep/b.js", "web/c.js"]) workspace.write(path, "debugger");

  assert.match(await workspace.fails(2, "commit", 1, "Both", "a.py", "web"), /exit status 7[^]*\n {2}broken/);
  const slow = await workspace.run(["commit", 1, "Slow", "slow"], { env: { TUSK_TEST_COMMAND_TIMEOUT: "1" } });
  assert.equal(slow.code, 5);
  await workspace.ok("lint-rule", "add", "debugger", "**/*.js", "Remove it", "--blocking");
  assert.match(await workspace.fails(6, "commit", 1, "Web", "web"), /web\/c.js:1/);
  assert.equal(workspace.git("diff", "--cached", "--name-only"), "");

  await workspace.ok("criteria", "add", 1, "Never", "--type", "code", "--spec", "false");
  const web = await workspace.run(["commit", 1, "Web", "web", "--skip-lint", "--verbose", "--criteria", 2, 1]);
  assert.match(web.stderr, /^fine$/m);
  assert.deepEqual([web.code, resultOf(web.stdout).commit], [4, workspace.git("rev-parse", "--short=12", "HEAD")]);
  assert.deepEqual(workspace.sql("SELECT id FROM acceptance_criteria WHERE is_completed"), [[1]]);
  assert.deepEqual(workspace.sql("SELECT task_id, test_command FROM test_runs"), [[1, "echo fine"], [1, "echo fine"]]);
});

Deno.test("a commit on no branch comes with a warning", async () => {
  using workspace = await withTask();
  workspace.git("checkout", "--quiet", "--detach");
  workspace.write("a.txt", "a");
  const { code, stderr } = await workspace.run(["commit", 1, "Adrift", "a.txt"]);
  assert.equal(code, 0);
  assert.match(stderr, /HEAD is detached/);
});
