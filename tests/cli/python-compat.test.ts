import assert from "node:assert/strict";
import { OLD_TASKS, oldProject } from "../support/old-database.ts";
import { Workspace } from "../support/workspace.ts";

Deno.test("a pipe gets the Python tusk's JSON only under its August setting, and --json stays ours", async () => {
  using w = await Workspace.create({ python_compat: "2026-04" });
  await w.task("Add login", "--criteria", "Second");
  assert.match(await w.ok("criteria", "list", 1), /^ID /);
  w.configure({ python_compat: "2026-08" });
  assert.equal((await w.json("criteria", "list", 1)).length, 2);
  assert.match((await w.run(["criteria", "list", 1], { terminal: [] })).stdout, /^ID /);
  assert.deepEqual(await w.json("deps", "all"), []);

  const skip = () => w.json("criteria", "skip", 2, "--reason", "later");
  const skipped = { id: 2, task_id: 1, is_deferred: true, deferred_reason: "later", criterion: "Second" };
  assert.deepEqual([await skip(), await skip()], [skipped, { ...skipped, already_deferred: true }]);
  assert.equal((await w.json("criteria", "reset", 2)).is_deferred, false);
  const lines = (await w.ok("criteria", "done", 1, 2)).trim().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(lines.map(({ id, is_completed }) => [id, is_completed]), [[1, true], [2, true]]);
  assert.equal((await skip()).already_completed, true);
  assert.equal((await w.json("criteria", "done", 1, "--json"))[0].outcome, "already_completed");
});

Deno.test("groom closes tasks only with no flag, and only under python_compat", async () => {
  using w = await Workspace.create();
  await w.task("Try the vendor", "--deferred", "--expires-in", -1);
  assert.equal((await w.json("groom")).autoclose.total, 1);
  w.configure({ python_compat: "2026-04" });
  for (const flags of [["--json"], ["--report"], ["--limit", 50], ["--all"]]) {
    assert.equal((await w.json("groom", ...flags)).autoclose.total, 1);
  }
  const planned = await w.json("groom", "--dry-run");
  assert.deepEqual([planned.autoclose_candidates.total, w.sql("SELECT status FROM tasks")], [1, [["To Do"]]]);
  assert.deepEqual((await w.json("groom")).autoclose_candidates.expired_deferred.task_ids, [1]);
  await w.ok("undo");
  assert.deepEqual(w.sql("SELECT status FROM tasks"), [["To Do"]]);
});

Deno.test("taking over sets python_compat by the database's age, and keeps a choice already made", async () => {
  for (
    const [version, config, wanted] of [[65, "{}", "2026-04"], [66, "{}", "2026-08"], [
      87,
      '{"python_compat": null}',
      null,
    ]]
  ) {
    using w = oldProject(version, OLD_TASKS, config);
    await w.ok("task-list");
    assert.equal(JSON.parse(w.read("tusk/config.json")).python_compat, wanted);
  }
});

Deno.test("its spellings work, stay out of the help, and what is left out says so", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  await w.ok("criteria", "update", 1, "--criterion-type", "code", "--verification-spec", "true");
  assert.deepEqual(w.sql("SELECT criterion_type, verification_spec FROM acceptance_criteria"), [["code", "true"]]);
  assert.doesNotMatch(await w.ok("task-insert", "--help"), /--force|--unbounded/);
  for (const name of ["bakeoff", "plans", "glossary", "version-bump", "changelog-add", "init-intent"]) {
    assert.match(await w.fails(1, name), /left out on purpose/);
  }
  const built = await w.run(["typed-criteria-build", "--type", "code"], { stdin: 'test "$A" = `b`\n\n' });
  assert.equal(built.json().spec, 'test "$A" = `b`\n');
});
