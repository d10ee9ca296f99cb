import assert from "node:assert/strict";
import { join } from "node:path";
import {
  assertFinished,
  assertOpen,
  BRANCH,
  commitIn,
  onTaskBranch,
  originOf,
  shipped,
  taskWorktree,
  teammate,
  withOrigin,
  writeScript,
} from "../../../support/merging.ts";
import type { Workspace } from "../../../support/workspace.ts";

const overrides = (w: Workspace) => w.sql("SELECT note FROM task_progress WHERE note LIKE '[override:%'").flat().join();

Deno.test("two changes that pass alone do not ship together if they fail, unless that is put on record", async () => {
  using w = await onTaskBranch({ test_command: "! test -e form.txt -a -e theirs.txt || { echo clash; false; }" });
  teammate(w, { "theirs.txt": "theirs\n" });
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /Tests failed[^]*clash/);
  assertOpen(w);
  assert.deepEqual(shipped(w), ["Theirs", "Start"]);
  await w.ok("merge", 1, "--skip-verify");
  assert.match(overrides(w), /override: merge --skip-verify/);
});

Deno.test("a push that loses a race is checked again", async () => {
  using w = await onTaskBranch({ test_command: "test ! -e theirs.txt" });
  const clone = teammate(w, { "theirs.txt": "theirs\n" }, { push: false });
  writeScript(w.path(".git/hooks/pre-push"), `unset GIT_DIR; git -C '${clone}' push --quiet`);
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /moved during the push[^]*Tests failed/);
  assert.deepEqual(shipped(w), ["Theirs", "Start"]);
});

Deno.test("a completed criterion runs again, without the file that was never added", async () => {
  using w = await onTaskBranch();
  w.write("helper.txt", "mine");
  await w.ok("criteria", "add", 1, "Has its helper", "--type", "code", "--spec", "test -e helper.txt");
  await w.ok("criteria", "done", 2);
  assert.match(await w.fails(2, "merge", 1), /helper\.txt[^]*1 check failed/);
  assert.equal(w.read("helper.txt"), "mine");
  await w.ok("commit", 1, "Helper", "helper.txt");
  await w.ok("merge", 1);
  assertFinished(w);
});

Deno.test("what commit has passed on that very tree is not run again, and anything else is", async () => {
  for (const [stray, expected] of [[false, "test\nspec\n"], [true, "test\nspec\ntest\nspec\n"]]) {
    using w = await onTaskBranch({ test_command: "echo test >>../runs" });
    await w.ok("criteria", "add", 1, "Counted", "--type", "test", "--spec", "echo spec >>../runs");
    for (const path of stray ? ["a.txt", "stray.txt"] : ["a.txt"]) w.write(path, "x");
    await w.ok("commit", 1, "More", "a.txt", "--criteria", 2);
    await w.ok("merge", 1);
    assert.equal(w.read("../runs"), expected);
  }
});

Deno.test("an open must_fix finding keeps the task open", async () => {
  using w = await onTaskBranch();
  await w.ok("review", "begin", 1);
  await w.ok("review", "add-comment", 1, "Leaks the password", "--category", "must_fix");
  assert.match(await w.fails(2, "merge", 1), /1 open must_fix finding/);
  await w.ok("review", "resolve", 1, "fixed");
  await w.ok("merge", 1);
});

Deno.test("commits on another branch or a detached HEAD are named, and copies of shipped ones are not", async () => {
  using w = await onTaskBranch();
  w.git("branch", "bookmark");
  w.git("commit", "--quiet", "--amend", "--message", "[TASK-1] Form, reworded");
  w.git("worktree", "add", "--quiet", "--detach", "../loose");
  commitIn(w, join(w.scratch, "loose"), "[TASK-1] Loose", { "loose.txt": "x" });
  assert.match(await w.fails(2, "merge", 1), /lacks 1 commit of it, on the detached HEAD of .*loose/);
  w.git("-C", "../loose", "switch", "--quiet", "--create", "second-try");
  assert.match(await w.fails(2, "merge", 1), /on second-try\.\n.*Loose/);
  await w.ok("merge", 1, "--leave-unmerged");
  assert.match(overrides(w), /--leave-unmerged[^]*Loose/);
});

Deno.test("a commit that someone pushed to the task's branch is noticed, fetched or not", async () => {
  using w = await onTaskBranch();
  w.git("push", "--quiet", "origin", BRANCH);
  const clone = join(w.scratch, "reviewer");
  w.git("clone", "--quiet", "--branch", BRANCH, originOf(w), clone);
  commitIn(w, clone, "Untagged fix", { "fix.txt": "x" });
  w.git("-C", clone, "push", "--quiet");
  assert.match(await w.fails(2, "merge", 1), /Untagged fix[^]*git pull --rebase origin/);
  w.git("switch", "--quiet", "main");
  w.git("branch", "--quiet", "--delete", "--force", BRANCH);
  assert.match(await w.fails(2, "merge", 1), /on origin\/feature\/TASK-1-login/);
  await w.ok("branch", 1, "again");
  await w.ok("merge", 1);
  assert.deepEqual(shipped(w), ["Untagged fix", "[TASK-1] Form", "Start"]);
});

Deno.test("a task with no commit closes only when nothing is owed, and publishes nothing", async () => {
  using w = await withOrigin();
  await w.ok("branch", 1, "login");
  assert.match(await w.fails(2, "merge", 1), /it has no commit/);
  await w.ok("criteria", "done", 1);
  w.write("login.js", "all the work");
  assert.match(await w.fails(2, "merge", 1), /uncommitted work[^]*login\.js/);
  w.git("switch", "--quiet", "main");
  w.git("branch", "--quiet", "--delete", BRANCH);
  w.commit("Private", { "login.js": "x" });
  await w.ok("merge", 1);
  assert.deepEqual(shipped(w), ["Start"]);
});

Deno.test("a worktree's branch ships before a newer one", async () => {
  using w = await withOrigin();
  taskWorktree(w, 1);
  w.git("switch", "--quiet", "--create", "feature/TASK-1-newer");
  w.commit("[TASK-1] Another attempt", { "other.txt": "x" });
  assert.match(await w.fails(0, "merge", 1), /keeping feature\/TASK-1-newer/);
  assert.deepEqual(shipped(w), ["[TASK-1] Work", "Start"]);
});

Deno.test("a rebase spares an ignored file, and never takes tusk's uncommitted settings away", async () => {
  using w = await onTaskBranch();
  w.commit("[TASK-1] Ignore", { ".gitignore": `${w.read(".gitignore")}local.json\n` });
  w.write("local.json", "my only copy");
  teammate(w, { "local.json": "theirs" });
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /would overwrite[^]*local\.json/);
  Deno.renameSync(w.path("local.json"), w.path("../local.json"));

  await w.ok("config", "set", "test_command", "grep -q draft tusk/config.json README.md && echo saw the draft; false");
  w.git("add", "tusk/config.json");
  w.write("README.md", "draft\n");
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /Rebased[^]*Tests failed/);
  assert.equal(w.git("status", "--porcelain"), " M README.md\n M tusk/config.json");
  assert.equal(w.git("stash", "list"), "");
});

Deno.test("a rebase that was cut short is undone by the next merge", async () => {
  using w = await onTaskBranch();
  teammate(w, { "theirs.txt": "theirs\n" });
  w.git("fetch", "--quiet");
  w.git("-c", "sequence.editor=echo break >>", "rebase", "--quiet", "--interactive", "origin/main");
  w.write("form.txt", "half written");
  w.write(".git/tusk/TASK-1.json", '{"isRebasing": true}');
  const stderr = await w.fails(0, "merge", 1, "--rebase");
  assert.equal(w.git("show", `${/git stash apply --index (\w+)/.exec(stderr)?.[1]}:form.txt`), "half written");
  assert.deepEqual(shipped(w), ["[TASK-1] Form", "Theirs", "Start"]);
});

Deno.test("after a rebase the checks see the submodule that a teammate moved on", async () => {
  Deno.env.set("GIT_ALLOW_PROTOCOL", "file:http:https:ssh:git");
  using w = await withOrigin({ test_command: "grep -q old lib/lib.txt" });
  const lib = join(w.scratch, "lib");
  w.git("init", "--quiet", lib);
  commitIn(w, lib, "Old", { "lib.txt": "old" });
  w.git("submodule", "--quiet", "add", lib);
  w.commit("Lib");
  w.git("push", "--quiet", "origin", "main");
  await w.ok("branch", 1, "login");
  w.commit("[TASK-1] Form", { "form.txt": "x" });
  commitIn(w, lib, "New", { "lib.txt": "new" });
  const clone = teammate(w, { "theirs.txt": "x" }, { push: false });
  w.git("-C", clone, "submodule", "--quiet", "update", "--init", "--remote");
  w.git("-C", clone, "commit", "--quiet", "--all", "--message", "Newer lib");
  w.git("-C", clone, "push", "--quiet");
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /Tests failed/);
});
