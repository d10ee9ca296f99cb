import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../../../src/platform/fs/files.ts";
import {
  assertFinished,
  assertOpen,
  commitIn,
  originOf,
  shipped,
  taskWorktree,
  teammate,
  withOrigin,
} from "../../../support/merging.ts";

Deno.test("from a worktree: main's checkout follows with its edits, and the caller's folder stays usable", async () => {
  using w = await withOrigin();
  const tree = taskWorktree(w, 1);
  const cwd = join(tree, "new");
  Deno.mkdirSync(cwd);
  commitIn(w, tree, "New folder", { "new/file.txt": "x\n" });
  using folder = Deno.openSync(cwd);
  teammate(w, { "theirs.txt": "theirs\n" });
  w.write("README.md", "someone's draft\n");

  assert.match((await w.run(["merge", 1, "--rebase"], { cwd })).stderr, /stays, on no branch: you are in it/);
  assertFinished(w);
  assert.deepEqual([w.read("task-1.txt"), w.read("README.md")], ["work\n", "someone's draft\n"]);
  assert.equal(Deno.statSync(cwd).ino, folder.statSync().ino);
  assert.equal((await w.run(["task-get", 1], { cwd })).json().task.status, "Done");
});

Deno.test("from the main checkout: checks run in the task's worktree, which goes only if nothing is in it", async () => {
  using w = await withOrigin();
  await w.ok("criteria", "add", 1, "Exists", "--type", "file", "--spec", "task-1.txt");
  for (const summary of ["Untracked", "Edited", "By hand", "Gone"]) await w.task(summary);
  const trees = [1, 2, 3, 4, 5].map((id) => taskWorktree(w, id));
  Deno.writeTextFileSync(join(trees[1], "notes.txt"), "mine");
  Deno.writeTextFileSync(join(trees[2], "README.md"), "mine");
  w.sql("DELETE FROM task_workspaces WHERE task_id = 4");
  Deno.removeSync(trees[4], { recursive: true });

  for (const id of [1, 2, 3, 4, 5]) await w.ok("merge", id, "--rebase");
  assert.deepEqual(trees.map(exists), [false, true, true, true, false]);
  assert.equal(Deno.readTextFileSync(join(trees[1], "notes.txt")), "mine");
  assert.equal(Deno.readTextFileSync(join(trees[2], "README.md")), "mine");
  assert.deepEqual(w.sql("SELECT task_id FROM task_workspaces ORDER BY 1"), [[2], [3]]);
  assert.equal(w.git("branch", "--format=%(refname:short)"), "main");
  assert.equal(shipped(w).length, 6);
});

Deno.test("edits in main's checkout to another part of a merged file are carried along", async () => {
  using w = await withOrigin();
  w.git("remote", "remove", "origin");
  w.commit("List", { "list.txt": "a\nb\nc\nd\ne\n" });
  const cwd = taskWorktree(w, 1);
  commitIn(w, cwd, "First line", { "list.txt": "A\nb\nc\nd\ne\n" });
  w.write("list.txt", "a\nb\nc\nd\nE\n");
  assert.equal((await w.run(["merge", 1], { cwd })).code, 0);
  assert.equal(w.read("list.txt"), "A\nb\nc\nd\nE\n");
  assertFinished(w);
});

for (const file of ["README.md", "task-1.txt"]) {
  Deno.test(`uncommitted work on ${file} in main's checkout is never touched`, async () => {
    using w = await withOrigin();
    const cwd = taskWorktree(w, 1);
    commitIn(w, cwd, "Readme", { "README.md": "the task's\n" });
    w.write(file, "someone's\n");

    w.git("remote", "set-url", "origin", join(w.scratch, "away"));
    const offline = await w.run(["merge", 1], { cwd });
    assert.equal(offline.code, 2);
    assert.match(offline.stderr, new RegExp(`in the way[^]*${file}`));
    assertOpen(w);

    w.git("remote", "set-url", "origin", originOf(w));
    assert.match((await w.run(["merge", 1], { cwd })).stderr, /The remote has the merge/);
    assert.deepEqual([shipped(w)[0], w.read(file)], ["Readme", "someone's\n"]);
    assertFinished(w);
  });
}
