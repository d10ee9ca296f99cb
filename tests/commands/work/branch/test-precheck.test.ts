import assert from "node:assert/strict";
import { join } from "node:path";
import { REPOSITORY } from "../../../../scripts/generate-docs.ts";
import { exists } from "../../../../src/platform/fs/files.ts";
import { Workspace } from "../../../support/workspace.ts";
import { Remote } from "../../../support/remote.ts";

const VANDALISE =
  "echo run >README.md; echo run >gone.txt; mkdir -p notes/draft.txt out; echo run >out/log; git add -A";

/** Every kind of uncommitted work, above an older stash entry. */
async function busyWorkspace() {
  const w = await Workspace.create();
  w.commit("More", { "gone.txt": "a\n", "old.txt": "b\n", "now-a-folder": "c\n", "lib/now-a-link.txt": "d\n" });
  w.commit("Line ends", { ".gitattributes": "* text=auto\n" });
  w.write("README.md", "older\n");
  w.git("stash");
  w.write("README.md", "staged\n");
  w.git("add", "README.md");
  w.write("README.md", "mine\r\nmixed\n");
  w.git("mv", "old.txt", "new.txt");
  w.write("announced.txt", "soon\n");
  w.git("add", "-N", "announced.txt");
  for (const path of ["gone.txt", "now-a-folder", "lib"]) Deno.removeSync(w.path(path), { recursive: true });
  w.write("../outside/now-a-link.txt", "outside\n");
  Deno.symlinkSync("../outside", w.path("lib"));
  w.write(".gitignore", "tusk/*\n!tusk/config.json\n*.secret\n");
  for (const path of ["now-a-folder/a.txt", "now-a-folder/a.secret", "b.secret", "notes/draft.txt", "[é] *.txt"]) {
    w.write(path, path);
  }
  Deno.chmodSync(w.path("notes/draft.txt"), 0o600);
  Deno.chmodSync(w.path("notes"), 0o700);
  Deno.mkdirSync(w.path("out"));
  return w;
}

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].filter(({ name }) => ![".git", "tusk"].includes(name)).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isSymlink) return `${path} -> ${Deno.readLinkSync(path)}`;
    const label = `${path} ${Deno.statSync(path).mode}`;
    return entry.isDirectory ? [label, ...filesIn(path)] : `${label} ${Deno.readTextFileSync(path)}`;
  }).sort();
}

function state(w: Workspace) {
  return [filesIn(w.scratch), w.git("ls-files", "--stage"), w.git("status", "--porcelain"), w.git("stash", "list")];
}

/** Runs tusk as a process of its own, which the test command signals once the work is set aside. */
function runUntilSignal(w: Workspace, signal: string) {
  const deno = ["run", "--quiet", "--config", join(REPOSITORY, "deno.json"), "--permission-set=tusk"];
  const command = `${VANDALISE}; kill -${signal} $PPID; sleep 2`;
  const args = [...deno, join(REPOSITORY, "main.ts"), "test-precheck", "--command", command];
  return new Deno.Command(Deno.execPath(), { args, cwd: w.root }).output();
}

Deno.test("the tests see HEAD, and everything comes back whatever they write", async () => {
  using w = await busyWorkspace();
  const before = state(w);
  const command = `git diff --quiet HEAD && test ! -e notes && test ! -e new.txt && { ${VANDALISE}; }`;
  const { json, stderr } = await w.run(["test-precheck", "--command", command]);
  assert.deepEqual(json(), {
    verdict: "non_reproduced",
    diverged_from_default: false,
    diverged_paths: [],
    pre_existing: false,
    exit_code: 0,
    test_command: command,
    stashed: true,
    timed_out: false,
    broken_setup: false,
  });
  assert.deepEqual(state(w), before);
  assert.equal(Deno.readTextFileSync(join(/moved to (.+)/.exec(stderr)?.[1] ?? "", "README.md")), "run\n");
});

Deno.test("everything comes back after a timeout", async () => {
  using w = await busyWorkspace();
  const before = state(w);
  const env = { TUSK_TEST_COMMAND_TIMEOUT: "1" };
  const result = (await w.run(["test-precheck", "--command", `${VANDALISE}; sleep 60`], { env })).json();
  assert.deepEqual([result.pre_existing, result.exit_code, result.timed_out], [true, 124, true]);
  assert.deepEqual(state(w), before);
});

Deno.test("everything comes back after Ctrl-C", async () => {
  using w = await busyWorkspace();
  const before = state(w);
  assert.equal((await runUntilSignal(w, "INT")).code, 130);
  assert.deepEqual(state(w), before);
});

Deno.test("after a kill the edits are in the stash, and the next run says how to restore them", async () => {
  using w = await busyWorkspace();
  const before = state(w);
  assert.equal((await runUntilSignal(w, "KILL")).signal, "SIGKILL");
  assert.equal(w.git("show", "stash@{0}:notes/draft.txt"), "notes/draft.txt");
  assert.equal(w.git("show", "stash@{0}^2:README.md"), "staged");
  assert.match(await w.fails(1, "test-precheck"), /tusk test-precheck --restore/);
  assert.deepEqual(await w.json("test-precheck", "--restore"), { restored: true });
  assert.deepEqual(state(w), before);
  assert.deepEqual(await w.json("test-precheck", "--restore"), { restored: false });
});

Deno.test("if HEAD moves meanwhile, the git command that is offered brings the work back", async () => {
  using w = await Workspace.create();
  w.write("README.md", "mine\n");
  w.write("new.txt", "new\n");
  const stderr = await w.fails(1, "test-precheck", "--command", "git commit --allow-empty -m Moved");
  w.git(...(/`git (stash apply.*?)`/.exec(stderr)?.[1] ?? "").split(" "));
  assert.deepEqual([w.read("README.md"), w.read("new.txt")], ["mine\n", "new\n"]);
});

Deno.test("a database that git does not ignore stays in place", async () => {
  using w = await Workspace.create();
  w.commit("Ignore nothing", { ".gitignore": "" });
  const result = await w.json("test-precheck", "--command", "test -f tusk/tasks.db");
  assert.deepEqual([result.pre_existing, result.stashed], [false, false]);
});

Deno.test("the command comes from the paths, then the domain, then detection", async () => {
  using w = await Workspace.create({
    path_test_commands: { "web/*": ": web" },
    domain_test_commands: { api: ": api" },
  });
  const chosen = async (...flags: string[]) => (await w.json("test-precheck", ...flags)).test_command;
  assert.match(await w.fails(1, "test-precheck"), /No test command/);
  w.write("web/a.js", "");
  assert.equal(await chosen("--domain", "api"), ": web");
  assert.equal(await chosen("--paths", "web/a.js", "b.py", "--domain", "api"), ": web && : api");
  w.commit("Make", { Makefile: "test:\n" });
  assert.equal(await chosen("--paths", "b.py"), "make test");
});

Deno.test("a merge in progress or a locked index is refused before anything moves", async () => {
  using w = await Workspace.create();
  w.write("new.txt", "new\n");
  w.write(".git/index.lock", "");
  assert.match(await w.fails(1, "test-precheck", "--command", "true"), /Another git command/);
  w.write(".git/MERGE_HEAD", w.git("rev-parse", "HEAD"));
  assert.match(await w.fails(1, "test-precheck", "--command", "true"), /git merge is in progress/);
  assert.equal(w.read("new.txt"), "new\n");
});

Deno.test("a runner that cannot start is a broken set-up, not a failure that was there before", async () => {
  using w = await Workspace.create({ test_command: "node_modules/.bin/runner" });
  const { stderr, json } = await w.run(["test-precheck"]);
  assert.deepEqual([json().pre_existing, json().broken_setup, json().exit_code], [false, true, 127]);
  assert.match(stderr, /install the project's dependencies/);
});

Deno.test("each way that a run can go has its verdict, with no database", async () => {
  using w = await Workspace.create({
    path_test_commands: { "src/*": "false" },
    path_test_commands_skip_unmatched: true,
  });
  for (const { name } of Deno.readDirSync(w.path("tusk"))) {
    if (name.startsWith("tasks.db")) Deno.removeSync(w.path(`tusk/${name}`));
  }
  Deno.removeSync(w.path(".git/tusk"), { recursive: true });
  const verdict = async (...args: string[]) => (await w.json("test-precheck", ...args)).verdict;
  assert.equal(await verdict("--command", "true"), "non_reproduced");
  assert.equal(await verdict("--paths", "src/a.ts", "--flake-retries", "1"), "pre_existing");
  assert.equal(await verdict("--paths", "docs/a.md"), "skipped");
  assert.equal(await verdict("--command", "no-such-runner", "--flake-retries", "2"), "broken_setup");
  const flaky = await w.json("test-precheck", "--command", "mkdir ../once", "--flake-retries", 2);
  assert.deepEqual([flaky.verdict, flaky.flake_runs_total, flaky.flake_failures], ["flaky", 3, 2]);
  assert.ok(!exists(w.path("tusk/tasks.db")));
});

Deno.test("a failure says which of its files the remote has changed since", async () => {
  using w = await Workspace.create();
  w.commit("Tests", { "tests/a.py": "", "tests/b.py": "" });
  new Remote(w).teammatePushes({ "tests/a.py": "fixed", "tests/b.py": "other" });
  const diverged = async (command: string, ...args: string[]) => {
    return (await w.json("test-precheck", "--command", command, ...args)).diverged_paths;
  };
  assert.deepEqual(await diverged("echo 'PASSED tests/b.py'; echo 'FAILED tests/a.py::test_x'; false"), ["tests/a.py"]);
  assert.deepEqual(await diverged("false", "--paths", "tests/b.py", "README.md"), ["tests/b.py"]);
  assert.deepEqual(await diverged("true", "--paths", "tests/b.py"), []);
});
