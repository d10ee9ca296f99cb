import assert from "node:assert/strict";
import { join } from "node:path";
import { readChanges } from "../../../src/core/git/changes.ts";
import { lineCounts } from "../../../src/core/git/diff-stats.ts";
import { taskBranches } from "../../../src/core/git/task-branches.ts";
import { defaultBranch, fetchBranch, findUpstream } from "../../../src/core/git/upstream.ts";
import { listWorktrees } from "../../../src/core/git/worktrees.ts";
import { Git } from "../../../src/platform/git.ts";
import { Remote } from "../../support/remote.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("the default branch is origin's, remembered for when origin is away", async () => {
  using w = await Workspace.create();
  const git = new Git(w.root);
  w.git("branch", "--move", "trunk");
  w.git("branch", "feature/TASK-1-x");
  assert.equal(await defaultBranch(git), "trunk");
  w.git("branch", "master");
  assert.equal(await defaultBranch(git), "master");
  const origin = new Remote(w);
  assert.equal(await defaultBranch(git), "trunk");
  origin.goOffline();
  assert.equal(await defaultBranch(git), "trunk");
});

Deno.test("a fetch tells no branch, no answer and unreachable apart", async () => {
  using w = await Workspace.create();
  const git = new Git(w.root);
  const origin = new Remote(w);
  origin.teammatePushes({ "a.txt": "1\n2\n", "README.md": "" });
  assert.deepEqual(await fetchBranch(git, "origin", "main"), { status: "fetched" });
  assert.deepEqual(await lineCounts(git, "main...origin/main"), { added: 2, removed: 1 });
  assert.deepEqual(await fetchBranch(git, "origin", "other"), { status: "no_branch" });
  origin.goOffline();
  assert.equal((await fetchBranch(git, "origin", "main")).status, "unreachable");
  w.git("config", "remote.origin.uploadpack", "sleep 60 #");
  assert.deepEqual(await fetchBranch(git, "origin", "main", { timeoutSeconds: 0.2 }), {
    status: "unreachable",
    reason: "no answer in 0.2 seconds",
  });
});

Deno.test("branches, worktrees and changes are read literally", async () => {
  using w = await Workspace.create();
  const git = new Git(w.root);
  for (const name of ["1-a", "1-b/c", "12-a"]) w.git("branch", `feature/TASK-${name}`);
  assert.deepEqual((await taskBranches(git, { id: 1, created_at: null })).map(({ name }) => name), [
    "feature/TASK-1-a",
    "feature/TASK-1-b/c",
  ]);

  const path = join(w.scratch, "my tree");
  w.git("worktree", "add", "--quiet", path, "feature/TASK-1-a");
  const head = w.git("rev-parse", "HEAD");
  assert.deepEqual(await listWorktrees(git), [
    { path: w.root, branch: "main", head, isMain: true, isPrunable: false },
    { path, branch: "feature/TASK-1-a", head, isMain: false, isPrunable: false },
  ]);

  w.git("mv", "README.md", "lisez moi.md");
  w.write('new/"é"\n.txt', "");
  const { staged, untracked } = await readChanges(git);
  assert.deepEqual([staged, untracked], [["README.md", "lisez moi.md"], ['new/"é"\n.txt']]);
});

Deno.test("the remotes are those that git itself would pull from and push to", async () => {
  using w = await Workspace.create();
  const git = new Git(w.root);
  const remotes = async () => Object.values(await findUpstream(git));
  assert.deepEqual(await remotes(), ["main", null, null]);
  const origin = new Remote(w);
  w.git("remote", "rename", "origin", "my.host");
  w.git("remote", "add", "mirror", origin.path);
  assert.deepEqual(await remotes(), ["main", "my.host", "my.host"]);
  w.git("remote", "rename", "mirror", "origin");
  assert.deepEqual(await remotes(), ["main", "my.host", "my.host"]);
  w.git("config", "remote.pushDefault", "origin");
  assert.deepEqual(await remotes(), ["main", "my.host", "origin"]);
});

Deno.test("with no remote, the default branch goes by its name, its first commit, or a setting", async () => {
  using w = new Workspace();
  const git = new Git(w.root);
  w.git("init", "--quiet", "--initial-branch=stem");
  w.commit("Start");
  w.git("switch", "--quiet", "--create", "experiment");
  assert.equal(await defaultBranch(git), "stem");
  w.git("branch", "trunk");
  assert.equal(await defaultBranch(git), "trunk");
  w.git("config", "tusk.defaultBranch", "experiment");
  assert.equal(await defaultBranch(git), "experiment");
});
