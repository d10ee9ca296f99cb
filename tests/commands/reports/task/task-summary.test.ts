import assert from "node:assert/strict";
import { Workspace } from "../../../support/workspace.ts";

Deno.test("the Markdown summary has every part", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  w.commit("[TASK-1] One", { "a.txt": "1\n2\n" });
  w.commit("[TASK-12] Other", { "b.txt": "1\n" });
  w.commit("[TASK-1] Two", { "a.txt": "1\n" });
  w.sql(`INSERT INTO acceptance_criteria (task_id, criterion, criterion_type, skip_note, is_deferred)
    VALUES (1, 'A', 'test', 'Flaky', 0), (1, 'B', 'manual', NULL, 1)`);
  w.sql(`INSERT INTO task_sessions (task_id, started_at, ended_at, duration_seconds, cost_dollars)
    VALUES (1, '2026-01-01 10:00:00', '2026-01-01 10:04:10', 250, 9)`);
  w.sql("INSERT INTO skill_runs (skill_name, task_id, cost_dollars) VALUES ('tusk', 1, 0.1), ('retro', 1, 0.02341)");
  w.sql("INSERT INTO code_reviews (task_id, status) VALUES (1, 'superseded')");
  w.sql("INSERT INTO task_status_transitions (task_id, to_status) VALUES (1, 'To Do')");
  w.sql("UPDATE tasks SET status = 'Done', closed_reason = 'completed', closed_at = '2026-01-01 11:05:00'");
  assert.deepEqual((await w.ok("task-summary", 1, "--format", "markdown")).trimEnd().split("\n"), [
    "## TASK-1 — Add login (Done / completed)",
    "",
    "- **Cost:** $0.1234 across 2 skill runs",
    "- **Duration:** 1h 5m wall / 4m 10s active (1 session)",
    "- **Changes:** 1 file · +2 / −1 lines · 2 commits",
    "- **Criteria:** 3 total (2 manual, 1 automated) · 1 skip-verify · 1 deferred",
    "- **Review passes:** 1 · **Reopened:** 1×",
  ]);
  await w.fails(1, "task-summary", 9);
});

Deno.test("a cost that was not measured is never shown as $0", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  const costLine = async () => /Cost:\*\* (.*)/.exec(await w.ok("task-summary", 1, "--format", "markdown"))?.[1];
  const addRun = (cost: number | null, model: string | null) =>
    w.sql("INSERT INTO skill_runs (skill_name, task_id, cost_dollars, model) VALUES ('tusk', 1, ?, ?)", cost, model);
  assert.equal(await costLine(), "unknown (no skill runs)");
  addRun(null, null);
  addRun(0, "(unknown)");
  assert.equal(await costLine(), "unknown (2 skill runs, not measured)");
  assert.equal((await w.json("task-summary", 1)).cost.total, null);
  addRun(0.5, "claude-sonnet-4-6");
  assert.equal(await costLine(), "$0.5000 across 3 skill runs (2 not measured)");
});

Deno.test("a rebased commit counts once, a stash not at all, and alike commits each count", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  w.git("checkout", "--quiet", "-b", "work");
  for (const file of ["a.txt", "b.txt"]) {
    w.commit("[TASK-1] More", { [file]: "1\n" });
    w.git("commit", "--quiet", "--amend", "--no-edit", "--date=2026-01-01T00:00:00Z");
  }
  w.git("update-ref", "refs/remotes/origin/work", "work");
  w.git("checkout", "--quiet", "main");
  w.commit("Meanwhile", { "c.txt": "1\n" });
  w.git("rebase", "--quiet", "main", "work");
  w.write("a.txt", "draft");
  w.git("stash", "--quiet");
  const { diff } = await w.json("task-summary", 1);
  assert.deepEqual(diff, { commits: 2, files_changed: 2, lines_added: 2, lines_removed: 0 });

  w.sql("UPDATE tasks SET started_at = datetime('now', '+1 hour')");
  assert.equal((await w.json("task-summary", 1)).diff.commits, 0);
});
