import assert from "node:assert/strict";
import { PAST, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("backlog-scan gives all four findings, or those asked for", async () => {
  using workspace = await Workspace.create();
  const summary = "Fix login bug";
  storeTasks(
    workspace,
    { summary, assignee: "backend", task_type: "bug" },
    { summary, complexity: "S", domain: "api" },
    { summary, status: "In Progress", expires_at: PAST },
    { summary, status: "Done", expires_at: PAST },
  );
  const expired = [{ id: 3, summary, expires_at: PAST }];
  assert.deepEqual(await workspace.json("backlog-scan"), {
    duplicates: [{ task_a: { id: 1, summary }, task_b: { id: 2, summary }, similarity: 1 }],
    unassigned: [{ id: 2, summary, domain: "api" }],
    unsized: [{ id: 1, summary, domain: null, task_type: "bug" }],
    expired,
  });
  assert.deepEqual(await workspace.json("backlog-scan", "--expired"), { expired });
});
