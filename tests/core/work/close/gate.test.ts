import assert from "node:assert/strict";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { openProject } from "../../../../src/core/store/open.ts";
import { checkCriteria, closeChecked } from "../../../../src/core/work/close/gate.ts";
import { criteriaColumn, withCriteria } from "../../../support/criteria.ts";

Deno.test("waiving commits closes over open manual criteria, on record, but never over an unchecked one", async () => {
  using workspace = await withCriteria(["test", "true"], "Reads well");
  const report = { note() {}, warn() {} };
  const project = await openProject({ paths: locateProject(workspace.root), report, writes: true });
  using _db = project.db;
  const check = () => checkCriteria(project, 1, { retry: "again" });
  const waived = { commit: null, waiveCommitsAs: "merge" };

  const stale = await check();
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [0, 0]);
  assert.throws(() => closeChecked(project, stale, { commit: null }), /2 criteria not completed/);
  await workspace.ok("criteria", "update", 1, "--spec", "exit 0");
  assert.throws(() => closeChecked(project, stale, waived), /changed while the checks ran/);

  assert.equal(closeChecked(project, await check(), waived).task.status, "Done");
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [1, 0]);
  assert.equal(workspace.sql("SELECT 1 FROM task_progress WHERE note LIKE '[override: merge]%'").length, 1);
});
