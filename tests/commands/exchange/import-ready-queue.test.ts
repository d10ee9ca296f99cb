// After an import, the tasks that are ready are those that the source would offer.
import assert from "node:assert/strict";
import { blocks, childOf, importFrom, jsonLines, readySummaries } from "../../support/importing.ts";
import { Workspace } from "../../support/workspace.ts";

const issue = (id: string, fields = {}) => ({ id, title: id, status: "open", ...fields });
const link = (type: string, id: string, fields = {}) => ({ dependencies: [{ type, depends_on_id: id, ...fields }] });
const PARENTS =
  "SELECT child.summary, parent.summary AS parent FROM tasks child JOIN tasks parent ON parent.id = child.parent_id";

function beads(workspace: Workspace, ...records: object[]) {
  workspace.write("issues.jsonl", jsonLines(...records));
  return importFrom(workspace, "beads", "issues.jsonl");
}

Deno.test("Beads: blocked issues, bookkeeping and a team's own statuses are held, and say why", async () => {
  using workspace = await Workspace.create();
  const report = await beads(
    workspace,
    issue("work", { pinned: false, acceptance_criteria: "It works" }),
    issue("blocked", { status: "blocked", priority: 0 }),
    issue("orphan", { dependencies: blocks("elsewhere") }),
    issue("pinned", { status: "pinned" }),
    issue("flag", { pinned: true }),
    issue("wisp", { ephemeral: true }),
    issue("template", { is_template: true }),
    issue("gate", { issue_type: "gate" }),
    issue("merge", { issue_type: "merge-request" }),
    issue("agent", { labels: ["gt:agent"] }),
    issue("own", { status: "with_legal" }),
    issue("finished", { status: "completed" }),
    issue("old wisp", { status: "closed", ephemeral: true, dependencies: blocks("elsewhere") }),
  );
  assert.deepEqual([readySummaries(workspace), report.ready, report.held.length], [["work"], 1, 10]);
  assert.deepEqual(workspace.sql("SELECT description FROM external_blockers WHERE task_id IN (2, 3)").flat(), [
    "From Beads: it is marked as blocked",
    "From Beads: it waits for elsewhere, which was not imported",
  ]);
  assert.match(report.warnings.join("\n"), /"with_legal".* held\.\n.*"completed".* read as completed/);
  assert.equal((await workspace.json("task-start")).task.summary, "work");
});

Deno.test("Beads: links block as they do there", async () => {
  using workspace = await Workspace.create();
  await beads(
    workspace,
    issue("a"),
    issue("if a fails", link("conditional-blocks", "a")),
    issue("related", link("related", "a")),
    issue("rules", { status: "pinned" }),
    issue("gone", { status: "tombstone" }),
    issue("after rules", { dependencies: blocks("rules", "gone") }),
    issue("spawner", { status: "closed" }),
    issue("first", { status: "closed", dependencies: childOf("spawner") }),
    issue("second", { dependencies: childOf("spawner") }),
    issue("after all", link("waits-for", "spawner")),
    issue("after any", link("waits-for", "spawner", { metadata: '{"gate":"any-children"}' })),
    issue("after childless", link("waits-for", "a")),
    issue("twin", { status: "closed", ...link("duplicates", "a") }),
  );
  assert.deepEqual(readySummaries(workspace), ["a", "after any", "after rules", "related", "second"]);
  assert.deepEqual(workspace.sql("SELECT closed_reason FROM tasks WHERE summary = 'twin'"), [["duplicate"]]);
});

Deno.test("a parent's holds reach its children, but being a molecule is no hold on its steps", async () => {
  using workspace = await Workspace.create();
  await beads(
    workspace,
    issue("footing"),
    issue("walls", { dependencies: blocks("footing") }),
    issue("bricks", { dependencies: childOf("walls") }),
    issue("molecule", { issue_type: "molecule" }),
    issue("step", { dependencies: childOf("molecule") }),
  );
  assert.deepEqual(readySummaries(workspace), ["footing", "step"]);
});

Deno.test("where a dependency and a parent clash, the ready queue decides which stays", async () => {
  using workspace = await Workspace.create();
  const records = [
    issue("epic", { dependencies: blocks("story") }),
    issue("story", { dependencies: childOf("epic") }),
    issue("plan"),
    issue("build", { dependencies: [...childOf("plan"), ...blocks("plan")] }),
    issue("old plan", { status: "closed" }),
    issue("old build", { status: "closed", dependencies: [...childOf("old plan"), ...blocks("old plan")] }),
  ];
  await beads(workspace, ...records);
  const again = await beads(workspace, ...records);
  assert.deepEqual(readySummaries(workspace), ["plan", "story"]);
  assert.deepEqual(workspace.sql(PARENTS).sort(), [["old build", "old plan"], ["story", "epic"]]);
  assert.deepEqual([again.unchanged, again.skipped_dependencies.length], [6, 2]);
  assert.match(again.warnings.join(), /The parent of build, plan, would make a cycle/);
});

Deno.test("Task Master: only a finished task or subtask ends a wait", async () => {
  using workspace = await Workspace.create();
  const subtasks = [{ id: 1, status: "done" }, { id: 2, status: "cancelled" }, { id: 3, status: "pending" }];
  const tasks = [
    { title: "bench", subtasks, complexity: 9 },
    { title: "dropped", status: "cancelled" },
    { title: "blocked", status: "blocked" },
    { title: "after dropped", dependencies: [2] },
    { title: "after done part", dependencies: ["1.1"] },
    { title: "after cancelled part", dependencies: ["1.2"] },
    { title: "after open part", dependencies: ["1.3"] },
    { title: "after absent part", dependencies: ["1.4"] },
    { title: "later", status: "deferred" },
  ].map((task, index) => ({ id: index + 1, ...task }));
  workspace.write(".taskmaster/tasks/tasks.json", JSON.stringify({ shop: { tasks } }));
  const report = { complexityAnalysis: [{ taskId: 1, complexityScore: 5 }, { taskId: 5, complexityScore: 2 }] };
  workspace.write(".taskmaster/reports/task-complexity-report_shop.json", JSON.stringify(report));
  await importFrom(workspace, "task-master", ".");
  assert.deepEqual(readySummaries(workspace), ["[Deferred] later", "after done part", "bench"]);
  assert.deepEqual(workspace.sql("SELECT complexity FROM tasks WHERE id IN (1, 5)").flat(), ["XL", "XS"]);
  assert.deepEqual(workspace.sql("SELECT remaining_criteria FROM v_criteria_coverage WHERE task_id = 1"), [[1]]);
  assert.deepEqual(workspace.sql("SELECT id FROM tasks WHERE expires_at IS NOT NULL"), []);
});

Deno.test("Backlog.md: its config names the folder and the last status, and the archive ends no wait", async () => {
  using workspace = await Workspace.create();
  const card = (name: string, id: number, fields: string) =>
    workspace.write(`docs/plan/${name}.md`, `---\nid: task-${id}\ntitle: ${name.split("/").at(-1)}\n${fields}\n---\n`);
  workspace.write("backlog.config.yml", "backlog_directory: docs/plan/\nstatuses:\n  - To Do\n  - Delivered\n");
  card("tasks/glaze", 1, "status: delivered");
  card("tasks/dip", 2, "dependencies: [task-1]");
  card("archive/tasks/kiln", 3, "status: To Do");
  card("tasks/fire", 4, "dependencies: [task-3]");
  card("tasks/sell", 5, "status: Blocked");
  await importFrom(workspace, "backlog-md", ".");
  assert.deepEqual(readySummaries(workspace), ["dip"]);
  assert.equal((await importFrom(workspace, "backlog-md", "docs/plan/tasks")).unchanged, 5);
});

Deno.test("a project's own priorities and sizes win by name, and otherwise by place", async () => {
  using workspace = await Workspace.create({ priorities: ["P0", "P1", "P2"], complexity: ["quick", "day", "week"] });
  workspace.write("in.csv", "Title,Priority,Size\na,p2,x-small\nb,Urgent,xl\nc,Mittel,week\n");
  await importFrom(workspace, "csv", "in.csv");
  const stored = workspace.sql("SELECT priority, complexity FROM tasks");
  assert.deepEqual(stored, [["P2", "quick"], ["P0", "week"], ["P1", "week"]]);
});

Deno.test("--column names a column's field, and a wrong one is refused with nothing stored", async () => {
  using workspace = await Workspace.create();
  workspace.write("in.csv", "Taak;Fase;Status;Wacht op\nZagen;Done;x;\nLijmen;To do;y;Zagen\nVerven;To do;z;Lijmen\n");
  const command = (
    ...pairs: string[]
  ) => ["import", "--from", "csv", "in.csv", ...pairs.flatMap((it) => ["--column", it])];
  assert.match(await workspace.fails(2, ...command()), /--column HEADER=summary/);
  assert.match(await workspace.fails(2, ...command("Taak")), /not of the form HEADER=FIELD/);
  assert.match(await workspace.fails(2, ...command("Taak=colour")), /names no field.*\n.*depends_on/);
  assert.match(await workspace.fails(2, ...command("Taak=title", "Wie=assignee")), /no column "Wie".*\n.*Taak, Fase/);
  assert.match(await workspace.fails(2, "import", "--from", "beads", ".", "--column", "a=id"), /Only a CSV file/);
  const report = await workspace.json(...command("taak=title", "Fase=status", "Wacht op=depends_on", "Status=none"));
  assert.deepEqual([report.created, report.warnings, readySummaries(workspace)], [3, [], ["Lijmen"]]);
  assert.deepEqual([report.ready, report.ready_without_criteria], [1, 1]);
});
