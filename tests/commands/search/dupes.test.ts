import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

function add(workspace: Workspace, summary: string, status = "To Do", domain: string | null = null) {
  workspace.sql("INSERT INTO tasks (summary, status, domain) VALUES (?, ?, ?)", summary, status, domain);
}

async function found(workspace: Workspace, ...args: (string | number)[]) {
  const result = await workspace.run(["dupes", ...args, "--json"]);
  assert.equal(result.code, 1, result.stderr);
  return result.json();
}

Deno.test("check lists matches best first, within the domain, leaving out Done tasks", async () => {
  using workspace = await Workspace.create({ domains: ["api", "web"] });
  add(workspace, "Add rate limiting to the API", "To Do", "api");
  add(workspace, "[Deferred] Add rate limiting to API");
  add(workspace, "Add rate limiting to API", "Done");
  const text = "add rate limiting to API";
  assert.deepEqual((await found(workspace, "check", text)).duplicates, [
    { id: 2, summary: "[Deferred] Add rate limiting to API", domain: null, similarity: 1, match_type: "summary" },
    { id: 1, summary: "Add rate limiting to the API", domain: "api", similarity: 0.896, match_type: "summary" },
  ]);
  assert.match((await workspace.run(["dupes", "check", text, "--domain", "API"])).stdout, /^ID.*\n1 +0\.896 [^\n]*\n$/);
  assert.equal(await workspace.ok("dupes", "check", text, "--domain", "web"), "No duplicates found.\n");
  assert.match(await workspace.fails(2, "dupes", "check", text, "--threshold", "82"), /threshold/);
  assert.match(await workspace.fails(2, "dupes", "check", " "), /blank/);
});

Deno.test("check sees the open criteria of started tasks, and names a task once", async () => {
  using workspace = await Workspace.create();
  const text = "Declined cards show a reason";
  add(workspace, "Checkout", "In Progress");
  add(workspace, "Declined cards show the reason", "In Progress");
  add(workspace, "Not started");
  const rows = [[1, text, 1], [1, `${text} now`, 0], [1, text, 0], [2, text, 0], [3, text, 0]];
  for (const row of rows) {
    workspace.sql("INSERT INTO acceptance_criteria (task_id, criterion, is_completed) VALUES (?, ?, ?)", ...row);
  }
  const { duplicates } = await found(workspace, "check", text);
  assert.equal(duplicates.length, 2);
  assert.partialDeepStrictEqual(duplicates, [
    { id: 1, match_type: "criterion", criterion_id: 3, criterion: text },
    { id: 2, match_type: "summary" },
  ]);
});

Deno.test("scan pairs tasks by status, and similar ranks the others", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["Fix login bug", "Fix logout bug", "[Optional] Fix login bug"]) add(workspace, summary);
  add(workspace, "fix login bug", "In Progress");
  const pairs = async (...flags: string[]) => {
    const rows: { task_a: { id: number }; task_b: { id: number } }[] =
      (await found(workspace, "scan", ...flags)).duplicate_pairs;
    return rows.map((pair) => `${pair.task_a.id}-${pair.task_b.id}`);
  };
  assert.deepEqual(await pairs(), ["1-3", "1-4", "3-4"]);
  assert.deepEqual(await pairs("--status", "to do", "--threshold", "0.7"), ["1-3", "1-2", "2-3"]);
  assert.partialDeepStrictEqual(await found(workspace, "similar", "TASK-1"), {
    target: { id: 1, summary: "Fix login bug" },
    similar: [{ id: 3, similarity: 1 }, { id: 4, similarity: 1 }, { id: 2, similarity: 0.72 }],
  });
  assert.match(await workspace.fails(2, "dupes", "similar", 9), /Task 9 not found/);
});

Deno.test("summaries that raw SQL stored are compared whole: quotes, escapes, emoji and blobs", async () => {
  using w = await Workspace.create();
  const summary = 'Escape "C:\\new" and \u0001 in the 🚀 página';
  w.sql("INSERT INTO tasks (summary) VALUES (?1), (CAST(?1 AS BLOB))", summary);
  const { duplicates } = (await w.run(["dupes", "check", summary, "--json"])).json();
  const match = { summary, domain: null, similarity: 1, match_type: "summary" };
  assert.deepEqual(duplicates, [{ id: 1, ...match }, { id: 2, ...match }]);
});
