import assert from "node:assert/strict";
import * as fc from "fast-check";
import { adoptPythonDatabase } from "../../../../src/core/store/legacy/adopt.ts";
import { describeTable, listObjects } from "../../../../src/core/store/legacy/catalog.ts";
import { BASELINE } from "../../../../src/core/store/migrations.ts";
import { Database, quoteName, quoteText } from "../../../../src/platform/sqlite.ts";
import { OLD_TASKS } from "../../../support/old-database.ts";
import { seeded } from "../../../support/property.ts";

function adopted(sql: string) {
  const db = new Database(":memory:");
  db.exec(`PRAGMA foreign_keys = OFF; ${sql}`);
  const warnings = db.write(() => adoptPythonDatabase(db, BASELINE.sql)).join("\n");
  db.exec("PRAGMA foreign_keys = ON");
  assert.equal(db.value("PRAGMA integrity_check"), "ok");
  const rows = (query: string) => db.all<object>(query).map((row) => Object.values(row));
  return { db, warnings, rows, [Symbol.dispose]: () => db.close() };
}

function shapeOf(db: Database) {
  const objects = listObjects(db).sort((first, second) => first.name.localeCompare(second.name));
  return objects.map((object) => object.type === "table" ? describeTable(db, object) : object);
}

Deno.test("the oldest file comes out in the shape of a new one", () => {
  using old = adopted(`${OLD_TASKS}
    CREATE TABLE Code_Reviews (TASK_ID INTEGER NOT NULL, status TEXT CHECK (status IN ('pending')));
    INSERT INTO code_reviews VALUES (2, 'pending');
    CREATE INDEX idx_code_reviews_task_id ON code_reviews(task_id);
    CREATE VIEW v_ready_tasks AS SELECT id FROM tasks;
    CREATE TRIGGER validate_state BEFORE INSERT ON tasks
    BEGIN SELECT RAISE(ABORT, 'Invalid status. Must be one of: Open'); END`);
  using fresh = new Database(":memory:");
  fresh.exec(BASELINE.sql);
  assert.deepEqual(shapeOf(old.db), shapeOf(fresh));
  assert.equal(old.warnings, "");
  assert.deepEqual(old.rows("SELECT id, task_id, review_pass, created_at FROM code_reviews"), [[1, 2, 1, null]]);
  assert.deepEqual(old.rows("SELECT * FROM task_status_transitions"), []);
});

Deno.test("ids of deleted rows are not used again, even in a table left empty", () => {
  using old = adopted(`${OLD_TASKS}
    DELETE FROM tasks WHERE id = 2;
    CREATE TABLE conventions (id INTEGER PRIMARY KEY AUTOINCREMENT, text TEXT NOT NULL);
    INSERT INTO conventions VALUES (7, 'Gone'); DELETE FROM conventions`);
  assert.equal(old.db.insert("tasks", { summary: "New" }), 3);
  assert.equal(old.db.insert("conventions", { text: "New" }), 8);
});

Deno.test("users' tables, columns, indexes, views and triggers go on working", () => {
  using old = adopted(`${OLD_TASKS}
    ALTER TABLE tasks ADD COLUMN "story, points" INTEGER NOT NULL DEFAULT 3 /* ), */ CHECK ("story, points" < 99);
    ALTER TABLE tasks ADD COLUMN loud TEXT AS (upper(summary));
    UPDATE tasks SET "story, points" = 8 WHERE id = 1;
    CREATE TABLE audit (task_id INTEGER REFERENCES tasks (id) ON DELETE CASCADE, raw BLOB);
    INSERT INTO audit VALUES (2, x'00ff');
    CREATE UNIQUE INDEX idx_tasks_summary ON tasks (summary);
    CREATE VIEW v_ready_tasks AS SELECT * FROM tasks;
    CREATE VIEW big AS SELECT loud FROM v_ready_tasks WHERE "story, points" > 5;
    CREATE VIEW long_broken AS SELECT * FROM no_such_table;
    CREATE TRIGGER validate_mine AFTER INSERT ON tasks BEGIN INSERT INTO audit (task_id) VALUES (NEW.id); END`);
  assert.deepEqual(old.rows("SELECT * FROM big"), [["FIRST"]]);
  assert.deepEqual(old.rows("SELECT task_id, hex(raw) FROM audit"), [[2, "00FF"]]);
  assert.throws(() => old.db.insert("tasks", { summary: "First" }), /UNIQUE/);
  assert.throws(() => old.db.insert("tasks", { "summary": "Huge", "story, points": 100 }), /CHECK/);
  const id = old.db.insert("tasks", { summary: "Third" });
  old.db.run("DELETE FROM tasks WHERE id = 2");
  assert.deepEqual(old.rows(`SELECT id, "story, points" FROM audit JOIN tasks ON id = task_id`), [[id, 3]]);
  assert.deepEqual(old.rows("SELECT count(*) FROM audit"), [[1]]);
});

Deno.test("an unknown column cannot stop tusk from adding rows, and keeps its table constraint", () => {
  using old = adopted(`${OLD_TASKS}
    CREATE TABLE conventions (id INTEGER PRIMARY KEY, text TEXT NOT NULL, team TEXT NOT NULL, UNIQUE (team));
    INSERT INTO conventions VALUES (1, 'Old', 'web')`);
  old.db.insert("conventions", { text: "New" });
  assert.deepEqual(old.rows("SELECT team FROM conventions ORDER BY id"), [["web"], [null]]);
  assert.throws(() => old.db.insert("conventions", { text: "Again", team: "web" }), /UNIQUE/);
});

Deno.test("a user's table with a name that tusk now takes is renamed, and their view follows", () => {
  using old = adopted(`${OLD_TASKS}
    CREATE TABLE plans (quarter TEXT); INSERT INTO plans VALUES ('Q3'); CREATE VIEW roadmap AS SELECT * FROM plans`);
  assert.match(old.warnings, /now called plans_before_upgrade/);
  assert.deepEqual(old.rows("SELECT * FROM roadmap"), [["Q3"]]);
  assert.deepEqual(old.rows("SELECT monthly_cost_dollars FROM plans"), []);
});

Deno.test("a file without is_deferred takes it from the summary, and one with it keeps it", () => {
  const prefixed = `${OLD_TASKS} UPDATE tasks SET summary = '[Deferred] Later' WHERE id = 2;`;
  using without = adopted(prefixed);
  assert.deepEqual(without.db.column("SELECT is_deferred FROM tasks ORDER BY id"), [0, 1]);
  using stored = adopted(
    `${prefixed} ALTER TABLE tasks ADD is_deferred INTEGER; UPDATE tasks SET is_deferred = id = 1`,
  );
  assert.deepEqual(stored.db.column("SELECT is_deferred FROM tasks ORDER BY id"), [1, 0]);
});

Deno.test("pending comments become open ones, and can be deferred", () => {
  using old = adopted(`${OLD_TASKS}
    CREATE TABLE code_reviews (id INTEGER PRIMARY KEY, task_id INTEGER); INSERT INTO code_reviews VALUES (1, 1);
    CREATE TABLE review_comments (id INTEGER PRIMARY KEY, review_id INTEGER, comment TEXT,
      resolution TEXT NOT NULL DEFAULT 'pending' CHECK (resolution IN ('pending', 'fixed')));
    INSERT INTO review_comments VALUES (1, 1, 'Open', 'pending'), (2, 1, 'Shut', 'fixed')`);
  assert.deepEqual(old.db.column("SELECT resolution FROM review_comments"), [null, "fixed"]);
  assert.ok(old.db.update("review_comments", 1, { resolution: "deferred" }));
  assert.throws(() => old.db.update("review_comments", 1, { resolution: "pending" }), /CHECK/);
});

Deno.test("only a task's newest open session stays open", () => {
  using old = adopted(`${OLD_TASKS}
    CREATE TABLE task_sessions (id INTEGER PRIMARY KEY, task_id INTEGER, started_at TEXT, ended_at TEXT);
    INSERT INTO task_sessions (task_id, started_at) VALUES (1, '2026-01-01'), (1, '2026-01-02'), (2, '2026-01-03')`);
  assert.deepEqual(old.db.column("SELECT ended_at FROM task_sessions ORDER BY id"), ["2026-01-01", null, null]);
  assert.match(old.warnings, /older ones were closed: 1\./);
});

Deno.test("rows that break today's rules are kept and reported", () => {
  using old = adopted(`${OLD_TASKS}
    CREATE TABLE task_dependencies (task_id INTEGER, depends_on_id INTEGER, relationship_type TEXT);
    INSERT INTO task_dependencies VALUES
      (1, 99, 'blocks'), (2, 1, 'related'), (2, 1, 'blocks'), (2, 2, 'contingent'), (NULL, 1, 'blocks')`);
  assert.deepEqual(old.rows("SELECT task_id, depends_on_id, relationship_type FROM task_dependencies"), [
    [1, 99, "blocks"],
    [2, 1, "related"],
    [2, 2, "contingent"],
  ]);
  assert.deepEqual(old.rows("SELECT * FROM task_dependencies_set_aside"), [[2, 1, "blocks"], [null, 1, "blocks"]]);
  for (
    const part of ["relationship_type IN", "task_id <> depends_on_id", "moved 2 rows", "1 row linked to a deleted"]
  ) {
    assert.ok(old.warnings.includes(part), old.warnings);
  }
});

Deno.test("an unknown column keeps any name, default and value", () => {
  const text = fc.array(fc.constantFrom(..."a,()'\"`[] \né", "--", "/*", "*/", "CHECK")).map((parts) => parts.join(""));
  const property = fc.property(text, text, text, (suffix, fallback, value) => {
    const column = quoteName(`x${suffix}`);
    using old = adopted(`${OLD_TASKS}
      ALTER TABLE tasks ADD ${column} TEXT DEFAULT ${quoteText(fallback)};
      UPDATE tasks SET ${column} = ${quoteText(value)}`);
    old.db.insert("tasks", { summary: "New" });
    assert.deepEqual(old.db.column(`SELECT ${column} FROM tasks ORDER BY id`), [value, value, fallback]);
  });
  fc.assert(property, seeded(30));
});
