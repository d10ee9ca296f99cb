import assert from "node:assert/strict";
import { Database } from "../../../src/platform/sqlite.ts";
import { Workspace } from "../../support/workspace.ts";

function add(workspace, summary, description = null, status = "To Do") {
  const insert = "INSERT INTO tasks (summary, description, status) VALUES (?, ?, ?) RETURNING id";
  return workspace.sql(insert, summary, description, status)[0][0];
}

async function found(workspace, ...args) {
  return (await workspace.json("search", ...args)).results.map((hit) => hit.id);
}

Deno.test("search covers every field of rows written by raw SQL, and ranks the summary first", async () => {
  using workspace = await Workspace.create();
  add(workspace, "Tidy", `${"Some café filler. ".repeat(30)}The webhook is\nslow. ${"More filler. ".repeat(30)}`);
  for (const summary of ["Second", "Third", "Retry the webhook", "Unrelated"]) add(workspace, summary);
  workspace.sql("INSERT INTO acceptance_criteria (task_id, criterion) VALUES (2, 'Webhooks are signed')");
  workspace.sql("INSERT INTO task_progress (task_id, next_steps) VALUES (3, 'Mock the webhook')");
  const { results, total } = await workspace.json("search", "webhook");
  assert.equal(total, 4);
  assert.equal(results[0].id, 4);
  const byId = results.toSorted((a, b) => a.id - b.id);
  assert.deepEqual(byId.map((hit) => hit.field), ["description", "criteria", "progress", "summary"]);
  assert.match(byId[0].snippet, /^….{10,40}webhook is slow\..*…$/);

  workspace.sql("UPDATE tasks SET description = CAST('a zebra' AS BLOB) WHERE id = 5");
  assert.deepEqual(await found(workspace, "zebra"), [5]);
});

Deno.test("search wants every word, and else gives the closest with what they lack", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["Timeout on login", "Login timeout too short", "Login page"]) add(workspace, summary);
  assert.deepEqual(await found(workspace, '"login timeout"'), [2, 1]);
  const { results } = await workspace.json("search", "the", "login", "page", "zebra");
  assert.deepEqual(results.map((hit) => [hit.id, hit.missing]), [[3, ["zebra"]]]);
  assert.deepEqual(await workspace.json("search", "zebra"), { results: [], total: 0, truncated: false });
});

Deno.test("search takes the filters of task-list, and a cut list gives the total", async () => {
  using workspace = await Workspace.create();
  for (const status of ["To Do", "In Progress", "Done"]) add(workspace, "Cache \x1b[2J", null, status);
  assert.deepEqual(await found(workspace, "cache"), [1, 2]);
  assert.deepEqual(await found(workspace, "cache", "--status", "done"), [3]);
  const cut = await workspace.json("search", "cache", "--all", "--limit", 1);
  assert.deepEqual([cut.results.length, cut.total, cut.truncated], [1, 3, true]);
  const { stdout } = await workspace.run(["search", "cache", "--limit", 1], { terminal: [] });
  assert.equal(stdout, "TASK-1  [To Do]  Cache \\u001b[2J\n\nShowing 1 of 2. Use --limit 2 to see all.\n");
});

Deno.test("search refuses a blank query, takes a flag's name after --, and runs beside a writer", async () => {
  using workspace = await Workspace.create();
  add(workspace, "Add --dry-run");
  assert.match(await workspace.fails(2, "search", " "), /query is blank/);
  using writer = new Database(workspace.path("tusk/tasks.db"));
  writer.exec("BEGIN IMMEDIATE");
  assert.deepEqual(await found(workspace, "--", "--dry-run"), [1]);
});
