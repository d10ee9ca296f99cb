import assert from "node:assert/strict";
import * as fc from "fast-check";
import { readTaskText, writeTaskText } from "../../../src/commands/tasks/editor/document.ts";
import { exists } from "../../../src/platform/fs/files.ts";
import { seeded } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

const DRAFT = "tusk/backups/drafts/task-1.md";

async function shed() {
  const w = await Workspace.create();
  await w.ok("add", "Paint the shed", "-d", "  Use blue  \r\n\r\n", "--label", "outdoor");
  return w;
}

/** Runs a command with an editor that is this shell script, in which `edit` applies a sed script to the file. */
function withEditor(w: Workspace, script: string, ...args: (string | number)[]) {
  w.write("my editor", `file=$1; edit() { sed "$1" "$file" >"$file.new" && mv "$file.new" "$file"; }\n${script}`);
  return w.run(args, { terminal: [], env: { EDITOR: "false", VISUAL: "sh 'my editor'" } });
}

const changedFields = async (w: Workspace) => {
  const [{ changes }] = await w.json("history");
  return changes.flatMap(({ table, fields }) => table === "tasks" ? Object.keys(fields) : table)
    .filter((name) => !["updated_at", "priority_score"].includes(name)).sort();
};

Deno.test("only what was changed in the editor is written", async () => {
  using w = await shed();
  await w.ok("add", "Tidy the yard");
  const script = "edit 's/^# Paint.*/# Bug: paint #12/; s/^parent:/Parent: #2/; s/- outdoor/- 1.10/'";
  assert.match((await withEditor(w, script, "edit", 1)).stdout, /Updated #1 Bug: paint #12/);
  assert.deepEqual(await changedFields(w), ["parent_id", "summary", "task_labels", "task_labels"]);
  assert.deepEqual(w.sql("SELECT description, label FROM tasks JOIN task_labels ON task_id = id"), [
    ["  Use blue  \r\n\r\n", "1.10"],
  ]);
  for (const script of ["true", ': >"$file"']) {
    assert.equal((await withEditor(w, script, "edit", 1)).stdout, "Nothing was changed.\n");
  }
  assert.ok(!exists(w.path(DRAFT)));
});

Deno.test("a text that cannot be stored changes nothing, and is opened again", async () => {
  using w = await shed();
  const failures: [string, RegExp][] = [
    ["edit 's/blue/green/; s/^priority: .*/priority: [High/'", /Line \d+ is not valid YAML/],
    ["edit 's/^priority: .*/priorty: High/'", /no field "priorty". Did you mean priority/],
    ["edit 's/^priorty: .*/priority: Soon/'", /Invalid priority "Soon"/],
    ["edit 's/Soon/High/; s/^parent:/parent: 1/'", /its own parent/],
    ["edit 's/^parent:.*//'; exit 1", /exited with status 1/],
  ];
  for (const [script, cause] of failures) {
    const { code, stderr } = await withEditor(w, script, "edit", 1);
    assert.equal(code, 2);
    assert.match(stderr, cause);
    assert.ok(stderr.includes(`kept in ${w.path(DRAFT)}`));
  }
  assert.equal((await w.json("history")).length, 1);
  await withEditor(w, "true", "edit", 1);
  assert.deepEqual(w.sql("SELECT priority, description FROM tasks"), [["High", "  Use green"]]);
  assert.match(await w.fails(2, "edit", 1), /needs a terminal/);
});

Deno.test("another's change to the same field is not overwritten unseen, and one to another field stays", async () => {
  using w = await shed();
  await withEditor(w, "edit s/blue/green/; exit 1", "edit", 1);
  await w.ok("edit", 1, "-d", "Use red", "--priority", "Low", "--add-label", "urgent");
  assert.match((await withEditor(w, "true", "edit", 1)).stderr, /Someone changed the description of task 1/);
  assert.deepEqual(w.sql("SELECT description FROM tasks"), [["Use red"]]);
  await withEditor(w, "true", "edit", 1);
  const { task, labels } = await w.json("show", 1);
  assert.deepEqual([task.description, task.priority, labels], ["  Use green", "Low", ["outdoor", "urgent"]]);
});

Deno.test("a file saved as UTF-16 with CRLF reads like a clean one", async () => {
  using w = await shed();
  const text = "\ufeff---\r\nLabels: a, b\r\n---\r\n# Paint the café\r\n\r\n  Use blue\r\n";
  w.write("saved", new Uint8Array(Uint16Array.from(text, (unit) => unit.charCodeAt(0)).buffer));
  await withEditor(w, 'cp saved "$file"', "edit", 1);
  assert.deepEqual(await changedFields(w), ["summary", "task_labels", "task_labels", "task_labels"]);
  assert.deepEqual(w.sql("SELECT summary FROM tasks"), [["Paint the café"]]);
});

Deno.test("add with no title opens the editor on what the flags gave, and keeps a duplicate's text", async () => {
  using w = await shed();
  assert.equal((await withEditor(w, "true", "add")).code, 1);
  const first = "edit 's/^# $/# Paint the shed/; s/^criteria:.*/criteria: [It dries]/'; echo Twice >>\"$file\"";
  assert.match((await withEditor(w, first, "add", "--label", "x")).stderr, /looks like task 1[^]*kept/);
  assert.equal((await withEditor(w, "edit 's/Paint the shed/Oil the gate/'", "add")).code, 0);
  const { task, labels, criteria } = await w.json("show", 2);
  assert.deepEqual([task.summary, task.description, task.complexity], ["Oil the gate", "Twice", undefined]);
  assert.deepEqual([labels, criteria[0].criterion], [["x"], "It dries"]);
});

Deno.test("any task is read back as it was written", async () => {
  const pieces = fc.constantFrom("a", " ", "#", ":", "---", "'", '"', "*", "[", ",", "é", "null", "1.0", "- ", "\\");
  const line = fc.string({ unit: pieces, minLength: 1 }).map((text) => text.trim()).filter(Boolean);
  const text = fc.array(line).map((lines) => lines.join("\n"));
  const task = fc.record({
    title: line,
    description: text,
    fields: fc.record({ domain: line, labels: fc.array(line) }),
  });
  const property = fc.property(task, (task) => {
    const read = readTaskText(writeTaskText(task, { domain: "One\nof: these" }), task.fields);
    assert.equal(
      JSON.stringify(read),
      JSON.stringify({ title: task.title, description: task.description, fields: task.fields }),
    );
  });
  await fc.assert(property, seeded(300));
});
