import assert from "node:assert/strict";
import { storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("wsjf scores the open tasks and lists them best first", async () => {
  using workspace = await Workspace.create();
  assert.equal(await workspace.ok("wsjf"), "WSJF scoring complete: 0 tasks updated\n");
  storeTasks(
    workspace,
    { summary: "Minor", priority: "Low" },
    { summary: "Urgent", priority: "High", complexity: "S" },
    { summary: "Closed", status: "Done" },
  );
  assert.deepEqual((await workspace.ok("wsjf")).split("\n"), [
    "WSJF scoring complete: 2 tasks updated",
    "",
    "ID  Status  Priority  Size  Score  Summary",
    "2   To Do   High      S     45     Urgent",
    "1   To Do   Low       -     17     Minor",
    "",
  ]);
  assert.deepEqual(workspace.sql("SELECT priority_score FROM tasks ORDER BY id").flat(), [17, 45, 0]);
});
