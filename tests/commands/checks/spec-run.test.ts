import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exists } from "../../../src/platform/fs/files.ts";
import { runProcess } from "../../../src/platform/process.ts";
import { bubblewrapTest, sandboxTest } from "../../support/sandbox.ts";
import { Workspace } from "../../support/workspace.ts";

async function spec(workspace: Workspace, stdin: string | Uint8Array, ...flags: string[]) {
  const result = await workspace.run(["spec", "run", ...flags], { stdin });
  assert.equal(result.code, 0, result.stderr);
  return result.json();
}

/** The sandbox reads PATH and HOME from the real environment, so changing those takes a process of its own. */
function specInProcess(workspace: Workspace, input: string, env: Record<string, string>) {
  const source = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
  const deno = ["run", "-q", "--config", source("deno.json"), "--permission-set=tusk", source("main.ts")];
  const cache = new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync().stdout;
  const DENO_DIR = JSON.parse(new TextDecoder().decode(cache)).denoDir;
  const options = { cwd: workspace.root, input, env: { DENO_DIR, ...env }, timeoutSeconds: 100 };
  return runProcess(Deno.execPath(), [...deno, "spec", "run"], options);
}

sandboxTest("each way of ending has its outcome, with no database or repository", async () => {
  using workspace = new Workspace();
  const cases = [
    ["true", "passes", 0],
    ["exit 2", "fails", 2],
    ["exit 124", "fails", 124],
    ["kill -TERM $$", "fails", 143],
    ["no-such-tool", "not_runnable", 127],
    ["touch f; ./f", "not_runnable", 126],
    ["exit 0\nif then (", "not_runnable", 2],
    ["shopt -s extglob\n[ -n +(a) ]", "passes", 0],
    ["cat\nexit 5", "fails", 5],
  ] as const;
  for (const [text, outcome, code] of cases) {
    const result = await spec(workspace, text);
    assert.deepEqual([result.outcome, result.exit_code], [outcome, code], text);
  }
  assert.equal((await spec(workspace, "sleep 40", "--timeout", "3")).outcome, "timed_out");
  assert.deepEqual([...Deno.readDirSync(workspace.root)], []);
});

sandboxTest("a spec saved as UTF-16 with CR or CRLF runs like a clean one", async () => {
  using workspace = new Workspace();
  const units = Uint16Array.from("\ufeffecho é\rtrue\r\n", (character) => character.charCodeAt(0));
  const { outcome, stdout } = await spec(workspace, new Uint8Array(units.buffer));
  assert.deepEqual([outcome, stdout], ["passes", "é\n"]);
});

sandboxTest("each stream is kept up to 64 KiB", async () => {
  using workspace = new Workspace();
  const whole = await spec(workspace, "head -c 65536 /dev/zero | tr '\\0' x");
  assert.deepEqual([whole.truncated, whole.stdout.length], [false, 65536]);
  const cut = await spec(
    workspace,
    "echo first >&2; head -c 99999 /dev/zero | LC_ALL=C tr '\\0' '\\377' >&2; echo last >&2",
  );
  assert.ok(cut.truncated && new TextEncoder().encode(cut.stderr).length <= 65536);
  assert.match(cut.stderr, /^first\n.*last\n$/s);
});

sandboxTest("output reaches a terminal harmless, and cannot pass for the outcome", async () => {
  using workspace = new Workspace();
  workspace.write("spec", "printf '\\033[2Jx\\ry\\nOutcome: passes'; false");
  const { stdout } = await workspace.run(["spec", "run", "--file", "spec"], { terminal: [] });
  assert.match(stdout, /^stdout:\n {2}\| \\u001b\[2Jx\\u000dy\n {2}\| Outcome: passes\nOutcome: fails \(exit 1/);
});

Deno.test("bad input is refused with its cause", async () => {
  using workspace = new Workspace();
  assert.match(await workspace.fails(2, "spec", "run"), /spec is empty/);
  assert.match(await workspace.fails(2, "spec", "run", "--file", "gone"), /No such file/);
  workspace.write("spec", "true");
  assert.match(await workspace.fails(2, "spec", "run", "--file", "spec", "--with-repo"), /no repository/);
});

bubblewrapTest("a missing or broken sandbox is a refusal, and the spec does not run", async () => {
  using workspace = new Workspace();
  const text = `/bin/touch ${workspace.path("ran")}`;
  const missing = await specInProcess(workspace, text, { PATH: workspace.path("bin") });
  assert.match(missing.stderr, /no sandbox.*Install bubblewrap/s);

  workspace.write("bin/bwrap", "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2\nexit 0\n");
  Deno.chmodSync(workspace.path("bin/bwrap"), 0o755);
  const broken = await specInProcess(workspace, text, { PATH: workspace.path("bin") });
  assert.match(broken.stderr, /could not start.*user namespaces/s);
  for (const { code, stdout } of [missing, broken]) assert.deepEqual([code, stdout], [2, ""]);
  assert.ok(!exists(workspace.path("ran")));
});

sandboxTest("the copy holds the work as it stands, without ignored files, .git or task data", async () => {
  using workspace = await Workspace.create();
  workspace.commit("More", { "gone": "", "deep/run.sh": "echo old", ".gitignore": "*.log\n" });
  for (const path of ["tusk/backups/one", "tusk/tasks.db.bak.1", "debug.log", "-new file"]) workspace.write(path, "x");
  workspace.git("add", "tusk");
  workspace.write("deep/run.sh", "echo new");
  Deno.chmodSync(workspace.path("deep/run.sh"), 0o700);
  Deno.removeSync(workspace.path("gone"));
  workspace.git("init", "--quiet", "nested");
  workspace.write("nested/file", "");

  const { stdout } = await spec(workspace, "find . ! -type d; deep/run.sh; rm -r ./*", "--with-repo");
  const files = ["-new file", ".gitignore", "README.md", "deep/run.sh", "nested/file", "tusk/config.json"];
  assert.deepEqual(stdout.trim().split("\n").sort(), [...files.map((file) => `./${file}`), "new"]);
  assert.equal(workspace.read("README.md"), "# Example\n");
});

sandboxTest("links stay links, and a folder that became one is not followed", async () => {
  using workspace = await Workspace.create();
  workspace.commit("Folder", { "folder/file": "inside" });
  workspace.write("../outside/file", "canary");
  Deno.removeSync(workspace.path("folder"), { recursive: true });
  Deno.symlinkSync(workspace.path("../outside"), workspace.path("folder"));
  Deno.symlinkSync("README.md", workspace.path("link"));
  const { stdout } = await spec(workspace, "test -L folder -a -L link && cat link folder/file", "--with-repo");
  assert.equal(stdout, "# Example\n");
  assert.equal(workspace.read("../outside/file"), "canary");
});

sandboxTest(
  "listed folders never change on the host, are on PATH, and at their place in the copy of any checkout",
  async () => {
    const sandbox = { read_only: ["node_modules"], path: ["node_modules/.bin", "../tools"] };
    using workspace = await Workspace.create({ sandbox });
    workspace.commit("Ignore", { ".gitignore": "tusk/\nnode_modules\n" });
    for (const path of ["node_modules/.bin/inner", "../tools/outer"]) {
      workspace.write(path, '#!/bin/sh\nbasename "$0"\n');
      Deno.chmodSync(workspace.path(path), 0o755);
    }
    Deno.chmodSync(workspace.path("node_modules"), 0o777);
    workspace.git("worktree", "add", "--quiet", "../linked");
    const stdin = "inner; outer; ls -A node_modules; touch node_modules/new; ! touch node_modules/.bin/inner";
    for (const cwd of [workspace.root, workspace.path("../linked")]) {
      const { outcome, stdout } = (await workspace.run(["spec", "run", "--with-repo"], { stdin, cwd })).json();
      assert.deepEqual([outcome, stdout], ["passes", "inner\nouter\n.bin\n"]);
    }
    assert.equal(exists(workspace.path("node_modules/new")), false);
  },
);

sandboxTest("the repository and the home folder stay hidden inside a lent folder", async () => {
  using workspace = await Workspace.create({ sandbox: { read_only: ["..", "tusk"] } });
  workspace.write("../home/canary", "canary");
  workspace.write("../shown", "shown");
  const text = `cd ${workspace.scratch}; cat shown home/canary repo/README.md repo/tusk/tasks.db; ls repo`;
  const result = await specInProcess(workspace, text, { HOME: join(workspace.scratch, "home") });
  assert.match(JSON.parse(result.stdout).stdout, /^shown(tusk\n)?$/);
});

sandboxTest("lending the repository is refused, and a missing folder is a warning", async () => {
  using workspace = await Workspace.create({ sandbox: { read_only: ["."] } });
  const refused = await workspace.run(["spec", "run"], { stdin: "true" });
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /sandbox\.read_only names "\."/);
  workspace.configure({ sandbox: { read_only: ["absent"] } });
  const warned = await workspace.run(["spec", "run"], { stdin: "true" });
  assert.equal(warned.json().outcome, "passes");
  assert.match(warned.stderr, /absent, which does not exist/);
});

Deno.test("basic isolation runs on request, and says what it lacks", async () => {
  using workspace = new Workspace();
  const result = await workspace.run(["spec", "run", "--isolation", "basic"], { stdin: "echo $PATH" });
  assert.deepEqual([result.json().isolation, result.json().stdout], ["basic", "/usr/bin:/bin\n"]);
  assert.match(result.stderr, /protects neither/);
});

bubblewrapTest(
  "a runner writes its caches, and installed code finds the copy at the repository's own path",
  async () => {
    using w = await Workspace.create({ sandbox: { read_only: ["node_modules", ".venv"] } });
    w.commit("Code", { ".gitignore": "tusk/\nnode_modules\n.venv\n.env\n", "packages/own/index.js": "committed\n" });
    for (const path of ["node_modules/.vite/old", "node_modules/@scope/dep/index.js", ".env"]) w.write(path, "host\n");
    w.write(".venv/own.pth", w.path("packages/own"));
    Deno.symlinkSync("../packages/own", w.path("node_modules/own"));
    const stdin =
      `set -e; mkdir -p node_modules/.vite; echo new >node_modules/.vite/old; echo edited >packages/own/index.js
    cat node_modules/own/index.js "$(cat .venv/own.pth)/index.js" ${w.path("node_modules/@scope/dep/index.js")}
    test ! -e ${w.path(".env")}`;
    const { outcome, stdout } = (await w.run(["spec", "run", "--with-repo"], { stdin })).json();
    assert.deepEqual([outcome, stdout], ["passes", "edited\nedited\nhost\n"]);
    assert.deepEqual([w.read("node_modules/.vite/old"), w.read("packages/own/index.js")], ["host\n", "committed\n"]);
  },
);

sandboxTest("a spec that fails without the project's dependencies gets the command that shows them", async () => {
  using w = await Workspace.create();
  w.commit("Ignore", { ".gitignore": "tusk/\nnode_modules\n", "web/a.js": "" });
  w.write("web/node_modules/dep.js", "");
  const run = async () =>
    (await w.run(["spec", "run", "--with-repo"], { stdin: "cat web/node_modules/dep.js" })).json();
  const { outcome, hint } = await run();
  assert.equal(outcome, "fails");
  await w.ok(...hint.split(": tusk ")[1].split(" "));
  assert.deepEqual(Object.entries(await run()).filter(([key]) => /outcome|hint/.test(key)), [["outcome", "passes"]]);
});
