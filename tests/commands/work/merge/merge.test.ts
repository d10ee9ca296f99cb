import assert from "node:assert/strict";
import { join } from "node:path";
import {
  assertFinished,
  assertOpen,
  BRANCH,
  onTaskBranch,
  originOf,
  shipped,
  teammate,
  withOrigin,
  writeScript,
} from "../../../support/merging.ts";

Deno.test("merge ships every commit, records the range and the lines, and keeps the edits as they were", async () => {
  using w = await onTaskBranch();
  w.commit("Untagged", { "more.txt": "more\n" });
  const [base, tip] = [w.git("rev-parse", "main"), w.git("rev-parse", "HEAD")];
  w.write("README.md", "staged\n");
  w.git("add", "README.md");
  w.write("README.md", "edited\n");

  const { stderr, json } = await w.run(["merge", "TASK-1", "--session", 9]);
  const { task, sessions_closed } = json();
  assert.deepEqual([task.closed_reason, task.merge_base_sha, task.merge_commit_sha], ["completed", base, tip]);
  assert.equal(sessions_closed, 1);
  assert.match(stderr, /Session 1 was used instead/);
  assert.deepEqual(w.sql("SELECT lines_added, lines_removed FROM task_sessions"), [[3, 0]]);
  assert.deepEqual(w.sql("SELECT is_completed FROM acceptance_criteria"), [[1]]);
  assert.deepEqual(shipped(w), ["Untagged", "[TASK-1] Form", "Start"]);
  assert.deepEqual([w.git("branch", "--show-current"), w.git("show", ":README.md")], ["main", "staged"]);
  assert.equal(w.read("README.md"), "edited\n");
  assertFinished(w);
  assert.match(await w.fails(2, "merge", 1), /already Done/);
});

Deno.test("a diverged branch needs --rebase, whatever the user's git settings", async () => {
  using w = await onTaskBranch();
  for (const key of ["pull.rebase", "rebase.autoStash", "rebase.updateRefs"]) w.git("config", key, "true");
  w.git("config", "merge.ff", "false");
  w.git("branch", "bookmark");
  const before = w.git("rev-parse", "HEAD");
  teammate(w, { "theirs.txt": "theirs\n" });

  assert.match(await w.fails(2, "merge", 1), /tusk merge 1 --rebase/);
  assertOpen(w);
  await w.ok("merge", 1, "--rebase");
  assert.deepEqual(shipped(w), ["[TASK-1] Form", "Theirs", "Start"]);
  assert.equal(w.git("rev-parse", "bookmark"), before);
  assert.deepEqual(w.sql("SELECT lines_added FROM task_sessions"), [[2]]);
});

Deno.test("a conflict waits for the user, and the edits return with the next merge", async () => {
  using w = await onTaskBranch();
  teammate(w, { "form.txt": "theirs\n" });
  w.write("README.md", "draft\n");
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /form\.txt[^]*git rebase --continue/);
  w.write("form.txt", "both\n");
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /rebase is in progress/);

  w.git("add", "form.txt");
  w.git("-c", "core.editor=true", "rebase", "--continue");
  await w.ok("merge", 1);
  assert.deepEqual([w.read("form.txt"), w.read("README.md")], ["both\n", "draft\n"]);
  assertFinished(w);
});

Deno.test("edits that no longer fit stay in the stash, and the warning says how to get them", async () => {
  using w = await onTaskBranch();
  teammate(w, { "README.md": "theirs\n" });
  w.write("README.md", "draft\n");
  const { code, stderr } = await w.run(["merge", 1, "--rebase"]);
  assert.equal(code, 0);
  assert.equal(w.git("show", `${/git stash apply --index (\w+)/.exec(stderr)?.[1]}:README.md`), "draft");
  assert.equal(w.git("status", "--porcelain"), "");
});

Deno.test("a rebase that would drop a merge commit's own changes is refused", async () => {
  using w = await onTaskBranch();
  teammate(w, { "one.txt": "1\n" });
  w.git("pull", "--quiet", "--no-rebase", "--no-commit", "origin", "main");
  w.commit("Merge", { "fix.txt": "only here\n" });
  teammate(w, { "two.txt": "2\n" });
  assert.match(await w.fails(2, "merge", 1, "--rebase"), /changes of its own/);
  assertOpen(w);
});

Deno.test("a push that loses a race is rebased and made again", async () => {
  using w = await onTaskBranch();
  const clone = teammate(w, { "theirs.txt": "theirs\n" }, { push: false });
  writeScript(w.path(".git/hooks/pre-push"), `unset GIT_DIR; git -C '${clone}' push --quiet`);
  assert.match((await w.run(["merge", 1, "--rebase"])).stderr, /moved during the push/);
  assert.deepEqual(shipped(w), ["[TASK-1] Form", "Theirs", "Start"]);
  assertFinished(w);
});

Deno.test("a rejected push moves nothing, and shows origin's reason", async () => {
  using w = await onTaskBranch();
  const hook = join(originOf(w), "hooks/pre-receive");
  writeScript(hook, "echo frozen today; exit 1");
  assert.match(await w.fails(2, "merge", 1), /frozen today/);
  assert.equal(w.git("log", "--format=%s", "main"), "Start");
  assertOpen(w);
  Deno.removeSync(hook);
  await w.ok("merge", 1);
  assertFinished(w);
});

Deno.test("with origin out of reach it merges locally and lists what waits", async () => {
  using w = await onTaskBranch();
  w.git("remote", "set-url", "origin", join(w.scratch, "gone.git"));
  const { stderr } = await w.run(["merge", 1]);
  assert.match(stderr, /not pushed: origin cannot be reached[^]*git push origin main\n {2}\w+ \[TASK-1\] Form/);
  assert.equal(w.git("log", "-1", "--format=%s", "main"), "[TASK-1] Form");
  assertFinished(w);
});

Deno.test("an empty origin gets the default branch", async () => {
  using w = await onTaskBranch();
  w.git("-C", originOf(w), "update-ref", "-d", "refs/heads/main");
  await w.ok("merge", 1);
  assert.deepEqual(shipped(w), ["[TASK-1] Form", "Start"]);
});

Deno.test("other unpushed commits on the default branch are published only with consent", async () => {
  using w = await withOrigin();
  w.commit("Private experiment", { "secret.txt": "x\n" });
  w.git("switch", "--quiet", "--create", BRANCH);
  w.commit("[TASK-1] Form", { "form.txt": "form\n" });
  assert.match(await w.fails(2, "merge", 1), /Private experiment/);
  assert.equal((await w.run(["merge", 1], { terminal: ["n"] })).code, 2);
  assert.deepEqual(shipped(w), ["Start"]);
  assert.equal((await w.run(["merge", 1], { terminal: ["y"] })).code, 0);
  assert.equal(shipped(w).length, 3);
});

Deno.test("a branch that was cherry-picked has nothing to merge", async () => {
  using w = await onTaskBranch();
  w.git("switch", "--quiet", "main");
  w.commit("Other", { "other.txt": "x\n" });
  w.git("cherry-pick", BRANCH);
  w.git("push", "--quiet", "origin", "main");
  assert.match((await w.run(["merge", 1])).stderr, /Nothing to merge/);
  assert.equal(shipped(w).length, 3);
  assertFinished(w);
});

Deno.test("of several branches the newest is merged, and a tie is refused", async () => {
  using w = await onTaskBranch();
  w.git("branch", "feature/TASK-1-twin");
  assert.match(await w.fails(1, "merge", 1), /none is the newest/);
  w.git("switch", "--quiet", "--force-create", "feature/TASK-1-twin", "main");
  w.commit("Old", { "old.txt": "x\n" });
  w.git("rebase", "--quiet", "--exec", "GIT_COMMITTER_DATE=2020-01-01T00:00:00Z git commit -q --amend -C HEAD", "main");
  await w.ok("merge", 1);
  assert.deepEqual(shipped(w), ["[TASK-1] Form", "Start"]);
  assert.equal(w.git("branch", "--show-current"), "feature/TASK-1-twin");
});

Deno.test("work on the default branch itself is rebased and pushed; work on a stray branch is refused", async () => {
  using w = await onTaskBranch();
  w.git("branch", "--move", "stray");
  assert.match(await w.fails(1, "merge", 1), /No branch found matching feature\/TASK-1-\*/);
  w.git("switch", "--quiet", "main");
  assert.match(await w.fails(2, "merge", 1), /stray/);

  w.git("merge", "--quiet", "stray");
  teammate(w, { "theirs.txt": "theirs\n" });
  assert.match(await w.fails(2, "merge", 1), /--rebase/);
  await w.ok("merge", 1, "--rebase");
  assert.deepEqual(shipped(w), ["[TASK-1] Form", "Theirs", "Start"]);
});

Deno.test("checks see what the branch has committed, not edits or the caller's branch", async () => {
  using w = await onTaskBranch();
  await w.ok("criteria", "add", 1, "Has a password", "--type", "code", "--spec", "grep -q password form.txt");
  w.write("form.txt", "password\n");
  assert.match(await w.fails(2, "merge", 1), /1 check failed/);
  assert.equal(w.read("form.txt"), "password\n");

  w.git("stash", "--quiet");
  w.git("switch", "--quiet", "--create", "spike", "main");
  w.commit("Spike", { "form.txt": "password\n" });
  assert.match(await w.fails(2, "merge", 1), /temporary checkout[^]*1 check failed/);
  assert.deepEqual(shipped(w), ["Start"]);

  w.git("switch", "--quiet", BRANCH);
  w.git("stash", "pop", "--quiet");
  w.git("commit", "--quiet", "--all", "--message", "Password");
  w.git("switch", "--quiet", "--create", "another", "main");
  teammate(w, { "theirs.txt": "theirs\n" });
  await w.ok("merge", 1, "--rebase");
  assert.equal(w.git("branch", "--show-current"), "another");
  assert.equal(w.git("worktree", "list").split("\n").length, 1);
  assertFinished(w);
});

Deno.test("a commit made while the checks run is neither shipped nor lost", async () => {
  using w = await onTaskBranch();
  await w.ok("criteria", "add", 1, "Slow", "--type", "code", "--spec", "git commit -q --allow-empty -m Late");
  assert.match(await w.fails(2, "merge", 1), /moved after the merge began/);
  assert.deepEqual([shipped(w), w.git("log", "-1", "--format=%s")], [["Start"], "Late"]);
});
