import assert from "node:assert/strict";
import { savedForms } from "../../support/encodings.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("a checkpoint names HEAD and its files literally, and comes back from task-start", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  w.git("mv", "README.md", "read me.md");
  const hash = w.commit("[TASK-1] Form\n\nBody", { "résumé.md": "a", 'tab\t"q".txt': "b" });
  const printed = await w.json("progress", "TASK-1", "--next-steps", "It's `half` $done", "--note", "Why");
  assert.deepEqual(printed, {
    id: 1,
    task_id: 1,
    commit_hash: hash,
    commit_message: "[TASK-1] Form",
    files_changed: 'read me.md, résumé.md, tab\t"q".txt',
    next_steps: "It's `half` $done",
    note: "Why",
  });
  assert.partialDeepStrictEqual((await w.json("task-start", 1)).progress, [printed]);
});

Deno.test("progress names only the task's own commit, and refuses an unknown or Done task", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  await w.ok("branch", 1, "login");
  assert.equal((await w.json("progress", 1)).commit_hash, null);
  const untagged = w.commit("Form", { "form.txt": "x" });
  assert.equal((await w.json("progress", 1)).commit_hash, untagged);
  w.commit("[TASK-2] Another task's");
  assert.equal((await w.json("progress", 1)).commit_hash, null);
  w.git("checkout", "--quiet", "--orphan", "fresh");
  assert.match(await w.fails(0, "progress", 1, "--note", "Planning"), /no commit here yet/);
  assert.match(await w.fails(2, "progress", 9), /not found/);
  await w.ok("task-done", 1, "--reason", "wont_do");
  assert.match(await w.fails(2, "progress", 1, "--next-steps", "Late"), /already Done/);
  assert.deepEqual(w.sql("SELECT id FROM task_progress WHERE next_steps = 'Late'"), []);
});

Deno.test("next steps come from a file however it was saved", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  for (const [form, bytes] of Object.entries(savedForms("Café first"))) {
    w.write("next.txt", bytes);
    assert.equal((await w.json("progress", 1, "--next-steps-file", "next.txt")).next_steps, "Café first", form);
  }
});
