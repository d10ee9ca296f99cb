import assert from "node:assert/strict";
import { readBeads } from "../../../../src/core/exchange/import/beads.ts";
import { savedForms } from "../../../support/encodings.ts";
import { blocks, jsonLines } from "../../../support/importing.ts";
import { Workspace } from "../../../support/workspace.ts";

const EXPORT = jsonLines(
  { id: "x-1", title: "Old", updated_at: "2024-01-01T10:00:00Z" },
  {
    id: "x-1",
    title: "Café",
    status: "Hooked",
    priority: 0,
    updated_at: "2024-01-01T09:00:00.123456789-08:00",
    acceptance_criteria: "Checks:\n- [x] one\n2. two",
    estimated_minutes: 30,
    dependencies: [...blocks("x-2"), { depends_on_id: "x-9", type: "parent-child" }, {
      depends_on_id: "x-2",
      type: "related",
    }],
  },
  { id: "x-2", title: "Twin", status: "closed", close_reason: "Duplicate of x-1", acceptance_criteria: "It works" },
  { id: "x-3", title: "Gone", status: "tombstone" },
  { _type: "memory", key: "k" },
);

Deno.test("reads issues, and names what it skips", async () => {
  using workspace = new Workspace();
  workspace.write(".beads/issues.jsonl", EXPORT);
  const { tasks: [first, second], skipped, warnings } = await readBeads(workspace.root);
  assert.deepEqual([first?.summary, first?.status, first?.priority], ["Café", "in_progress", "Highest"]);
  assert.deepEqual([first?.dependsOn, first?.parent], [["x-2"], "x-9"]);
  assert.deepEqual(first?.criteria, [{ text: "one", isDone: true }, { text: "two", isDone: false }]);
  assert.ok(first?.notes?.some((note) => note.text.startsWith("Checks:")));
  assert.deepEqual([first?.extras?.estimated_minutes, first?.extras?.["Link (related)"]], ["30", "x-2"]);
  assert.deepEqual([second?.closedReason, second?.criteria], ["duplicate", [{ text: "It works", isDone: false }]]);
  assert.deepEqual(skipped.map(({ record }) => record), ["x-1", "line 5", "x-3"]);
  assert.deepEqual(warnings, []);
});

Deno.test("reads the file however it was saved", async () => {
  using workspace = new Workspace();
  workspace.write("issues.jsonl", EXPORT);
  const clean = await readBeads(workspace.path("issues.jsonl"));
  for (const [name, bytes] of Object.entries(savedForms(EXPORT))) {
    workspace.write("issues.jsonl", bytes);
    assert.deepEqual(await readBeads(workspace.root), clean, name);
  }
});

Deno.test("names a bad line, or a missing file", async () => {
  using workspace = new Workspace();
  await assert.rejects(readBeads(workspace.root), /holds no \.beads\/issues\.jsonl/);
  for (const [line, problem] of [['{"id":', "not valid JSON"], ["[]", "not a JSON object"], ["=======", "conflict"]]) {
    workspace.write("issues.jsonl", `${EXPORT}\n${line}\n`);
    await assert.rejects(readBeads(workspace.root), new RegExp(`Line 7 of .*${problem}`));
  }
});

Deno.test("warns of an empty file, as a failed export leaves", async () => {
  using workspace = new Workspace();
  workspace.write("issues.jsonl", "");
  assert.match((await readBeads(workspace.root)).warnings.join(), /The file is empty/);
});
