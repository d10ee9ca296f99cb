import assert from "node:assert/strict";
import { join } from "node:path";
import { Remote } from "../../../support/remote.ts";
import { Workspace } from "../../../support/workspace.ts";

const BRANCH = "feature/TASK-1-login";

async function onTaskBranch(config = {}) {
  const workspace = await Workspace.create(config);
  await workspace.task("Add login");
  workspace.git("switch", "--quiet", "--create", BRANCH);
  return workspace;
}

const filesIn = (workspace: Workspace, range: string) => workspace.git("diff", "--name-only", range).split("\n");

Deno.test("a branch is measured as plain git diff prints it, whatever the user's diff settings", async () => {
  using workspace = await onTaskBranch();
  workspace.commit("[TASK-1] Form", { "README.md": "# Example\nMore\n", "förm.txt": "😀".repeat(200) + "\n" });
  const diff = workspace.git("-c", "core.quotePath=false", "diff", "main...HEAD");
  const expected = {
    range: "main...HEAD",
    diff_lines: diff.split("\n").length,
    diff_lines_meaningful: diff.split("\n").length,
    summary: [...diff].slice(0, 120).join(""),
    recovered_from_task_commits: false,
  };
  assert.deepEqual(await workspace.json("review-diff-range", "TASK-1"), expected);

  const settings = { "color.ui": "always", "diff.external": "false", "diff.noprefix": "true", "diff.context": "0" };
  for (const setting of Object.entries(settings)) workspace.git("config", ...setting);
  workspace.git("config", "diff.broken.textconv", "false");
  workspace.write(".gitattributes", "*.txt diff=broken\n");
  assert.deepEqual(await workspace.json("review-diff-range", 1), expected);
});

Deno.test("a huge diff that is not UTF-8 is counted in full", async () => {
  using workspace = await onTaskBranch();
  workspace.write("menu.txt", Uint8Array.from("caf\xe9\n".repeat(500_000), (letter) => letter.charCodeAt(0)));
  workspace.git("add", "menu.txt");
  workspace.commit("[TASK-1] Menu");
  const { diff_lines, summary } = await workspace.json("review-diff-range", 1);
  assert.equal(diff_lines, 500_006);
  assert.match(summary, /^diff --git a\/menu.txt/);
});

Deno.test("a local default branch that lags or is absent brings in nobody else's work", async () => {
  using workspace = await Workspace.create();
  new Remote(workspace).teammatePushes({ "theirs.txt": "x\n" });
  workspace.git("fetch", "--quiet");
  workspace.git("switch", "--quiet", "--create", BRANCH, "origin/main");
  workspace.commit("[TASK-1] Form", { "form.txt": "x\n" });
  assert.deepEqual(filesIn(workspace, (await workspace.json("review-diff-range", 1)).range), ["form.txt"]);
  workspace.git("branch", "--delete", "main");
  assert.equal((await workspace.json("review-diff-range", 1)).range, "origin/main...HEAD");
});

Deno.test("a local default branch that is ahead stays the base, even beside a tag of its name", async () => {
  using workspace = await Workspace.create();
  new Remote(workspace);
  workspace.git("tag", "main");
  workspace.commit("Unpushed", { "earlier.txt": "x\n" });
  workspace.git("switch", "--quiet", "--create", BRANCH);
  workspace.commit("[TASK-1] Form", { "form.txt": "x\n" });
  assert.deepEqual(filesIn(workspace, (await workspace.json("review-diff-range", 1)).range), ["form.txt"]);
});

Deno.test("merged work is recovered from the task's commits, a root commit too", async () => {
  using workspace = await Workspace.create();
  workspace.git("commit", "--quiet", "--amend", "--message", "[TASK-2] Start");
  workspace.commit("[TASK-1] One", { "a.txt": "a\n" });
  workspace.commit("[TASK-1] Two", { "b.txt": "b\n" });
  workspace.commit("[TASK-12] Other", { "c.txt": "c\n" });
  const merged = await workspace.json("review-diff-range", 1);
  assert.equal(merged.recovered_from_task_commits, true);
  assert.deepEqual(filesIn(workspace, merged.range), ["a.txt", "b.txt"]);
  const root = await workspace.json("review-diff-range", 2);
  assert.deepEqual(filesIn(workspace, root.range), [".gitignore", "README.md", "tusk/config.json"]);
});

Deno.test("a linked worktree gives its own diff", async () => {
  using workspace = await onTaskBranch();
  workspace.commit("[TASK-1] Form", { "form.txt": "x\n" });
  workspace.git("switch", "--quiet", "main");
  const cwd = join(workspace.scratch, "tree");
  workspace.git("worktree", "add", "--quiet", cwd, BRANCH);
  assert.match((await workspace.run(["review-diff-range", 1], { cwd })).json().summary, /form\.txt/);
});

Deno.test("no diff is exit 1, with the cause", async () => {
  using workspace = await onTaskBranch();
  assert.match(await workspace.fails(1, "review-diff-range", 1), /no \[TASK-1\] commit/);
  workspace.commit("[TASK-1] Nothing");
  assert.match(await workspace.fails(1, "review-diff-range", 1), /change nothing/);
});

Deno.test("an agent reviews only 200 lines or more that change code, and only when one is configured", async () => {
  using workspace = await onTaskBranch();
  const begin = async () => {
    const { mode, mode_reason } = await workspace.json("review", "begin", 1);
    return `${mode}: ${mode_reason}`;
  };
  workspace.commit("[TASK-1] Guide", { "GUIDE.MD": "x\n".repeat(300), "data.yml": "a: 1\n" });
  assert.match(await begin(), /^inline: Only documents/);
  workspace.git("rm", "--quiet", "GUIDE.MD", "data.yml");
  workspace.commit("[TASK-1] Code", { "login.ts": "x\n".repeat(193) });
  assert.match(await begin(), /^inline: The diff has 199 lines/);
  workspace.commit("[TASK-1] More", { "login.ts": "x\n".repeat(194) });
  assert.match(await begin(), /^agent: The diff has 200 lines/);
  workspace.configure({ review: { reviewers: [{ name: "security" }] } });
  assert.match(await begin(), /^agent/);
  workspace.configure({ review: { mode: "ai_only" } });
  assert.match(await begin(), /^inline: No reviewer/);
});
