import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../src/platform/fs/files.ts";
import { BuiltTusk } from "../support/built.ts";
import {
  assertFinished,
  assertOpen,
  BRANCH,
  onTaskBranch,
  shipped,
  taskWorktree,
  teammate,
  withOrigin,
  writeScript,
} from "../support/merging.ts";
import { needs } from "../support/programs.ts";
import type { Workspace } from "../support/workspace.ts";

for (const hasOrigin of [true, false]) {
  Deno.test(`six worktrees that merge at once all land, ${hasOrigin ? "with" : "without"} an origin`, async () => {
    using w = await withOrigin();
    if (!hasOrigin) w.git("remote", "remove", "origin");
    const tusk = await BuiltTusk.in(w);
    const agents = [];
    for (let id = 1; id <= 6; id++) {
      if (id > 1) await w.task(`Part ${id}`);
      await w.ok("criteria", "add", id, "Exists", "--type", "file", "--spec", `task-${id}.txt`);
      const cwd = taskWorktree(w, id);
      Deno.writeTextFileSync(join(cwd, "README.md"), `draft ${id}`);
      agents.push({ id, cwd });
    }
    w.write("README.md", "main's draft");

    const results = await Promise.all(agents.map(({ id, cwd }) => tusk.run(["merge", id, "--rebase"], { cwd })));
    for (const { code, stderr } of results) assert.equal(code, 0, stderr);
    for (const { id, cwd } of agents) {
      assert.equal(w.read(`task-${id}.txt`), "work\n");
      assert.equal(Deno.readTextFileSync(join(cwd, "README.md")), `draft ${id}`);
    }
    assert.equal(w.read("README.md"), "main's draft");
    assert.equal(shipped(w).length, hasOrigin ? 7 : 1);
    assert.deepEqual(w.sql("SELECT DISTINCT status FROM tasks"), [["Done"]]);
    assertFinished(w);
  });
}

/** Merges pull request 5 with a gh that keeps the request's state in a file, and runs `onMerge` for `pr merge`. */
async function mergeWithGh(w: Workspace, onMerge: string, head = w.git("rev-parse", BRANCH), baseRefName = "main") {
  const state = join(w.scratch, "state");
  const view = JSON.stringify({
    state: "%s",
    headRefName: BRANCH,
    headRefOid: head,
    baseRefName,
    mergeCommit: { oid: "abc123" },
  });
  writeScript(
    join(w.scratch, "bin/gh"),
    `merged() { echo MERGED >'${state}'; }
    if [ "$1 $2 $3 $4" = "pr merge 5 --squash" ]; then ${onMerge}
    else printf '${view}' "$(cat '${state}' || echo OPEN)"; fi`,
  );
  const PATH = `${join(w.scratch, "bin")}:${Deno.env.get("PATH")}`;
  return (await BuiltTusk.in(w)).run(["merge", 1, "--pr-number", 5], { env: { PATH } });
}

Deno.test("a pull request closes the task only once GitHub has merged it", async () => {
  using w = await onTaskBranch({ merge: { mode: "pr" } });
  assert.match(await w.fails(1, "merge", 1), /--pr-number is required/);
  assert.match((await mergeWithGh(w, "echo checks are red >&2; exit 1")).stderr, /checks are red/);
  assert.match((await mergeWithGh(w, "exit 0")).stderr, /not merged yet/);
  assertOpen(w);

  const { task } = (await mergeWithGh(w, "merged; echo main is used by a worktree >&2; exit 1")).json();
  assert.deepEqual([task.merge_commit_sha, task.merge_base_sha], ["abc123", w.git("rev-parse", "main")]);
  assert.deepEqual(w.sql("SELECT lines_added FROM task_sessions"), [[2]]);
  assertFinished(w);
});

Deno.test("gh never gets to delete a branch with commits that the pull request lacks", async () => {
  using w = await onTaskBranch();
  const pushed = w.git("rev-parse", "HEAD");
  w.commit("Not pushed", { "late.txt": "x\n" });
  const { code, stderr } = await mergeWithGh(w, "merged", pushed);
  assert.equal(code, 2);
  assert.match(stderr, /lacks 1 commit[^]*Not pushed/);
  assertOpen(w);
});

Deno.test("a pull request is checked as merged into today's default branch, and goes nowhere else", async () => {
  using w = await onTaskBranch({ test_command: "test ! -e form.txt -o ! -e theirs.txt" });
  assert.match((await mergeWithGh(w, "merged", undefined, "groundwork")).stderr, /goes into groundwork/);
  teammate(w, { "theirs.txt": "theirs\n" });
  assert.match((await mergeWithGh(w, "merged")).stderr, /Tests failed/);
  assertOpen(w);
});

Deno.test("gh deletes no branch that a worktree holds, nor one that waits in a merge queue", async () => {
  using w = await onTaskBranch();
  const queue = 'case "$*" in *--delete-branch*) echo "not when merge queue enabled" >&2; exit 1;; esac';
  assert.match((await mergeWithGh(w, queue)).stderr, /Wait for its merge queue/);
  w.git("switch", "--quiet", "main");
  w.git("worktree", "add", "--quiet", "../mine", BRANCH);
  assert.equal((await mergeWithGh(w, 'case "$*" in *--delete-branch*) exit 1;; esac; merged')).code, 0);
  assert.equal(w.read("../mine/form.txt"), "name\nsubmit\n");
});

Deno.test(
  "a commit that is killed in a hook leaves no lock, and an index that agrees with HEAD",
  needs("ps"),
  async () => {
    using w = await withOrigin();
    const tusk = await BuiltTusk.in(w);
    for (const [hook, staged] of [["pre-commit", ""], ["post-commit", "other.txt"]]) {
      // The hook's parent is git, whose parent is tusk. git goes on.
      writeScript(w.path(`.git/hooks/${hook}`), "kill -KILL $(ps -o ppid= -p $PPID)");
      w.write("README.md", hook);
      if (staged) w.write(staged, "staged");
      if (staged) w.git("add", staged);
      assert.equal((await tusk.run(["commit", 1, hook, "README.md"])).code, 137);
      Deno.removeSync(w.path(`.git/hooks/${hook}`));
      assert.deepEqual([w.git("show", "HEAD:README.md"), w.git("diff", "--cached", "--name-only")], [hook, staged]);
      assert.equal(exists(w.path(".git/index.lock")), false);
    }
  },
);
