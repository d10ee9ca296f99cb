import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import type { DashboardData } from "../../../src/core/reports/board/data.ts";
import { EVENTS_PER_TASK } from "../../../src/core/reports/board/task-histories.ts";
import { OPENER } from "../../../src/platform/fs/open-file.ts";
import { Workspace } from "../../support/workspace.ts";

async function dataOf(workspace: Workspace): Promise<DashboardData> {
  const page = Deno.readTextFileSync((await workspace.json("dashboard")).path);
  return JSON.parse(/ id="data">(.*?)<\/script>/s.exec(page)?.[1] ?? "");
}

Deno.test("the columns agree with tusk status, and say what holds a task", async () => {
  using workspace = await Workspace.create();
  for (let id = 1; id <= 8; id++) await workspace.task(`Task ${id}`);
  await workspace.ok("deps", "add", 2, 1);
  await workspace.ok("deps", "add", 3, 1, "--type", "contingent");
  await workspace.ok("deps", "add", 8, 1);
  await workspace.ok("blockers", "add", 4, "Legal");
  await workspace.ok("task-start", 6, "--agent", "backend");
  workspace.sql("UPDATE tasks SET not_before = '2999-01-01 00:00:00' WHERE id = 5");
  workspace.sql("UPDATE tasks SET status = 'Done', closed_reason = 'completed', closed_at = datetime() WHERE id = 7");
  workspace.sql("UPDATE tasks SET bakeoff_shadow = 1 WHERE id = 8");

  const { tasks, dependencies, throughput, project } = await dataOf(workspace);
  const status = await workspace.json("status");
  const inColumn = (column: string) => tasks.filter((task) => task.column === column);
  for (const column of ["ready", "in_progress", "blocked"]) {
    assert.deepEqual(inColumn(column).map(({ id }) => id), status[column].tasks.map(({ id }: { id: number }) => id));
  }
  assert.deepEqual(inColumn("done").map(({ id }) => id), [7]);
  assert.deepEqual(
    inColumn("blocked").map(({ id, holds }) => [id, holds[0]?.block_reason]),
    [[2, "dependency"], [4, "external_blocker"], [5, "not_before"]],
  );
  assert.equal(inColumn("in_progress")[0]?.claim?.agent_name, "backend");
  assert.deepEqual(dependencies.map((link) => link.task_id), [2, 3]);
  assert.deepEqual(throughput.map((week) => week.task_count), [0, 0, 0, 0, 0, 0, 0, 1]);
  assert.equal(project, "repo");
});

Deno.test("a task carries its criteria, progress, reviews and cost, and an unknown cost is null", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["Measured", "Unmeasured"]) await workspace.task(summary);
  workspace.sql("UPDATE acceptance_criteria SET is_completed = 1 WHERE id = 1");
  workspace.sql("INSERT INTO task_progress (task_id, next_steps) VALUES (1, 'First'), (1, 'Second')");
  workspace.sql("INSERT INTO code_reviews (id, task_id, status) VALUES (2, 1, 'approved')");
  workspace.sql("INSERT INTO review_comments (review_id, comment) VALUES (2, 'Name it')");
  workspace.sql(`INSERT INTO task_sessions (task_id, started_at, ended_at, cost_dollars, model) VALUES
    (1, '2025-01-01 10:00:00', '2025-01-01 11:00:00', 1.5, 'large'),
    (2, '2025-01-02 10:00:00', '2025-01-02 11:00:00', 0.0, '(unknown)')`);

  const { tasks: [measured, unmeasured], cost } = await dataOf(workspace);
  assert.deepEqual(measured?.criteria.map((row) => [row.criterion, row.is_completed]), [["Done: Measured", true]]);
  assert.deepEqual(measured?.progress.map((row) => row.next_steps), ["Second", "First"]);
  assert.equal(measured?.reviews[0]?.comments[0]?.comment, "Name it");
  assert.deepEqual([measured?.cost_dollars, unmeasured?.cost_dollars, unmeasured?.reviews], [1.5, null, []]);
  assert.deepEqual(cost.by_model.map((sum) => [sum.model, sum.cost_dollars]), [["large", 1.5], [null, null]]);
});

Deno.test("a task's history is its latest events in words, back to before they were recorded", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["Quiet", "Busy"]) await workspace.task(summary);
  workspace.sql(`INSERT INTO task_status_transitions (task_id, from_status, to_status, changed_at)
    VALUES (1, 'Done', 'To Do', '2020-01-01 00:00:00')`);
  await workspace.ok("deps", "add", 2, 1);
  await workspace.ok("task-start", 1);
  for (let edit = 1; edit <= EVENTS_PER_TASK; edit++) await workspace.ok("task-update", 2, "--summary", `Edit ${edit}`);

  const [quiet, busy] = (await dataOf(workspace)).tasks;
  assert.deepEqual(quiet?.history.map((event) => event.changes), [
    ["status: To Do → In Progress"],
    ["dependent #2 added"],
    ["created", "criterion 1 added"],
    ["status: Done → To Do"],
  ]);
  assert.equal(quiet?.history[0]?.command, "tusk task-start 1");
  assert.deepEqual([busy?.history.length, busy?.history_omitted], [EVENTS_PER_TASK, 2]);
  assert.deepEqual(busy?.history[0]?.changes, ["summary: Edit 19 → Edit 20"]);
});

Deno.test("by default the page goes where git ignores it, whatever the project's own ignore file says", async () => {
  using workspace = await Workspace.create();
  workspace.commit("Ignore only the database", { ".gitignore": "tusk/tasks.db*\n" });
  const expected = { path: workspace.path("tusk/dashboard/index.html"), tasks: 0, opened: false };
  assert.deepEqual(await workspace.json("dashboard"), expected);
  assert.deepEqual(await workspace.json("dashboard"), expected);
  assert.equal(workspace.git("status", "--porcelain"), "");
});

Deno.test("--out replaces an earlier page or an empty file, and nothing else", async () => {
  using workspace = await Workspace.create();
  workspace.write("empty.html", "");
  for (const out of ["new/board.html", "new/board.html", "empty.html"]) {
    assert.equal((await workspace.json("dashboard", "--out", out)).path, workspace.path(out));
  }
  Deno.symlinkSync(workspace.path("tusk"), workspace.path("link"));
  for (const out of ["tusk/tasks.db", "tusk/tasks.db-wal", "link/tasks.db-journal"]) {
    assert.match(await workspace.fails(2, "dashboard", "--out", out), /belongs to the task database/);
  }
  assert.match(await workspace.fails(2, "dashboard", "--out", "README.md"), /is not a tusk dashboard/);
  assert.match(await workspace.fails(2, "dashboard", "--out", "new"), /is a folder/);
  assert.match(await workspace.fails(2, "dashboard", "--out", " "), /blank/);
  assert.equal(workspace.read("README.md"), "# Example\n");
  assert.deepEqual(workspace.sql("PRAGMA integrity_check"), [["ok"]]);
});

Deno.test("it opens only from a terminal, and an opener that is missing or fails is a note", async () => {
  using workspace = await Workspace.create();
  const opener = workspace.path(join("bin", OPENER));
  const env = { PATH: dirname(opener) };
  const atTerminal = (...flags: string[]) => workspace.run(["dashboard", ...flags], { env, terminal: [] });

  const missing = await atTerminal();
  assert.equal(missing.code, 0);
  assert.match(missing.stderr, /is not installed/);
  assert.match(missing.stdout, /^Wrote a dashboard of 0 tasks to /);

  workspace.write(join("bin", OPENER), '#!/bin/sh\nprintf "%s\\n" "$1" >> "$0.log"\n');
  Deno.chmodSync(opener, 0o755);
  await workspace.run(["dashboard"], { env });
  await atTerminal("--no-open");
  assert.equal((await atTerminal("--json", "--out", "my $board.html")).json().opened, true);
  assert.equal(Deno.readTextFileSync(`${opener}.log`), `${workspace.path("my $board.html")}\n`);

  workspace.write(join("bin", OPENER), "#!/bin/sh\nexit 3\n");
  assert.match((await atTerminal()).stderr, /exited with status 3/);
});

Deno.test("a page that is written in many pieces has every task once, in order", async () => {
  using workspace = await Workspace.create();
  workspace.sql(`
    WITH RECURSIVE step (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM step WHERE id < 2100)
    INSERT INTO tasks (id, summary, description, priority_score) SELECT id, 'Step ' || id, 'é<' || id, id FROM step`);
  const { tasks } = await dataOf(workspace);
  assert.deepEqual(tasks.map((task) => task.description), Array.from({ length: 2100 }, (_, at) => `é<${2100 - at}`));
});
