import assert from "node:assert/strict";
import { savedForms } from "../../support/encodings.ts";
import { Workspace } from "../../support/workspace.ts";

const task = (summary: string, more = {}) => ({ summary, criteria: [`Done: ${summary}`], ...more });

async function batch(workspace: Workspace, code: number, tasks: unknown, ...flags: string[]) {
  const result = await workspace.run(["task-batch", ...flags], { stdin: JSON.stringify(tasks) });
  assert.equal(result.code, code, result.stdout + result.stderr);
  return result.json();
}

function findings(report: { tasks: { findings: { code: string; field: string }[] }[] }) {
  return report.tasks.map((row) => row.findings.map(({ code, field }) => `${code} ${field}`).sort());
}

const count = (workspace: Workspace) => workspace.sql("SELECT count(*) FROM tasks")[0]?.[0];
const dependencies = (workspace: Workspace) =>
  workspace.sql("SELECT task_id, depends_on_id, relationship_type FROM task_dependencies ORDER BY 1, 2");

Deno.test("stores active and deferred tasks with their criteria, dependencies and scores", async () => {
  using workspace = await Workspace.create();
  await batch(workspace, 0, [task("Pick a provider")]);
  const tasks = [
    task("Build the page", { deferred: true, domain: null, depends_on: ["API", { on: "task-1", type: "Contingent" }] }),
    {
      key: "api",
      Summary: "Add the user's endpoint",
      priority: "high",
      criteria: ["It answers", { Text: "Tests pass", type: "test", spec: "true" }],
      typed_criteria: [{ text: "Documented", type: "file", spec: "docs/*.md" }],
    },
  ];
  assert.partialDeepStrictEqual(await batch(workspace, 0, tasks, "--check"), { stored: false, created: 0 });
  assert.equal(count(workspace), 1);

  assert.partialDeepStrictEqual(await batch(workspace, 0, tasks), {
    stored: true,
    created: 2,
    tasks: [{ task_id: 2, depends_on: [{ task_id: 3, position: 2 }] }, { task_id: 3, criteria_ids: [3, 4, 5] }],
  });
  assert.deepEqual(workspace.sql("SELECT summary, expires_at IS NOT NULL, priority_score FROM tasks WHERE id > 1"), [
    ["[Deferred] Build the page", 1, 20],
    ["Add the user's endpoint", 0, 32],
  ]);
  assert.deepEqual(dependencies(workspace), [[2, 1, "contingent"], [2, 3, "blocks"]]);
});

Deno.test("reports every finding of every task at once, and stores none of the batch", async () => {
  using workspace = await Workspace.create();
  const tasks = [
    task("🚀".repeat(150), { description: "d".repeat(1200) }),
    task("s".repeat(151), { description: "d".repeat(1201), priority: "Soon", deferred: "yes", prioirty: "Low" }),
    task("Clean up", {
      criteria: [7, { text: "Gone", type: "code", spec: "rm -rf out" }, { text: "T", type: "test" }],
    }),
    { summary: 3, criteria: "one" },
    {},
    "text",
    task("Cut\0off"),
  ];
  for (const flags of [["--check"], []]) {
    const report = await batch(workspace, 2, tasks, ...flags);
    assert.deepEqual(findings(report), [
      [],
      ["invalid deferred", "invalid prioirty", "invalid priority", "too_long description", "too_long summary"],
      ["destructive criteria", "invalid criteria", "invalid criteria"],
      ["invalid criteria", "invalid summary"],
      ["invalid criteria", "invalid summary"],
      ["invalid "],
      ["invalid criteria", "invalid summary"],
    ]);
    assert.equal(count(workspace), 0);
  }
});

Deno.test("skips duplicates, and points their dependents at the tasks they matched", async () => {
  using workspace = await Workspace.create();
  await batch(workspace, 0, [task("Add rate limiting to the API")]);
  const tasks = [
    task("Add rate limiting to API", { key: "limit", depends_on: ["again"] }),
    task("Paint the shed", { depends_on: ["again"] }),
    task("paint the SHED", { key: "again" }),
    task("Announce it", { depends_on: ["TASK-1", { on: "limit", type: "contingent" }, "again"] }),
    task("Paint the shed", { skip_dupe: true }),
    task("Paint the shed", { domain: "garden" }),
  ];
  assert.equal((await batch(workspace, 1, tasks, "--check")).duplicates, 2);
  const report = await batch(workspace, 0, tasks);
  assert.partialDeepStrictEqual(report.tasks[0].duplicate_of, { task_id: 1, position: null, similarity: 0.896 });
  assert.partialDeepStrictEqual(report.tasks[2].duplicate_of, { task_id: 2, position: 2 });
  assert.equal(report.created, 4);
  assert.deepEqual(dependencies(workspace), [[3, 1, "blocks"], [3, 2, "blocks"]]);
});

Deno.test("a criterion that is being worked on counts as a duplicate", async () => {
  using workspace = await Workspace.create();
  await batch(workspace, 0, [task("Checkout", { criteria: ["Declined cards show a reason"] })]);
  workspace.sql("UPDATE tasks SET status = 'In Progress'");
  const report = await batch(workspace, 0, [task("Declined cards show a reason")]);
  assert.partialDeepStrictEqual(report.tasks[0].duplicate_of, {
    task_id: 1,
    criterion: "Declined cards show a reason",
  });
});

Deno.test("refuses unclear references and cycles, also one that a skipped duplicate closes", async () => {
  using workspace = await Workspace.create();
  await batch(workspace, 0, [task("Stored")]);
  const report = await batch(workspace, 2, [
    task("Alpha", { key: "a", depends_on: ["b"] }),
    task("Beta", { key: "b", depends_on: [{ on: "twin", type: "contingent" }] }),
    task("Alpha", { key: "twin" }),
    task("Gamma", { key: "self", depends_on: ["self"] }),
    task("Delta", { key: "A", depends_on: [1, "TASK-9", "nobody"] }),
    task("Epsilon", { key: "7" }),
  ]);
  assert.deepEqual(findings(report), [
    [],
    ["cycle depends_on"],
    ["duplicate summary"],
    ["cycle depends_on"],
    ["invalid depends_on", "invalid depends_on", "invalid depends_on", "invalid key"],
    ["invalid key"],
  ]);
  assert.match(report.tasks[1].findings[0].message, /b → a → b/);
  assert.equal(count(workspace), 1);
});

Deno.test("links a task to the one it fixes, and asks when there are several", async () => {
  using workspace = await Workspace.create();
  await batch(workspace, 0, [task("First"), task("Second")]);
  const description = "Fixes TASK-1. Retro follow up from task-2.";
  const report = await batch(workspace, 2, [task("A", { description }), task("B fixes TASK-1 and TASK-2")]);
  for (const row of report.tasks) assert.deepEqual(row.findings[0].candidates, [1, 2]);

  await batch(workspace, 0, [
    task("Chosen", { description, fixes_task_id: "TASK-2" }),
    task("Declined", { description, fixes_task_id: "none" }),
    task("Found", { description: "Follow-up from TASK-1; fixes TASK-99; see TASK-2.", fixes_task_id: null }),
    task("Mentioned", { description: "It prefixes TASK-1, and fixes TASK-3." }),
  ]);
  assert.deepEqual(workspace.sql("SELECT fixes_task_id FROM tasks WHERE id > 2").flat(), [2, null, 1, null]);
});

Deno.test("a failure halfway leaves nothing behind", async () => {
  using workspace = await Workspace.create();
  workspace.sql("CREATE TRIGGER frozen BEFORE INSERT ON task_dependencies BEGIN SELECT RAISE(ABORT, 'frozen'); END");
  workspace.write("tasks.json", JSON.stringify([task("One", { key: "one" }), task("Two", { depends_on: ["one"] })]));
  assert.match(await workspace.fails(2, "task-batch", "--file", "tasks.json"), /frozen/);
  assert.equal(count(workspace), 0);
});

Deno.test("reads a file however it was saved, and explains input that is no batch", async () => {
  using workspace = await Workspace.create();
  for (const bytes of Object.values(savedForms(JSON.stringify([task("Añadir página")], null, 2)))) {
    workspace.write("tasks.json", bytes);
    const report = await workspace.json("task-batch", "--check", "--file", "tasks.json");
    assert.equal(report.tasks[0].summary, "Añadir página");
  }
  for (const [stdin, message] of [["", /empty/], ["[\n{,}]", /line 2/], ["{}", /JSON array/]] as const) {
    const result = await workspace.run(["task-batch"], { stdin });
    assert.equal(result.code, 2);
    assert.match(result.stderr, message);
  }
  assert.match((await workspace.run(["task-batch"], { terminal: [] })).stderr, /No tasks were given/);
});

Deno.test("a terminal gets a readable report in which users' text is harmless", async () => {
  using workspace = await Workspace.create();
  workspace.write(
    "tasks.json",
    JSON.stringify([task("Red\n\x1b[31m", { key: "r" }), task("B", { depends_on: ["r"] })]),
  );
  const { stdout } = await workspace.run(["task-batch", "--file", "tasks.json"], { terminal: [] });
  assert.deepEqual(stdout.trimEnd().split("\n"), [
    "1. created TASK-1: Red \\u001b[31m",
    "2. created TASK-2: B",
    "   depends on TASK-1 (blocks)",
    "Created 2 tasks and skipped 0 duplicates.",
  ]);
});
