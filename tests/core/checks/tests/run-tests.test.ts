import assert from "node:assert/strict";
import { parseTestTimeout, runTests, testTimeLimit } from "../../../../src/core/checks/tests/run-tests.ts";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { openProject } from "../../../../src/core/store/open.ts";
import { Workspace } from "../../../support/workspace.ts";

Deno.test("without a configured limit, it is learnt from the command's last 20 passes", async () => {
  using workspace = await Workspace.create({ test_command_timeout_sec: undefined });
  const report = { note() {}, warn() {} };
  const project = await openProject({ paths: locateProject(workspace.root), report, writes: true });
  using db = project.db;
  for (let run = 1; run <= 19; run++) db.insert("test_runs", { test_command: "true", elapsed_seconds: run * 100 });
  await runTests(project, "false");
  assert.deepEqual([testTimeLimit(project, "true"), db.value("SELECT count(*) FROM test_runs")], [240, 19]);

  await runTests(project, "true");
  assert.equal(testTimeLimit(project, "true"), 3600);
  assert.equal(testTimeLimit(project, "other"), 240);
  assert.equal(testTimeLimit({ ...project, config: { ...project.config, test_command_timeout_sec: 5 } }, "true"), 5);
});

Deno.test("a time limit from the environment is a whole number of seconds", () => {
  assert.equal(parseTestTimeout(" 30 "), 30);
  for (const text of ["0", "-1", "5m"]) assert.throws(() => parseTestTimeout(text), /whole number/);
});
