// A second import brings parents, labels, comments and holds up to date, and leaves alone what was done here.
import assert from "node:assert/strict";
import { blocks, childOf, importFrom, jsonLines, readySummaries } from "../../support/importing.ts";
import { Workspace } from "../../support/workspace.ts";

const TIME = "2024-01-01 10:00:00";
const issue = (id: string, fields = {}) => ({ id, title: id, created_at: TIME, updated_at: TIME, ...fields });
const COMMENT = { author: "yard", text: "Oak only", created_at: TIME };

function beads(workspace: Workspace, ...records: object[]) {
  workspace.write("issues.jsonl", jsonLines(...records));
  return importFrom(workspace, "beads", "issues.jsonl");
}

/** Stores a task as tusk 1.0 imported it. */
function importedByFirstRelease(workspace: Workspace, id: number, name: string, old: Record<string, string[]> = {}) {
  const { facts = [], notes = [], dependsOn = [] } = old;
  const description = [`Imported from Beads: ${name}`, ...facts].join("\n");
  const values = {
    ...{ summary: name, is_deferred: 0, status: "To Do", closed_reason: null, priority: "Medium" },
    ...{ task_type: "feature", assignee: null, domain: null, complexity: "M" },
    ...{ started_at: null, closed_at: null, not_before: null, description },
  };
  const record = {
    ...{ sourceId: name, body: "", values, createdAt: TIME, updatedAt: TIME, criteria: [] },
    ...{ notes: notes.map((note) => ({ note, created_at: TIME })), dependsOn },
  };
  workspace.sql(
    `INSERT INTO tasks (id, summary, description, task_type, complexity, created_at, updated_at)
     VALUES (${id}, '${name}', '${description}', 'feature', 'M', '${TIME}', '${TIME}')`,
  );
  for (const note of notes) workspace.sql(`INSERT INTO task_progress (task_id, note) VALUES (${id}, '${note}')`);
  const json = [record, dependsOn].map((value) => `'${JSON.stringify(value)}'`).join(", ");
  workspace.sql(`INSERT INTO imported_tasks VALUES (${id}, 'beads', 1, 'issues.jsonl', '${name}', ${json})`);
}

Deno.test("tasks that tusk 1.0 imported gain parents, labels, comments and holds, and keep edits made here", async () => {
  using workspace = await Workspace.create();
  const notes = ["Comment by yard:\nOak only", "Comment by yard:\nSince deleted"];
  importedByFirstRelease(workspace, 1, "boat", { facts: ["- Labels: wood"], notes, dependsOn: ["hull"] });
  importedByFirstRelease(workspace, 2, "hull", { facts: ["- Parent: boat"] });
  importedByFirstRelease(workspace, 3, "mast", { facts: ["- Parent: boat", "- Status: blocked"] });
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1, 2)");
  await workspace.ok("task-update", 1, "--priority", "Low");
  await workspace.ok("task-update", 3, "--description", "Mine");
  const records = [
    issue("boat", { labels: ["wood"], comments: [COMMENT], dependencies: blocks("hull") }),
    issue("hull", { dependencies: childOf("boat") }),
    issue("mast", { status: "blocked", dependencies: childOf("boat") }),
  ];
  assert.equal((await beads(workspace, ...records)).updated, 3);
  assert.equal((await beads(workspace, ...records)).unchanged, 3);

  assert.deepEqual(workspace.sql("SELECT parent_id, priority, description FROM tasks"), [
    [null, "Low", "Imported from Beads: boat"],
    [1, "Medium", "Imported from Beads: hull"],
    [1, "Medium", "Mine"],
  ]);
  assert.deepEqual(workspace.sql("SELECT label FROM task_labels"), [["wood"]]);
  assert.deepEqual(workspace.sql("SELECT author, body, created_at FROM task_comments"), [["yard", "Oak only", TIME]]);
  assert.deepEqual(workspace.sql("SELECT note FROM task_progress"), [[notes[1]]]);
  assert.deepEqual(readySummaries(workspace), ["hull"]);
});

Deno.test("a hold that the source lifts is released, even on a task that was edited here", async () => {
  using workspace = await Workspace.create();
  const waiting = issue("b", { dependencies: blocks("c") });
  await beads(workspace, issue("a", { status: "blocked" }), waiting);
  await workspace.ok("task-update", 1, "--summary", "mine");
  await workspace.ok("blockers", "add", 2, "Mine");
  const report = await beads(workspace, issue("a", { priority: 0 }), waiting, issue("c"));
  assert.deepEqual([report.kept, report.holds_released, report.dependencies_added], [1, 2, 1]);
  assert.deepEqual(workspace.sql("SELECT description FROM external_blockers WHERE NOT is_resolved"), [["Mine"]]);
  assert.deepEqual(readySummaries(workspace), ["c", "mine"]);
});

Deno.test("a hold that was resolved here stays so, and a task in hand is held only once it is let go", async () => {
  using workspace = await Workspace.create();
  const blocked = [issue("a", { status: "blocked" }), issue("b", { status: "blocked" })];
  await beads(workspace, blocked[0], issue("b"));
  await workspace.ok("blockers", "resolve", 1);
  await workspace.ok("task-start", 2, "--force");
  assert.deepEqual((await beads(workspace, ...blocked)).held, []);
  await workspace.ok("claims", "release", 2);
  assert.deepEqual((await beads(workspace, ...blocked)).held.map((hold) => hold.task_id), [2]);
  assert.deepEqual(readySummaries(workspace), ["a"]);
});

Deno.test("labels and parents follow the source, except where they were changed here", async () => {
  using workspace = await Workspace.create();
  const parents = [issue("one"), issue("two"), issue("three")];
  const children = (parent: string, labels: string[]) =>
    ["x", "y"].map((id) => issue(id, { dependencies: childOf(parent), labels, comments: [COMMENT] }));
  await beads(workspace, ...parents, ...children("one", ["Old", "kept", "Été"]));
  workspace.sql("UPDATE tasks SET parent_id = 3 WHERE id = 5");
  workspace.sql("UPDATE task_labels SET label = 'mine' WHERE task_id = 5 AND label = 'kept'");
  const report = await beads(workspace, ...parents, ...children("two", ["kept", "ÉTÉ", "new"]));
  assert.deepEqual([report.updated, report.comments_added], [2, 0]);
  assert.deepEqual(workspace.sql("SELECT parent_id FROM tasks WHERE id > 3 ORDER BY id").flat(), [2, 3]);
  const labels = (id: number) => workspace.sql(`SELECT label FROM task_labels WHERE task_id = ${id}`).flat().sort();
  assert.deepEqual([labels(4), labels(5)], [["kept", "new", "Été"], ["mine", "new", "Été"]]);
});

Deno.test("naming the id column on a second import doubles nothing", async () => {
  using workspace = await Workspace.create();
  workspace.write("in.csv", "Ref,Title,Blocked by\nA7,Saw,\nA8,Glue,Saw\n");
  await importFrom(workspace, "csv", "in.csv");
  const report = await workspace.json("import", "--from", "csv", "in.csv", "--column", "Ref=id");
  assert.deepEqual([report.created, report.dependencies_added, report.dependencies_removed], [0, 0, 0]);
  assert.deepEqual(workspace.sql("SELECT source_id FROM imported_tasks").flat(), ["A7", "A8"]);
});
