import * as fc from "fast-check";
import assert from "node:assert/strict";
import { findTaskCommits, headCommit, newestTaskCommit } from "../../../src/core/git/task-commits.ts";
import { taggedMessage, tasksOfMessage } from "../../../src/core/git/task-tags.ts";
import { seeded } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

const TASK = { id: 1, created_at: null };

Deno.test("the tag is matched literally and whole, anywhere in the message", async () => {
  using workspace = await Workspace.create();
  workspace.git("config", "grep.patternType", "perl");
  const first = workspace.commit("[TASK-1] Añadir 日本語");
  for (const message of ["[TASK-12] Other", "TASK-1 without brackets", "K"]) workspace.commit(message);
  workspace.git("notes", "add", "--message", "[TASK-1]");
  const squashed = workspace.commit("Squashed\n\n* [TASK-1] Part");

  const commits = await findTaskCommits(workspace.root, TASK);
  assert.deepEqual(commits.map((commit) => commit.shortHash), [squashed, first]);
  assert.deepEqual(await findTaskCommits(workspace.root, { id: 1, created_at: "2999-01-01 00:00:00" }), []);
  assert.equal(commits[1]?.subject, "[TASK-1] Añadir 日本語");
  assert.match(commits[1]?.committedAt ?? "", /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
});

Deno.test("only what HEAD reaches counts, unless other revisions are named", async () => {
  using workspace = await Workspace.create();
  workspace.git("switch", "--quiet", "--create", "side");
  workspace.commit("[TASK-1] Elsewhere");
  workspace.git("switch", "--quiet", "main");
  workspace.write("HEAD", "A file of that name is no revision.");

  assert.equal(await newestTaskCommit(workspace.root, TASK), null);
  assert.equal((await findTaskCommits(workspace.root, TASK, { revisions: ["--branches"] })).length, 1);
  assert.deepEqual(await findTaskCommits(workspace.root, TASK, { revisions: ["absent"] }), []);
});

Deno.test("no repository and no commits both mean none", async () => {
  using workspace = new Workspace();
  assert.deepEqual(await findTaskCommits(workspace.root, TASK), []);
  workspace.git("init", "--quiet");
  assert.deepEqual(await findTaskCommits(workspace.root, TASK), []);
  assert.equal(await headCommit(workspace.root), null);
});

Deno.test("a commit belongs to its leading tags, or else to any tag and its trailer", () => {
  const cases: Record<string, number[]> = {
    "[TASK-1] [TASK-2] Both; [TASK-3] is next\n\nTask: 4": [1, 2],
    "feat: login [TASK-1]\n\nAlso [TASK-2]": [1, 2],
    "fix: login\n\nTask: TASK-7, #8\nSigned-off-by: Test": [7, 8],
    "Task: 9": [],
    "docs: plan\n\nTask: 3 is next": [],
  };
  for (const [message, ids] of Object.entries(cases)) assert.deepEqual(tasksOfMessage(message), ids, message);
});

Deno.test("wherever the tag goes, the message is that task's and no other's", () => {
  const piece = fc.constantFrom(
    "feat: x",
    " ",
    "\n",
    "\n\n",
    "[TASK-1]",
    "[TASK-2]",
    "Task: 3",
    "Task: TASK-1",
    "Acked-by: T",
  );
  const place = fc.constantFrom("prefix", "suffix", "trailer");
  fc.assert(
    fc.property(fc.string({ unit: piece }), place, (message, place) => {
      const tagged = taggedMessage(1, message, place);
      if (tagged !== null) assert.deepEqual(tasksOfMessage(tagged), [1]);
    }),
    seeded(2000),
  );
});
