import assert from "node:assert/strict";
import { onBothEngines } from "../../support/team.ts";
import type { Workspace } from "../../support/workspace.ts";

const column = (clone: Workspace, sql: string) => clone.sql(sql).flat();

onBothEngines({
  async "a new clone gets all that describes a task, exactly, and nothing that belongs to one machine"(newTeam) {
    await using team = await newTeam();
    const [a, b] = [await team.outsider({ domains: ["api"] }), await team.outsider({ domains: ["web"] })];
    await a.task("Add 'login'\u2028 `$x` 🦣", "--domain", "api");
    await a.task("Export invoices");
    await a.ok(`
      UPDATE tasks SET parent_id = 2, description = CAST(x'6100ff' AS TEXT), priority = NULL WHERE id = 1;
      UPDATE acceptance_criteria SET verification_result = 'private output';
      INSERT INTO task_labels VALUES (1, 'UI/__proto__');
      INSERT INTO objectives (summary) VALUES ('Launch'); INSERT INTO objective_tasks (objective_id, task_id) VALUES (1, 1);
      INSERT INTO code_reviews (task_id) VALUES (1); INSERT INTO review_comments (review_id, comment) VALUES (1, 'Typo');
      INSERT INTO task_sessions (task_id, started_at, ended_at, cost_dollars, transcript_path, telemetry_status) VALUES
        (1, '2026-01-01 10:00:00', '2026-01-01 11:00:00', 0.1, '/private/path', 'measured'),
        (2, '2026-01-01 10:00:00', '2026-01-01 11:00:00', 2, '/private/other', 'measured');
      INSERT INTO skill_runs (skill_name, task_id) VALUES ('still-running', 1);
      INSERT INTO pillars (name, core_claim) VALUES ('Speed', 'Fast')`);
    await b.ok(
      "INSERT INTO objectives (summary) VALUES ('Other'); INSERT INTO pillars (name, core_claim) VALUES ('Speed', 'Fast')",
    );
    assert.equal((await team.join(a)).pushed, 2);
    assert.partialDeepStrictEqual(await team.join(b), { pulled: 2, pushed: 0, conflicts: [], skipped: [] });

    const tasks = "SELECT id, summary, hex(description), priority, domain, parent_id, created_at FROM tasks";
    assert.deepEqual(b.sql(tasks), a.sql(tasks));
    const related =
      `SELECT label, objectives.summary, comment, (SELECT count(*) FROM pillars), (SELECT count(*) FROM skill_runs)
      FROM task_labels JOIN objective_tasks USING (task_id) JOIN objectives ON objectives.id = objective_id
      JOIN code_reviews review USING (task_id) JOIN review_comments ON review_id = review.id`;
    assert.deepEqual(b.sql(related), [["UI/__proto__", "Launch", "Typo", 1, 0]]);
    assert.equal((await b.json("cost")).cost_dollars, 2.1);
    await team.rewrite((documents) => (assert.doesNotMatch([...documents.values()].join(), /private/), {}));
    assert.doesNotMatch(await b.ok("export"), /tusk_sync/);
    assert.throws(() => b.sql("UPDATE tasks SET domain = 'nope'"), /Invalid domain/);
    await b.fails(2, "undo", "--step", 99);
  },

  async "concurrent changes merge by field, and what cannot stand is reported and kept on the task"(newTeam) {
    await using team = await newTeam();
    const [a, b] = await team.members(2, "One", "Two", "Three", "Four", "Five");
    await a.ok("task-done", 2, "--reason", "wont_do");
    await a.ok(`UPDATE tasks SET description = 'Passwords', priority = 'High' WHERE id = 1;
      DELETE FROM tasks WHERE id IN (3, 5); INSERT INTO task_labels VALUES (1, 'bug'); UPDATE tasks SET parent_id = 1 WHERE id = 4`);
    await a.ok("sync");
    await b.ok("task-update", 1, "--description", "Passkeys");
    await b.ok(
      "UPDATE tasks SET summary = upper(summary) WHERE id IN (2, 3); INSERT INTO task_labels VALUES (1, 'bug')",
    );
    await b.ok("deps", "add", 4, 1);
    await b.ok("deps", "add", 1, 5);
    b.sql("CREATE TABLE mine (task INTEGER REFERENCES tasks ON DELETE CASCADE)");
    b.sql("INSERT INTO mine VALUES (5)");
    delete b.env.TUSK_NO_BACKUP;

    assert.deepEqual((await b.json("sync")).conflicts.map(Object.values).sort(), [
      [1, "description", "Passkeys", "Passwords"],
      [1, "task_dependencies.depends_on_id", null, 5],
      [3, "deletion", "the edited row", "its deletion"],
      [4, "task_dependencies.depends_on_id", null, 1],
    ]);
    assert.deepEqual(await team.settle(), []);
    assert.deepEqual(a.sql("SELECT summary, status, priority FROM tasks"), [
      ["One", "To Do", "High"],
      ["TWO", "Done", "Medium"],
      ["THREE", "To Do", "Medium"],
      ["Four", "To Do", "Medium"],
    ]);
    assert.match(column(a, "SELECT note FROM task_progress WHERE task_id = 1").join(), /in place of "Passwords"/);
    assert.match(await b.ok("backup", "list"), /-sync/);

    // Undo takes back this clone's last command, never what was pulled, and the team follows.
    await b.ok("task-update", 4, "--priority", "Low");
    await a.ok("task-update", 1, "--priority", "Lowest");
    await team.settle();
    await b.ok("undo");
    await a.ok("sync");
    assert.deepEqual(column(a, "SELECT priority FROM tasks WHERE id IN (1, 4)"), ["Lowest", "Medium"]);
    assert.equal(await a.task("Six"), 6);
  },

  async "a backlog that joins is renumbered with its links and history, and its copies are recognised"(newTeam) {
    await using team = await newTeam();
    const [a, b] = [await team.outsider(), await team.outsider()];
    await a.task("Parse");
    await b.task("Deploy");
    await b.task("Announce");
    a.write("in.jsonl", await b.ok("export"));
    await a.ok("import", "in.jsonl");
    await b.task("Paint");
    await b.ok("CREATE TABLE mine (task REFERENCES tasks); INSERT INTO mine VALUES (3)");
    await b.ok("deps", "add", 3, 1);
    await b.ok("task-update", 3, "--priority", "High");
    await team.join(a);
    assert.deepEqual((await team.join(b)).renumbered.map(Object.values).sort(), [[1, 3], [3, 4]]);
    await b.ok("undo");
    await team.settle();
    assert.deepEqual(
      column(a, "SELECT summary || priority FROM tasks"),
      ["Parse", "Announce", "Deploy", "Paint"].map((s) => `${s}Medium`),
    );
    assert.deepEqual([column(a, "SELECT count(*) FROM acceptance_criteria"), column(b, "SELECT * FROM mine")], [[4], [
      4,
    ]]);
    assert.deepEqual(a.sql("SELECT task_id, depends_on_id FROM task_dependencies"), [[4, 3]]);

    // What is deleted while apart comes back, and an id from raw SQL gives way.
    await b.ok("sync", "off");
    await b.ok("DELETE FROM tasks WHERE id = 1; INSERT INTO tasks (summary) VALUES ('Raw')");
    assert.equal(await a.task("Printed"), 5);
    assert.deepEqual((await team.join(b)).renumbered, [{ from: 5, to: 6 }]);
    await team.settle();
    assert.equal(column(a, "SELECT id FROM tasks").length, 6);
  },

  async "a teammate's spec waits for trust, and a stranger's is trusted only one by one, in one clone"(newTeam) {
    await using team = await newTeam();
    const [a, b] = await team.members(2, "Add login");
    const marks = (clone: Workspace) =>
      column(clone, "SELECT is_untrusted FROM acceptance_criteria ORDER BY id").join("");
    await a.ok("criteria", "add", 1, "Mine", "--type", "code", "--spec", "true");
    await a.ok("criteria", "add", 1, "Reported", "--type", "code", "--spec", "false", "--untrusted");
    await team.settle();
    assert.deepEqual([marks(a), marks(b)], ["001", "011"]);

    await a.ok("criteria", "trust", 3);
    await b.ok("criteria", "update", 2, "--text", "Reworded");
    await team.settle();
    assert.deepEqual([marks(a), marks(b)], ["000", "011"]);
    assert.deepEqual(await b.json("sync", "trust"), { trusted_criteria: [2] });

    // A check that passed in one clone does not complete the other check that replaced it.
    await b.ok("criteria", "update", 2, "--spec", "touch ran");
    a.sql("UPDATE acceptance_criteria SET is_completed = 1 WHERE id = 2");
    await a.ok("criteria", "add", 1, "Later", "--type", "code", "--spec", "true");
    await team.settle();
    assert.deepEqual([marks(a), marks(b)], ["0100", "0010"]);
    assert.deepEqual(column(a, "SELECT sum(is_completed) FROM acceptance_criteria"), [0]);

    // SQLite would read this mark as 0.
    await team.rewrite((documents) => ({
      "tasks/1": documents.get("tasks/1").replace(
        '"verification_spec":"true"',
        '"verification_spec":"id","is_untrusted":"0"',
      ),
    }));
    await a.ok("sync");
    assert.equal(marks(a), "0101");
  },
});
