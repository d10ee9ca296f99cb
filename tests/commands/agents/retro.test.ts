import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

function finding(category, ...flags) {
  return ["retro-finding", "add", "--skill-run-id", 1, "--category", category, "--summary", "It's slow", ...flags];
}

Deno.test("a finding is stored as printed, and a bad one is refused", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  assert.match(await w.fails(1, ...finding("A")), /Skill run 1 not found/);
  w.sql("INSERT INTO skill_runs (skill_name) VALUES ('retro')");
  assert.match(await w.fails(1, ...finding("A", "--task-id", 9)), /Task 9 not found/);
  assert.match(await w.fails(1, ...finding(" ")), /category is blank/);
  await w.fails(1, "retro-finding", "add", "--skill-run-id", 1, "--category", "A", "--summary", "");

  const added = await w.json(...finding("A", "--task-id", "TASK-1", "--action-taken", "lint:3"));
  assert.deepEqual(Object.values(added).slice(0, -1), [1, 1, 1, "A", "It's slow", "lint:3"]);
  assert.deepEqual(w.sql("SELECT * FROM retro_findings"), [Object.values(added)]);
});

Deno.test("themes are counted within the window, commonest first", async () => {
  using w = await Workspace.create();
  w.sql("INSERT INTO skill_runs (skill_name) VALUES ('retro')");
  for (const category of "EBCCAA") await w.ok(...finding(category));
  w.sql("UPDATE retro_findings SET created_at = datetime('now', '-31 days') WHERE category = 'E'");
  assert.deepEqual(await w.json("retro-themes", "--min-recurrence", 2), {
    window_days: 30,
    min_recurrence: 2,
    total_findings: 5,
    themes: [{ theme: "A", count: 2 }, { theme: "C", count: 2 }],
  });
  for (const days of [0, 32, 99_999_999]) {
    assert.equal((await w.json("retro-themes", "--window-days", days)).themes.map((t) => t.theme).join(""), "ACBE");
  }
});

Deno.test("signals gather one task's records and no other's", async () => {
  using w = await Workspace.create();
  await w.task("Original");
  await w.task("Mend", "--complexity", "XS", "--criteria", "Unchecked", "--criteria", "Plain");
  await w.task("Mend again");
  w.sql("UPDATE tasks SET fixes_task_id = id - 1 WHERE id > 1");
  await w.ok("task-done", 2, "--reason", "wont_do");
  await w.ok("task-reopen", 2, "--force");
  await w.ok("criteria", "skip", 2, "--reason", "Later");
  w.sql("UPDATE acceptance_criteria SET skip_note = 'No device' WHERE id = 3");
  w.sql("INSERT INTO code_reviews (task_id) VALUES (2), (2), (1)");
  w.sql(
    `INSERT INTO review_comments (review_id, category, severity, comment, resolution) VALUES
     (1, 'suggest', 'minor', ?, NULL), (2, 'suggest', 'minor', 'Rename', 'deferred'),
     (2, 'must_fix', 'major', 'Once', NULL), (3, 'must_fix', 'major', 'Elsewhere', 'deferred')`,
    "é".repeat(81),
  );
  w.sql("INSERT INTO task_sessions (task_id, started_at, ended_at) VALUES (2, ?1, ?1), (2, ?1, ?1)", "2026-01-01");
  w.sql(
    `INSERT INTO tool_call_stats (task_id, session_id, criterion_id, tool_name, call_count, total_cost) VALUES
     (2, 1, NULL, 'Bash', 12, 0.1), (2, 2, NULL, 'Bash', 8, 0.2), (2, 1, NULL, 'Read', 19, 1), (2, NULL, 2, 'Read', 19, 1)`,
  );
  w.sql("INSERT INTO task_progress (task_id, next_steps) VALUES (2, 'First'), (2, ' '), (1, 'Other'), (2, 'Second')");

  const { unconsumed_next_steps, ...signals } = await w.json("retro-signals", "TASK-2");
  assert.deepEqual(unconsumed_next_steps.map(({ next_steps }) => next_steps), ["First", "Second"]);
  assert.deepEqual(signals, {
    task_id: 2,
    complexity: "XS",
    reopen_count: 1,
    rework_chain: {
      fixes: [{ id: 1, summary: "Original", status: "To Do" }],
      fixed_by: [{ id: 3, summary: "Mend again", status: "To Do" }],
    },
    review_themes: [{ category: "suggest", severity: "minor", count: 2, sample: `${"é".repeat(79)}…` }],
    deferred_review_comments: [
      { id: 2, category: "suggest", severity: "minor", file_path: null, deferred_task_id: null, sample: "Rename" },
    ],
    skipped_criteria: [
      { id: 2, criterion: "Done: Mend", is_deferred: 1, skip_note: "Later" },
      { id: 3, criterion: "Unchecked", is_deferred: 0, skip_note: "No device" },
    ],
    tool_call_outliers: [{ tool_name: "Bash", call_count: 20, total_cost: 0.3, threshold: 20, complexity: "XS" }],
    tool_errors: [],
  });
  await w.fails(1, "retro-signals", 9);
});

Deno.test("retro joins signals and themes, by default for the task closed last", async () => {
  using w = await Workspace.create();
  for (const summary of ["One", "Two", "Three"]) await w.task(summary);
  assert.match(await w.fails(1, "retro"), /No task has been closed/);
  await w.fails(1, "retro", 9);
  await w.ok("task-done", 2, "--reason", "wont_do");
  await w.ok("task-done", 1, "--reason", "wont_do");
  await w.ok("task-done", 3, "--reason", "expired");
  const { priorities, task_types, complexity } = await w.json("config");
  assert.deepEqual(await w.json("retro"), {
    task_id: 1,
    signals: await w.json("retro-signals", 1),
    themes: await w.json("retro-themes", "--min-recurrence", 3),
    allowed: { priorities, task_types, complexity },
  });
  assert.equal((await w.json("retro", 2)).task_id, 2);
});

Deno.test("a retro opens with all its material, and ends with all its findings or none", async () => {
  using workspace = await Workspace.create();
  assert.equal((await workspace.json("retro", "begin")).task_id, null);
  await workspace.ok("task-start", await workspace.task("Add login"), "--skill", "tusk");
  await workspace.ok("jot", "tooling", "Slow fixtures");
  await workspace.ok("conventions", "add", "Store UTC");
  const { run_id, jots, conventions, lint_rules } = await workspace.json("retro", "begin", 1);
  assert.deepEqual([jots[0].note, conventions[0].text, lint_rules], ["Slow fixtures", "Store UTC", undefined]);

  const findings = ["One", "Two", "Three"].map((summary) => ({ category: "A", summary, action_taken: "documented" }));
  const finish = (list: object[]) => ["retro", "finish", run_id, "--findings", JSON.stringify(list)];
  await workspace.fails(2, ...finish([...findings, { category: "B", summary: " " }]));
  assert.deepEqual(workspace.sql("SELECT count(*) FROM retro_findings"), [[0]]);
  await workspace.ok(...finish(findings));
  await workspace.ok(...finish(findings));
  assert.deepEqual(workspace.sql("SELECT id FROM skill_runs WHERE ended_at IS NOT NULL"), [[run_id]]);
  assert.deepEqual((await workspace.json("retro", 1)).recurring, findings.toReversed());
});
