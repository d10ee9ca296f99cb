import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../../../src/platform/fs/files.ts";
import { Remote } from "../../../support/remote.ts";
import { Workspace } from "../../../support/workspace.ts";

const LINES = "1\n2\n3\n4\n5\n6\n7\n8\n";

async function worktreeFor(w: Workspace, summary: string) {
  const id = await w.task(summary);
  const { workspace_path: path } = await w.json("task-worktree", "create", id, "work");
  const commit = (file: string) => {
    Deno.writeTextFileSync(join(path, file), file);
    w.git("-C", path, "add", file);
    w.git("-C", path, "commit", "--quiet", "--message", `[TASK-${id}] Add ${file}`);
  };
  return { id, path, commit };
}

Deno.test("sync-main carries edits over a file that changed, and refuses whole when they clash", async () => {
  using w = await Workspace.create();
  w.commit("List", { "list.txt": LINES });
  const remote = new Remote(w);
  remote.teammatePushes({ "list.txt": LINES.replace("1", "theirs") });
  w.write("list.txt", LINES.replace("8", "mine"));
  assert.deepEqual(await w.json("sync-main"), {
    success: true,
    default_branch: "main",
    fetched_commits: 1,
    stashed: true,
    migrated: true,
  });
  const edited = LINES.replace("1", "theirs").replace("8", "mine");
  assert.equal(w.read("list.txt"), edited);

  const head = w.git("rev-parse", "HEAD");
  remote.teammatePushes({ "list.txt": LINES.replace("1", "theirs").replace("8", "clash") });
  const { code, json } = await w.run(["sync-main"]);
  assert.deepEqual([code, json().success], [1, false]);
  assert.deepEqual([w.git("rev-parse", "HEAD"), w.read("list.txt"), w.git("stash", "list")], [head, edited, ""]);
});

Deno.test("sync-main moves only the default branch, and never one that has diverged", async () => {
  using w = await Workspace.create();
  assert.match(await w.fails(1, "sync-main"), /main has no remote/);
  const remote = new Remote(w);
  w.git("switch", "--quiet", "--create", "mine");
  remote.teammatePushes({ "a.txt": "a" });
  assert.equal((await w.json("sync-main")).fetched_commits, 1);
  assert.deepEqual([w.git("rev-list", "--count", "mine..main"), exists(w.path("a.txt"))], ["1", false]);

  w.git("switch", "--quiet", "main");
  w.commit("Unpushed", { "b.txt": "b" });
  assert.equal((await w.json("sync-main")).fetched_commits, 0);
  remote.teammatePushes({ "c.txt": "c" });
  assert.match(await w.fails(1, "sync-main"), /cannot be fast-forwarded[^]*Unpushed/);
  remote.goOffline();
  assert.match(await w.fails(1, "sync-main"), /Could not fetch/);
});

Deno.test("reconcile keeps every worktree that holds work, and asks about the rest", async () => {
  using w = await Workspace.create();
  const trees = [];
  for (const name of ["clean", "open", "dirty", "unmerged", "detached", "gone"]) trees.push(await worktreeFor(w, name));
  const [clean, , dirty, unmerged, detached, gone] = trees;
  Deno.writeTextFileSync(join(dirty.path, "notes.txt"), "mine");
  unmerged.commit("a.txt");
  w.git("-C", detached.path, "switch", "--quiet", "--detach");
  detached.commit("b.txt");
  Deno.removeSync(gone.path, { recursive: true });
  w.sql("UPDATE tasks SET status = 'Done', closed_reason = 'completed' WHERE id <> 2");

  assert.match((await w.run(["task-worktree", "reconcile"])).stderr, /pass --yes/);
  const plan = await w.json("task-worktree", "reconcile", "--dry-run", "--format", "json");
  assert.deepEqual(plan.skipped.map((row) => [row.task_id, ...row.skip_reasons].join()), [
    "2,task_not_done",
    "3,dirty_worktree",
    "4,branch_not_merged",
    "5,branch_not_merged",
  ]);
  await w.run(["task-worktree", "reconcile"], { terminal: ["n", "y"] });
  assert.deepEqual(w.sql("SELECT task_id FROM task_workspaces").flat(), [1, 2, 3, 4, 5]);
  assert.equal((await w.json("task-worktree", "reconcile", "--format", "json")).removed_count, 1);
  assert.deepEqual([exists(clean.path), w.git("branch", "--list", "feature/TASK-[16]-*")], [false, ""]);
  assert.ok([dirty, unmerged, detached].every(({ path }) => exists(path)));
});

Deno.test("reconcile clears the worktree that a merge or a squashed pull request left on no branch", async () => {
  using w = await Workspace.create();
  const merged = await worktreeFor(w, "Add login");
  await w.ok("task-start", 1);
  merged.commit("login.txt");
  await w.ok("criteria", "done", 1);
  const { code, stderr } = await w.run(["merge", 1], { cwd: merged.path });
  assert.equal(code, 0, stderr);
  assert.match(stderr, /tusk task-worktree reconcile takes it away/);
  const inside = await w.run(["task-worktree", "reconcile", "--format", "json"], { cwd: merged.path });
  assert.deepEqual(inside.json().skipped[0].skip_reasons, ["current_directory"]);

  const squashed = await worktreeFor(w, "Paint the shed");
  squashed.commit("a.txt");
  squashed.commit("b.txt");
  w.commit("Squashed", { "a.txt": "a.txt", "b.txt": "b.txt" });
  w.sql("UPDATE tasks SET status = 'Done', merge_commit_sha = ? WHERE id = 2", w.git("rev-parse", "HEAD"));

  await w.ok("task-worktree", "reconcile", "--yes");
  assert.deepEqual([exists(merged.path), exists(squashed.path), w.sql("SELECT * FROM task_workspaces")], [
    false,
    false,
    [],
  ]);
});
