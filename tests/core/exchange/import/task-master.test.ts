import assert from "node:assert/strict";
import { readTaskMaster } from "../../../../src/core/exchange/import/task-master.ts";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

const subtasks = [
  { id: 1, title: "Draw", status: "done" },
  { id: 2, title: "Cut", status: "review", details: "With care", dependencies: [1, "2.1"] },
];
const FILE = JSON.stringify(
  {
    master: {
      tasks: [
        { id: 1, title: "Build", status: "in-progress", priority: "high", testStrategy: "It stands", subtasks },
        { id: "2", title: "Paint", status: "cancelled", dependencies: ["1.2"] },
        { title: "No id" },
      ],
    },
    next: { tasks: [{ id: 1, title: "Sell", status: "deferred", dependencies: [2] }] },
  },
  null,
  2,
);

Deno.test("keeps tags apart, and turns subtasks into criteria and notes", async () => {
  using workspace = new Workspace();
  workspace.write(".taskmaster/tasks/tasks.json", FILE);
  const { tasks, skipped } = await readTaskMaster(workspace.root);
  assert.deepEqual(tasks.map((task) => [task.sourceId, task.status, task.closedReason, task.dependsOn]), [
    ["master/1", "in_progress", undefined, []],
    ["master/2", "closed", "wont_do", ["master/1"]],
    ["next/1", "deferred", undefined, ["next/2"]],
  ]);
  assert.deepEqual(tasks[0]?.criteria, [
    { text: "Subtask 1.1: Draw", isDone: true },
    { text: "Subtask 1.2: Cut", isDone: false },
    { text: "It stands", isDone: false },
  ]);
  assert.equal(tasks[0]?.notes?.[1]?.text, "Cut\n- status: review\n- depends on: 1.1, 2.1\n- details: With care");
  assert.deepEqual(skipped, [{ record: "entry 3 of tag master", reason: "it has no id" }]);
});

Deno.test("reads the file however it was saved", async () => {
  using workspace = new Workspace();
  workspace.write("tasks.json", FILE);
  const clean = await readTaskMaster(workspace.path("tasks.json"));
  for (const [name, bytes] of Object.entries(savedForms(FILE))) {
    workspace.write("tasks.json", bytes);
    assert.deepEqual(await readTaskMaster(workspace.root), clean, name);
  }
});

Deno.test("refuses broken JSON by its line, and JSON of another kind", async () => {
  using workspace = new Workspace();
  workspace.write("tasks.json", '{\n"tasks": [\n{"id": 1,}\n]}');
  await assert.rejects(readTaskMaster(workspace.root), /not valid JSON.*line 3/);
  workspace.write("tasks.json", '{"name": "app"}');
  await assert.rejects(readTaskMaster(workspace.root), /not a Task Master file/);
});
