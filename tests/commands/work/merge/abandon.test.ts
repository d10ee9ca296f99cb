import assert from "node:assert/strict";
import { assertFinished, assertOpen, BRANCH, onTaskBranch, teammate, withOrigin } from "../../../support/merging.ts";

Deno.test("abandon refuses unmerged commits, then closes with its note and keeps the edits", async () => {
  using w = await onTaskBranch();
  await w.fails(1, "abandon", 1, "--reason", "expired");
  assert.match(await w.fails(2, "abandon", 1, "--reason", "wont_do", "--note", "Early"), /\[TASK-1\] Form/);
  assertOpen(w);

  w.git("reset", "--quiet", "--hard", "main");
  w.write("README.md", "draft\n");
  const closed = await w.json("abandon", 1, "--reason", "WONT_DO", "--note", "It's `done` $elsewhere");
  assert.deepEqual([closed.task.closed_reason, closed.sessions_closed], ["wont_do", 1]);
  assert.deepEqual(w.sql("SELECT commit_message FROM task_progress"), [["[abandon: wont_do] It's `done` $elsewhere"]]);
  assert.deepEqual([w.git("branch", "--show-current"), w.read("README.md")], ["main", "draft\n"]);
  assertFinished(w);
});

Deno.test("commits that origin's default branch has are not unmerged, though the local one is behind", async () => {
  using w = await withOrigin();
  teammate(w, { "theirs.txt": "theirs\n" });
  w.git("fetch", "--quiet");
  w.git("switch", "--quiet", "--create", BRANCH, "origin/main");
  await w.ok("abandon", 1, "--reason", "duplicate");
  assertFinished(w);
});

Deno.test("a task that was never started can be abandoned, and as completed only past its checks", async () => {
  using w = await withOrigin();
  const id = await w.task("Export invoices");
  await w.ok("criteria", "add", id, "Exists", "--type", "file", "--spec", "export.txt");
  assert.match(await w.fails(2, "abandon", id, "--reason", "completed"), /1 check failed/);
  w.commit("Export", { "export.txt": "x\n" });
  const closed = await w.json("abandon", id, "--reason", "completed");
  assert.deepEqual([closed.task.closed_reason, closed.sessions_closed], ["completed", 0]);
});
