import assert from "node:assert/strict";
import { Workspace } from "../../../support/workspace.ts";

const advice = async (w: Workspace) => (await w.json("check-deliverables", 1)).recommendation;

Deno.test("the recommendation follows the work from nothing to merged", async () => {
  using w = await Workspace.create();
  await w.task("Write src/login.ts");
  await w.ok("criteria", "add", 1, "Documented", "--type", "file", "--spec", "docs/log in.md");
  w.commit("[TASK-12] Another task");
  assert.equal(await advice(w), "implement_fresh");
  w.write("docs/log in.md", "");
  const found = await w.run(["check-deliverables", 1], { cwd: w.path("docs") });
  assert.partialDeepStrictEqual(found.json(), { recommendation: "mark_done", files: ["docs/log in.md"] });

  w.git("checkout", "--quiet", "-b", "work");
  w.commit("[TASK-1] Login", { "src/login.ts": "x" });
  w.git("checkout", "--quiet", "main");
  assert.equal(await advice(w), "commits_found");
  w.git("remote", "add", "origin", w.root);
  w.git("update-ref", "refs/remotes/origin/main", "work");
  assert.deepEqual(await w.json("check-deliverables", 1), {
    commits_found: true,
    files_found: false,
    files: [],
    default_branch_commits: [w.git("rev-parse", "work")],
    default_branch_commit_files: ["src/login.ts"],
    recommendation: "merged_not_closed",
  });
  await w.fails(1, "check-deliverables", 9);
});

Deno.test("merged commits are doubted when they touch none of the task's files", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  w.commit("[TASK-1] From an earlier tracker", { "old.txt": "x" });
  assert.equal(await advice(w), "merged_not_closed");
  w.git("checkout", "--quiet", "-b", "work");
  w.commit("[TASK-1] Login", { "login.ts": "x" });
  assert.equal(await advice(w), "merged_not_closed_low_confidence");
});
