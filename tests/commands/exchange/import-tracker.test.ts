import assert from "node:assert/strict";
import * as fc from "fast-check";
import { locateProject } from "../../../src/core/config/paths.ts";
import { importBacklog } from "../../../src/core/exchange/import/import-backlog.ts";
import { openProject } from "../../../src/core/store/open.ts";
import { linksOnCycles, parentsOnCycles } from "../../../src/core/tasks/links/cycles.ts";
import { blocks, importFrom, jsonLines } from "../../support/importing.ts";
import { seeded } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

const [EARLY, LATER, FUTURE] = ["2024-01-01T10:00:00Z", "2024-02-01T10:00:00Z", "2999-01-01T10:00:00Z"];
const issue = (id: string, fields = {}) => ({ id, title: `Do ${id}`, created_at: EARLY, updated_at: EARLY, ...fields });

function beads(workspace: Workspace, records: object[], dryRun = false) {
  workspace.write("issues.jsonl", jsonLines(...records));
  return importFrom(workspace, "beads", "issues.jsonl", dryRun);
}

function taskMaster(workspace: Workspace, path: string, ...titles: string[]) {
  workspace.write(path, JSON.stringify({ tasks: titles.map((title, index) => ({ id: index + 1, title })) }));
  return importFrom(workspace, "task-master", path);
}

const summaries = (workspace: Workspace) => workspace.sql("SELECT summary FROM tasks ORDER BY id").flat();
const links = (workspace: Workspace) => workspace.sql("SELECT task_id, depends_on_id FROM task_dependencies");

Deno.test("a dry run changes nothing and reports what the real run does", async () => {
  using workspace = await Workspace.create();
  workspace.configure({ task_types: ["story"] });
  const records = [issue("a", { issue_type: "story" }), issue("b", { dependencies: blocks("a", "gone") })];
  const dry = await beads(workspace, records, true);
  assert.deepEqual(workspace.sql("SELECT id FROM tasks UNION ALL SELECT id FROM tusk_steps"), []);
  const real = await beads(workspace, records);
  assert.deepEqual({ ...dry, dry_run: false, snapshot: real.snapshot, text: real.text }, real);
  assert.ok(Deno.statSync(real.snapshot ?? "no snapshot").isFile);
  assert.match(real.text, /b on gone: no such task/);
});

Deno.test("importing twice, or from a moved file, doubles nothing", async () => {
  using workspace = await Workspace.create();
  await beads(workspace, [
    issue("a", { notes: "n", acceptance_criteria: "- x" }),
    issue("b", { dependencies: blocks("a") }),
  ]);
  workspace.write("copy.jsonl", workspace.read("issues.jsonl"));
  for (const path of ["issues.jsonl", ".", "copy.jsonl", "issues.jsonl"]) {
    const { created, unchanged, dependencies_added } = await importFrom(workspace, "beads", path);
    assert.deepEqual([created, unchanged, dependencies_added], [0, 2, 0]);
  }
  assert.deepEqual(workspace.sql("SELECT criterion FROM acceptance_criteria"), [["x"]]);
  assert.deepEqual(workspace.sql("SELECT note FROM task_progress"), [["Notes:\nn"]]);
});

Deno.test("a changed record updates its task, and an older file does not take that back", async () => {
  using workspace = await Workspace.create();
  const first = { status: "closed", acceptance_criteria: "- [ ] x\n- [ ] y", dependencies: blocks("b", "c") };
  await beads(workspace, [issue("a", first), issue("b")]);
  const second = {
    title: "New",
    updated_at: LATER,
    acceptance_criteria: "- [x] x\n- [ ] z",
    dependencies: blocks("c"),
  };
  const report = await beads(workspace, [issue("a", second), issue("b"), issue("c")]);
  assert.deepEqual([report.created, report.updated, report.unchanged], [1, 1, 1]);
  assert.deepEqual(workspace.sql("SELECT status, closed_reason FROM tasks WHERE id = 1"), [["To Do", null]]);
  assert.deepEqual(workspace.sql("SELECT criterion, is_completed FROM acceptance_criteria"), [["x", 1], ["z", 0]]);
  assert.deepEqual(links(workspace), [[1, 3]]);
  assert.equal((await beads(workspace, [issue("a", first), issue("b")])).kept, 1);
  assert.deepEqual(summaries(workspace), ["New", "Do b", "Do c"]);
});

Deno.test("edits made here survive, whichever side is newer", async () => {
  using workspace = await Workspace.create();
  const other = issue("b", { dependencies: blocks("a") });
  await beads(workspace, [issue("a"), other]);
  await workspace.ok("task-update", 1, "--summary", "Mine");
  await workspace.ok("criteria", "add", 1, "My check");
  await workspace.ok("deps", "remove", 2, 1);
  const change = { title: "Theirs", priority: 0 };
  assert.equal((await beads(workspace, [issue("a", { ...change, updated_at: LATER }), other])).kept, 1);
  assert.deepEqual(workspace.sql("SELECT summary, priority FROM tasks WHERE id = 1"), [["Mine", "Medium"]]);

  const report = await beads(workspace, [issue("a", { ...change, updated_at: FUTURE }), other]);
  assert.match(report.text, /both sides changed its summary/);
  assert.deepEqual(workspace.sql("SELECT summary, priority FROM tasks WHERE id = 1"), [["Mine", "Highest"]]);
  assert.deepEqual(workspace.sql("SELECT criterion FROM acceptance_criteria"), [["My check"]]);
  assert.deepEqual(links(workspace), []);
});

Deno.test("files whose ids clash stay apart, even under one name", async () => {
  using workspace = await Workspace.create();
  await taskMaster(workspace, "one.json", "Set up", "Login");
  await taskMaster(workspace, "two.json", "Set up", "Billing");
  await taskMaster(workspace, "one.json", "Paint", "Sand");
  assert.equal((await taskMaster(workspace, "two.json", "Set up", "Invoices")).updated, 1);
  assert.equal((await taskMaster(workspace, "one.json", "Set up", "Login")).unchanged, 2);
  assert.deepEqual(summaries(workspace), ["Set up", "Login", "Set up", "Invoices", "Paint", "Sand"]);
});

Deno.test("values that the config does not allow are mapped, and kept in the description", async () => {
  using workspace = await Workspace.create({ priorities: ["P0", "P1", "P2"], agents: { bot: "A bot" } });
  const fields = { priority: 4, issue_type: "epic", assignee: "helper", parent: "z", created_at: "soon" };
  const report = await beads(workspace, [issue("a", { ...fields, title: "a\0'; --\u001b[2J" })]);
  const [row] = workspace.sql("SELECT priority, task_type, assignee, summary, description FROM tasks");
  assert.deepEqual(row?.slice(0, 4), ["P2", "feature", null, "a\u2400'; --\u001b[2J"]);
  for (const fact of ["Priority: Lowest", "Type: epic", "Assignee: helper", "Parent: z", "Created: soon"]) {
    assert.ok(String(row?.[4]).includes(fact), fact);
  }
  assert.equal(report.mapped.length, 3);
  assert.deepEqual(report.warnings, ["The parent of a, z, is absent."]);
});

Deno.test("a failure part of the way through stores nothing", async () => {
  using workspace = await Workspace.create();
  workspace.sql(
    "CREATE TRIGGER no_b BEFORE INSERT ON tasks WHEN NEW.summary = 'Do b' BEGIN SELECT RAISE(ABORT, 'no b'); END",
  );
  await assert.rejects(beads(workspace, [issue("a"), issue("b")]), /no b/);
  assert.deepEqual(summaries(workspace), []);
});

Deno.test("restoring its snapshot takes an import back, and it can then be made again", async () => {
  using workspace = await Workspace.create();
  const records = [issue("a", { notes: "n", acceptance_criteria: "x" }), issue("b", { dependencies: blocks("a") })];
  const { snapshot } = await beads(workspace, records);
  assert.ok((await workspace.fails(2, "undo")).includes(snapshot ?? "no snapshot"));
  await workspace.ok("restore", snapshot ?? "no snapshot", "--yes");
  assert.deepEqual(summaries(workspace), []);
  assert.equal((await beads(workspace, records)).created, 2);
});

Deno.test("a runnable spec is stored untrusted", async () => {
  using workspace = await Workspace.create();
  const report = { note() {}, warn() {} };
  const project = await openProject({ paths: locateProject(workspace.root), report, writes: true });
  using _db = project.db;
  const criteria = [{ text: "Runs", isDone: false, spec: "true" }, { text: "Reads well", isDone: false }];
  const tasks = [{ sourceId: "1", summary: "One", status: "open" as const, criteria }];
  const backlog = { origin: workspace.root, tasks, skipped: [], warnings: [] };
  await importBacklog(project, backlog, { source: "csv", title: "CSV", dryRun: false });
  const stored = workspace.sql("SELECT criterion_type, is_untrusted FROM acceptance_criteria");
  assert.deepEqual(stored, [["test", 1], ["manual", 0]]);
});

Deno.test("every dependency and parent is stored or reported, and none makes a cycle", async () => {
  using workspace = await Workspace.create();
  workspace.env.TUSK_NO_BACKUP = "1";
  const node = fc.record({ targets: fc.uniqueArray(fc.nat(6), { maxLength: 3 }), parent: fc.option(fc.nat(6)) });
  const property = fc.asyncProperty(fc.array(node, { maxLength: 6 }), async (graph) => {
    workspace.sql("DELETE FROM tasks");
    const records = graph.map(({ targets, parent }, id) =>
      issue(String(id), { parent, dependencies: blocks(...targets.map(String)) })
    );
    const report = await beads(workspace, records);
    const stored = links(workspace).map(([from, to]) => ({ task_id: Number(from), depends_on_id: Number(to) }));
    const parents = workspace.sql("SELECT id, parent_id FROM tasks WHERE parent_id IS NOT NULL")
      .map(([id, parent]) => ({ id: Number(id), parent_id: Number(parent) }));
    assert.equal(stored.length + report.skipped_dependencies.length, graph.flatMap(({ targets }) => targets).length);
    const unplaced = report.warnings.filter((warning) => warning.startsWith("The parent of"));
    assert.equal(parents.length + unplaced.length, graph.filter(({ parent }) => parent !== null).length);
    assert.deepEqual([linksOnCycles(stored, parents), parentsOnCycles(parents, stored)], [[], []]);
    const again = await beads(workspace, records);
    assert.deepEqual([again.unchanged, again.dependencies_added, again.dependencies_removed], [graph.length, 0, 0]);
  });
  await fc.assert(property, seeded(40));
});

Deno.test("a spreadsheet imports once, and its tasks are found by their old ids", async () => {
  using workspace = await Workspace.create();
  workspace.write("plan.csv", "ID,Title,Status\nWEB-7,Paint,Done\nWEB-8,Sand,Open\n");
  assert.equal((await importFrom(workspace, "CSV", "plan.csv")).created, 2);
  assert.equal((await importFrom(workspace, "csv", "plan.csv")).unchanged, 2);
  assert.match(await workspace.ok("search", "WEB-8"), /Sand/);
});
