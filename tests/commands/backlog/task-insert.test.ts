import assert from "node:assert/strict";
import * as fc from "fast-check";
import { savedForms } from "../../support/encodings.ts";
import { seeded } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

const insert = (
  summary: string,
  ...flags: string[]
) => ["task-insert", summary, "Why", "--criteria", "Works", ...flags];

Deno.test("a new task gets the defaults, a score, and its plain criteria first", async () => {
  using w = await Workspace.create();
  const typed = JSON.stringify({ text: "Is there", type: "FILE", spec: "src/*.ts" });
  const inserted = await w.json(
    "task-insert",
    "Add search",
    "Why",
    "--typed-criteria",
    typed,
    "--criteria",
    "Looks right",
  );
  assert.deepEqual(inserted, { task_id: 1, summary: "Add search", criteria_ids: [1, 2] });
  assert.deepEqual(w.sql("SELECT status, priority, task_type, complexity, priority_score FROM tasks"), [
    ["To Do", "Medium", "feature", "M", 23],
  ]);
  assert.deepEqual(w.sql("SELECT criterion, criterion_type FROM acceptance_criteria ORDER BY id"), [
    ["Looks right", "manual"],
    ["Is there", "file"],
  ]);
});

Deno.test("a default that the config does not allow is left empty", async () => {
  using w = await Workspace.create({ task_types: ["story"] });
  await w.ok(...insert("Write it up", "--priority", "high"));
  assert.deepEqual(w.sql("SELECT task_type, priority FROM tasks"), [[null, "High"]]);
});

Deno.test("bad input is named with a hint, and stores nothing", async () => {
  using w = await Workspace.create({ domains: ["api"], agents: { backend: "Server" } });
  const cases: [string[], RegExp][] = [
    [insert(" "), /summary is blank/],
    [insert("A", "--criteria", "cut\0off"), /NUL character/],
    [["task-insert", "No criteria", "Why"], /at least one acceptance criterion/],
    [insert("A", "--domain", "web"), /Use one of: api/],
    [insert("A", "--assignee", "nobody"), /Use one of: backend/],
    [insert("A", "--fixes-task-id", "9"), /Task 9.*does not exist/],
    [insert("A", "--not-before", "2027-02-30"), /Invalid start time/],
    [insert("A", "--expires-in", "1e12"), /Invalid --expires-in/],
    [insert("A", "--typed-criteria", "{text"), /not valid JSON/],
    [insert("A", "--typed-criteria", '{"text":"T","type":"test"}'), /needs a spec/],
    [insert("A", "--typed-criteria", '{"text":"T","command":"ls"}'), /command: unknown key/],
  ];
  for (const [args, cause] of cases) {
    const stderr = await w.fails(2, ...args);
    assert.match(stderr, cause);
    assert.match(stderr, /^error: .*\nhint: .*\n$/);
  }
  assert.deepEqual(w.sql("SELECT (SELECT count(*) FROM tasks) + (SELECT count(*) FROM acceptance_criteria)"), [[0]]);
});

Deno.test("a duplicate is refused within its domain, unless --skip-dupe", async () => {
  using w = await Workspace.create({ domains: ["api", "web"] });
  await w.ok(...insert("Throttle requests to the gateway", "--domain", "api"));
  const refused = await w.run(insert("Throttle requests to gateway", "--domain", "API"));
  assert.equal(refused.code, 1);
  assert.equal(refused.json().matched_task_id, 1);
  assert.match(refused.stderr, /--skip-dupe/);
  assert.equal((await w.json(...insert("Throttle requests to gateway", "--domain", "web"))).task_id, 2);
  assert.equal((await w.json(...insert("Throttle requests to gateway", "--skip-dupe"))).task_id, 3);
});

Deno.test("deferring sets the prefix, the flag and the expiry; a typed prefix sets no expiry", async () => {
  using w = await Workspace.create();
  await w.task("Later", "--deferred");
  await w.task("[Deferred] Sooner", "--deferred", "--expires-in", 7);
  await w.task("[Deferred] Typed");
  assert.deepEqual(w.sql("SELECT summary, is_deferred, round(julianday(expires_at) - julianday('now')) FROM tasks"), [
    ["[Deferred] Later", 1, 60],
    ["[Deferred] Sooner", 1, 7],
    ["[Deferred] Typed", 1, null],
  ]);
});

Deno.test("long texts and destructive criteria are stored, with a warning", async () => {
  using w = await Workspace.create();
  const { code, stderr } = await w.run(["task-insert", "s".repeat(151), "d".repeat(1201), "--criteria", "rm -rf out"]);
  assert.equal(code, 0);
  assert.match(stderr, /summary has 151 characters[^]*description has 1201 characters[^]*destructive command/);
});

Deno.test("a description is read from a file however it was saved", async () => {
  using w = await Workspace.create();
  for (const [form, bytes] of Object.entries(savedForms("Größe: 日本語"))) {
    w.write("note.txt", bytes);
    const { task_id } = await w.json(
      "task-insert",
      form,
      "--description-file",
      "note.txt",
      "--criteria",
      "C",
      "--skip-dupe",
    );
    assert.equal((await w.json("task-get", task_id)).task.description, "Größe: 日本語", form);
  }
});

Deno.test("any text comes back as it went in", async () => {
  using w = await Workspace.create();
  const text = fc.string({ unit: "binary", minLength: 1 }).filter((value) =>
    value.trim() !== "" && !value.includes("\0")
  );
  const property = fc.asyncProperty(text, text, text, async (summary, description, criterion) => {
    const flags = [`--summary=${summary}`, `--description=${description}`, `--criteria=${criterion}`, "--skip-dupe"];
    const { task, acceptance_criteria } = await w.json("task-get", (await w.json("task-insert", ...flags)).task_id);
    assert.deepEqual([task.summary, task.description, acceptance_criteria[0].criterion], [
      summary,
      description,
      criterion,
    ]);
  });
  await fc.assert(property, seeded(60));
});

Deno.test("a match that was closed in the last week is a warning", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  await w.task("Paint the shed");
  w.sql("UPDATE tasks SET status = 'Done', closed_at = datetime('now', iif(id = 1, '-6 days', '-8 days'))");
  const [recent, old] = [await w.run(["add", "Add login"]), await w.run(["add", "Paint the shed"])];
  assert.match(recent.stderr, /looks like task 1, closed lately/);
  assert.deepEqual([recent.code, old.code, old.stderr], [0, 0, ""]);
});
