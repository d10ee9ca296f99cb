import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../src/platform/fs/files.ts";
import { assertOpen, onTaskBranch } from "../support/merging.ts";
import { Workspace } from "../support/workspace.ts";

const summaries = async (w: Workspace) => (await w.json("task-list", "--all", "--json")).map(({ summary }) => summary);

const HARMS: Record<string, (w: Workspace) => unknown> = {
  "git clean": (w) => w.git("clean", "-qfdx"),
  "git stash --all": (w) => w.git("stash", "--quiet", "--all"),
  "a sparse checkout": (w) => w.git("sparse-checkout", "set", "web"),
};
for (const [name, harm] of Object.entries(HARMS)) {
  Deno.test(`every write, the snapshots and the config outlast ${name}`, async () => {
    using w = await Workspace.create({ test_command: "make check" });
    await w.task("Add login");
    const { path } = await w.json("backup");
    await w.task("Export invoices");
    for (let round = 0; round < 2; round++) {
      harm(w);
      assert.deepEqual(await summaries(w), ["Add login", "Export invoices"]);
    }
    assert.ok(exists(path));
    assert.equal(await w.ok("config", "test_command"), "make check\n");
  });
}

Deno.test("a config that was never committed comes back with the tasks, and restore takes the last state", async () => {
  using w = new Workspace();
  w.git("init", "--quiet");
  w.commit("Start");
  await w.ok("init");
  await w.ok("config", "set", "test_command", "make check");
  await w.task("Add login");
  w.git("clean", "-qfdx");
  assert.match(await w.fails(0, "init"), /Brought it back/);
  assert.equal(await w.ok("config", "test_command"), "make check\n");
  await w.task("Export invoices");
  w.git("clean", "-qfdx");
  assert.equal((await w.json("restore", "--latest")).tasks, 2);
});

Deno.test("a command whose tests clean the checkout still stores what it does afterwards", async () => {
  using w = await Workspace.create({ test_command: "git clean -qfdx" });
  await w.task("Add login");
  w.write("README.md", "edited");
  await w.ok("commit", 1, "Login", "README.md", "--criteria", 1);
  w.git("clean", "-qfdx");
  assert.equal((await w.json("task-get", 1)).acceptance_criteria[0].is_completed, 1);
});

Deno.test("on an old branch that tracks a database, writes are refused and the real one comes back", async () => {
  using w = await Workspace.create();
  await w.task("Old");
  w.git("add", "--force", "tusk/tasks.db");
  w.git("branch", "old", w.commit("Track it"));
  w.git("rm", "--quiet", "--cached", "tusk/tasks.db");
  w.commit("Untrack it");
  await w.task("New");
  w.git("switch", "--quiet", "old");
  assert.match(await w.fails(2, "task-update", 1, "--priority", "High"), /git has replaced[^]*tusk restore/);
  w.git("switch", "--quiet", "main");
  assert.deepEqual(await summaries(w), ["Old", "New"]);
});

Deno.test("a database that another file replaced is kept as a snapshot", async () => {
  using w = await Workspace.create();
  await w.ok("backup", "--out", "../empty.db");
  await w.task("Add login");
  Deno.renameSync(w.path("../empty.db"), w.path("tusk/tasks.db"));
  const [, name] = /tusk restore (\S+)/.exec(await w.fails(0, "task-list")) ?? [];
  await w.ok("restore", name, "--yes");
  assert.deepEqual(await summaries(w), ["Add login"]);
});

Deno.test("the database is ignored on every branch, and neither committed nor shipped", async () => {
  using w = await onTaskBranch();
  w.git("rm", "--quiet", ".gitignore");
  assert.equal(w.git("status", "--porcelain"), "D  .gitignore");
  w.git("add", "--force", "tusk/tasks.db");
  assert.match(await w.fails(3, "commit", 1, "Tasks", "tusk/tasks.db"), /never committed/);
  await w.ok("commit", 1, "All", ".");
  assert.equal(w.git("show", "--format=", "--name-only"), ".gitignore");
  w.commit("[TASK-1] By hand");
  assert.match(await w.fails(2, "merge", 1), /add the task database/);
  assertOpen(w);
});

Deno.test("ids in the history, and ids that a restore would free, are never given out again", async () => {
  using w = await Workspace.create();
  const { path } = await w.json("backup");
  await w.task("Add login");
  await w.ok("restore", path, "--yes");
  assert.equal(await w.task("Export invoices"), 2);

  w.commit("feat: tides\n\nTask: TASK-7");
  const cwd = join(w.scratch, "clone");
  w.git("clone", "--quiet", ".", cwd);
  await w.run(["init"], { cwd });
  assert.equal((await w.run(["add", "Paint the shed"], { cwd })).json().task_id, 8);
});

Deno.test("an empty pipe or file never replaces stored text", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  w.write("blank", " \r\n");
  for (const command of ["task-update", "edit"]) {
    for (const file of ["-", "blank"]) {
      assert.match(await w.fails(2, command, 1, "--description-file", file), /is empty/);
    }
  }
  assert.deepEqual(w.sql("SELECT description FROM tasks"), [["Why: Add login"]]);
});

Deno.test("an agent that starts after git clean is told of the work in progress", async () => {
  using w = await Workspace.create();
  await w.ok("task-start", await w.task("Add login"));
  w.git("clean", "-qfdx");
  assert.match(
    (await w.run(["hook", "session-start"], { stdin: JSON.stringify({ cwd: w.root }) })).stdout,
    /Add login/,
  );
});

Deno.test("a deleted database comes back if it held anything at all, and otherwise stays deleted", async () => {
  using w = await Workspace.create();
  Deno.removeSync(w.path("tusk/tasks.db"));
  assert.match(await w.fails(7, "task-list"), /tusk init/);
  assert.doesNotMatch(await w.fails(0, "init"), /warning/);
  await w.ok("conventions", "add", "Write tests first");
  Deno.removeSync(w.path("tusk/tasks.db"));
  assert.match(await w.ok("conventions", "list"), /Write tests first/);
});
