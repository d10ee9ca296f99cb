import assert from "node:assert/strict";
import { MIGRATIONS } from "../../../src/core/store/migrations.ts";
import { OLD_TASKS, oldProject } from "../../support/old-database.ts";
import { Workspace } from "../../support/workspace.ts";

const AT_1005 = `${MIGRATIONS.filter(({ version }) => version <= 1005).map(({ sql }) => sql).join("\n")};
  INSERT INTO tasks (summary) VALUES ('First'), ('Second');`;

const OWN = `
  ALTER TABLE tasks ADD COLUMN Parent_Id TEXT;
  UPDATE tasks SET parent_id = 'EPIC-' || id;
  CREATE INDEX tasks_by_parent ON tasks (parent_id);
  CREATE TABLE Task_Labels (task INTEGER REFERENCES tasks, tag TEXT);
  INSERT INTO task_labels VALUES (1, 'wood');
  CREATE VIEW /* mine */ "task_comments" AS SELECT task, tag FROM task_labels;
  CREATE TRIGGER own_write INSTEAD OF INSERT ON task_comments BEGIN INSERT INTO task_labels VALUES (NEW.task, NEW.tag); END;
  CREATE VIEW own_report AS SELECT tag, parent_id AS epic FROM task_comments JOIN tasks ON id = task;
  CREATE VIEW own_broken AS SELECT * FROM long_gone;`;

for (const [version, schema] of [[1005, AT_1005], [20, OLD_TASKS]]) {
  Deno.test(`at version ${version}, what a user made under a name that tusk takes is kept under another`, async () => {
    using w = oldProject(version, schema + OWN);
    const { code, stderr } = await w.run(["migrate"]);
    assert.equal(code, 0, stderr);
    for (const name of ["task_labels", "task_comments", "tasks_by_parent", "parent_id"]) {
      assert.ok(stderr.includes(`now called ${name}_before_upgrade.`), name);
    }
    assert.doesNotMatch(stderr, /needs mending/);
    w.sql("INSERT INTO task_comments_before_upgrade VALUES (2, 'iron')");
    assert.deepEqual(w.sql("SELECT * FROM own_report"), [["wood", "EPIC-1"], ["iron", "EPIC-2"]]);
    assert.deepEqual(w.sql("SELECT count(*) FROM sqlite_schema WHERE name = 'own_broken'"), [[1]]);
    assert.deepEqual(w.sql("SELECT id, parent_id FROM v_ready_tasks ORDER BY id"), [[1, null], [2, null]]);
    assert.deepEqual(w.sql("SELECT label FROM task_labels UNION SELECT body FROM task_comments"), []);
  });
}

Deno.test("a view that a new column makes ambiguous is named", async () => {
  const own = "CREATE TABLE tree (child, parent_id); CREATE VIEW mine AS SELECT parent_id FROM tree, tasks";
  using w = oldProject(1005, AT_1005 + own);
  assert.match((await w.run(["migrate"])).stderr, /Your view mine is kept, but needs mending: ambiguous column/);
});

Deno.test("in an older export too, a user's table and column are kept under the other name", async () => {
  using w = await Workspace.create();
  const lines = [
    { format: "tusk-export", version: 1, schema: 1005 },
    { table: "task_labels", columns: [{ name: "tag", type: "TEXT" }] },
    { table: "task_labels", row: { tag: "wood" } },
    { table: "tasks", columns: ["summary", "parent_id"].map((name) => ({ name, type: "TEXT" })) },
    { table: "tasks", row: { summary: "First", parent_id: "EPIC-1" } },
    { end: true, rows: 2 },
  ];
  const { code, stderr } = await w.run(["import", "-"], {
    stdin: lines.map((line) => JSON.stringify(line)).join("\n"),
  });
  assert.equal(code, 0, stderr);
  const kept = "SELECT tag, parent_id, parent_id_before_upgrade FROM task_labels_before_upgrade, tasks";
  assert.deepEqual(w.sql(kept), [["wood", null, "EPIC-1"]]);
});
