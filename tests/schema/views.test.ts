import assert from "node:assert/strict";
import { MIGRATIONS } from "../../src/core/store/migrations.ts";
import { Database } from "../../src/platform/sqlite.ts";

function withRows(rows: string) {
  const db = new Database(":memory:");
  for (const { sql } of MIGRATIONS) db.exec(sql);
  db.exec(`PRAGMA foreign_keys = OFF; ${rows}`);
  return db;
}

const rowsOf = (db: Database, query: string) => db.all<object>(query).map((row) => Object.values(row));

Deno.test("ready, blocked and chain heads follow from one rule", () => {
  using db = withRows(`
    INSERT INTO tasks (id, summary, status) VALUES
      (1, 'Done', 'Done'), (2, 'After a done one', 'To Do'), (3, 'After an open one', 'To Do'),
      (4, 'Contingent', 'To Do'), (5, 'Held from outside', 'To Do'), (6, 'After a missing one', 'To Do'),
      (7, 'Started', 'In Progress');
    INSERT INTO tasks (id, summary, not_before, bakeoff_shadow) VALUES
      (8, 'Not yet', '2999-01-01 00:00:00', 0), (9, 'By now', '2001-01-01T00:00:00Z', 0), (10, 'Shadow', NULL, 1);
    INSERT INTO task_dependencies (task_id, depends_on_id, relationship_type) VALUES
      (2, 1, 'blocks'), (3, 2, 'blocks'), (4, 7, 'contingent'), (6, 99, 'blocks');
    INSERT INTO external_blockers (task_id, description, is_resolved) VALUES (5, 'Legal', 0), (2, 'Past', 1)`);
  assert.deepEqual(db.column("SELECT id FROM v_ready_tasks ORDER BY id"), [2, 4, 9]);
  assert.deepEqual(db.column("SELECT id FROM v_chain_heads ORDER BY id"), [2, 7]);
  assert.deepEqual(rowsOf(db, "SELECT id, block_reason, blocking_summary FROM v_blocked_tasks ORDER BY id"), [
    [3, "dependency", "After a done one"],
    [5, "external_blocker", "Legal"],
    [6, "dependency", "(missing task)"],
  ]);
});

Deno.test("coverage leaves out skipped criteria, and metrics sum the sessions", () => {
  using db = withRows(`
    INSERT INTO tasks (id, summary, status, closed_reason, closed_at) VALUES
      (1, 'A', 'Done', 'completed', '2026-03-16 09:00:00'), (2, 'B', 'Done', 'wont_do', '2026-03-16 09:00:00');
    INSERT INTO acceptance_criteria (task_id, criterion, is_completed, is_deferred) VALUES
      (1, 'Met', 1, 0), (1, 'Open', 0, 0), (1, 'Skipped', 0, 1);
    INSERT INTO task_sessions (task_id, started_at, ended_at, cost_dollars) VALUES (1, '', '', 1.5), (1, '', '', 2)`);
  assert.deepEqual(rowsOf(db, "SELECT * FROM v_criteria_coverage"), [[1, "A", 2, 1, 1], [2, "B", 0, 0, 0]]);
  assert.deepEqual(rowsOf(db, "SELECT session_count, total_cost FROM task_metrics"), [[2, 3.5], [0, null]]);
  assert.deepEqual(rowsOf(db, "SELECT week, task_count, avg_cost FROM v_velocity"), [["2026-W11", 1, 3.5]]);
});

Deno.test("the best ready task is found by index, with no scan of the tasks and no sort", () => {
  using db = withRows("");
  for (const [order, index] of [["", "tasks_by_rank"], ["is_deferred,", "tasks_active_first"]]) {
    const query = `SELECT * FROM v_ready_tasks ORDER BY ${order} priority_score DESC, id LIMIT 1`;
    const plan = db.all<{ detail: string }>(`EXPLAIN QUERY PLAN ${query}`).map(({ detail }) => detail).join("\n");
    assert.match(plan, new RegExp(`USING INDEX ${index}`));
    // Only for a task that has a parent are the holds scanned, once, and then the parents that they hold.
    assert.doesNotMatch(plan, /SCAN (?!(task_dependencies|external_blockers|held|suspect)\b)|AUTOMATIC|TEMP B-TREE/m);
  }
});
