import assert from "node:assert/strict";
import * as fc from "fast-check";
import { locateProject } from "../../../src/core/config/paths.ts";
import { MIGRATIONS } from "../../../src/core/store/migrations.ts";
import { openProject } from "../../../src/core/store/open.ts";
import { withoutHistory } from "../../../src/core/store/recorder.ts";
import { RECORDED_TABLES } from "../../../src/core/store/tables/recorded-tables.ts";
import { OLD_TASKS, oldProject } from "../../support/old-database.ts";
import { seededSample } from "../../support/property.ts";
import { Workspace } from "../../support/workspace.ts";

async function withTasks(count: number) {
  const workspace = await Workspace.create();
  for (let n = 1; n <= count; n++) await workspace.task(`Task ${n}`);
  return workspace;
}

/** The recorded tables, less updated_at, which a command may touch without leaving a record. */
function state(workspace: Workspace) {
  return [...RECORDED_TABLES].map(([table, { columns }]) => {
    const quoted = Object.keys(columns).filter((column) => column !== "updated_at").map((column) => `quote(${column})`);
    return workspace.sql(`SELECT ${quoted} FROM ${table} ORDER BY 1, 2`);
  });
}

function open(workspace: Workspace, command: string) {
  const report = { note() {}, warn() {} };
  return openProject({ paths: locateProject(workspace.root), report, writes: true, author: { command, actor: null } });
}

Deno.test("history says who changed which columns, and leaves out a bare rescore", async () => {
  using workspace = await withTasks(2);
  await workspace.run(["task-update", 1, "--priority", "High"], { env: { USER: "dev" } });
  await workspace.run(["task-start", 1, "--agent", "backend"], { env: { CLAUDECODE: "1" } });
  await workspace.run(["UPDATE tasks SET summary = 'It''s' WHERE id = 1"], { env: { CLAUDECODE: "1", USER: "dev" } });
  await workspace.ok("UPDATE tasks SET priority_score = 1");
  const steps = await workspace.json("history", 1);
  assert.deepEqual(steps.map((step: { actor: string }) => step.actor), ["claude", "backend", "dev", null]);
  assert.deepEqual(steps[0].changes[0].fields, { summary: { old: "Task 1", new: "It's" } });
  assert.equal(steps[2].command, "tusk task-update 1 --priority High");
  assert.match((await workspace.run(["history"], { terminal: [] })).stdout, /task 1: priority "Medium" → "High"/);
  await workspace.fails(2, "history", 99);
});

Deno.test("changes() and last_insert_rowid() keep their meaning", async () => {
  using workspace = await withTasks(2);
  const sql = "INSERT INTO tasks (id, summary) VALUES (70, 'a'), (71, 'b'); SELECT changes(), last_insert_rowid()";
  assert.equal((await workspace.ok(sql)).trim(), "2|71");
});

Deno.test("a change from outside is not credited to a running command, whose transactions are one step", async () => {
  using workspace = await withTasks(2);
  const project = await open(workspace, "long");
  using db = project.db;
  db.run("UPDATE tasks SET summary = 'first' WHERE id = 1");
  workspace.sql("UPDATE acceptance_criteria SET criterion = 'outside'");
  db.run("UPDATE tasks SET summary = 'second' WHERE id = 1");
  const [outside, long] = await workspace.json("history");
  assert.deepEqual([outside.command, outside.changes.length, long.command, long.changes.length], [null, 2, "long", 2]);
  assert.match((await workspace.json("undo")).notes[0], /outside tusk stays/);
  assert.deepEqual(workspace.sql("SELECT summary FROM tasks WHERE id = 1"), [["Task 1"]]);
  assert.match(await workspace.fails(2, "undo"), /criterion 2 of task 2 has changed since \(criterion\)/);
  await workspace.ok("undo", "--step", outside.id);
  await workspace.ok("undo");
  assert.deepEqual(workspace.sql("SELECT id FROM tasks"), [[1]]);
});

Deno.test("each line of the shell is a step of its own", async () => {
  using workspace = await withTasks(1);
  await workspace.run(["shell"], { terminal: ["UPDATE tasks SET summary = 'a';", "UPDATE tasks SET summary = 'b';"] });
  assert.match((await workspace.json("undo")).step.command, /^tusk shell: UPDATE tasks SET summary = 'b'/);
  assert.deepEqual(workspace.sql("SELECT summary FROM tasks"), [["a"]]);
});

Deno.test("undo refuses to lose other rows, a replaced row or a user's column, and to make a cycle", async () => {
  using workspace = await withTasks(2);
  workspace.sql("INSERT INTO task_progress (task_id, note) VALUES (2, 'keep')");
  assert.match(await workspace.fails(2, "undo", "--dry-run"), /task 2 has 1 row in task_progress/);
  workspace.sql("ALTER TABLE acceptance_criteria ADD COLUMN owner TEXT");
  workspace.sql("UPDATE acceptance_criteria SET owner = 'qa'");
  assert.match(await workspace.fails(2, "undo"), /your own column owner/);
  await workspace.ok("deps", "add", 1, 2);
  await workspace.ok("deps", "remove", 1, 2);
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (2, 1)");
  const before = state(workspace);
  assert.match(await workspace.fails(2, "undo"), /cycle: #1 → #2 → #1/);
  assert.deepEqual(state(workspace), before);
  await workspace.ok("REPLACE INTO tasks (id, summary) VALUES (1, 'Over')");
  assert.match(await workspace.fails(2, "undo"), /overwritten by REPLACE[^]*raw-sql/);
});

Deno.test("undo keeps sessions in step with status, and goes further back each time", async () => {
  using workspace = await withTasks(1);
  await workspace.ok("task-start", 1);
  assert.equal((await workspace.json("undo", "--dry-run")).dry_run, true);
  assert.deepEqual(workspace.sql("SELECT status FROM tasks"), [["In Progress"]]);
  assert.match((await workspace.json("undo")).notes.join(), /removed.*Git is not touched/);
  await workspace.ok("undo");
  assert.deepEqual(state(workspace), [...RECORDED_TABLES].map(() => []));
  assert.match(await workspace.fails(2, "undo"), /no command to undo/);

  await workspace.ok("task-done", await workspace.task("Again"), "--reason", "wont_do");
  await workspace.ok("task-reopen", 2, "--force");
  workspace.sql("INSERT INTO task_sessions (task_id, started_at, tokens_in) VALUES (2, datetime('now'), 5)");
  await workspace.ok("undo");
  assert.deepEqual(workspace.sql("SELECT status, ended_at NOTNULL FROM tasks, task_sessions"), [["Done", 1]]);
});

Deno.test("undo never makes an untrusted spec trusted", async () => {
  using workspace = await withTasks(1);
  await workspace.ok("UPDATE acceptance_criteria SET verification_spec = 'theirs', is_untrusted = 1");
  await workspace.ok("UPDATE acceptance_criteria SET verification_spec = 'mine'");
  await workspace.ok("UPDATE acceptance_criteria SET is_untrusted = 0");
  await workspace.ok("undo", "--step", 3);
  const spec = () => workspace.sql("SELECT verification_spec, is_untrusted FROM acceptance_criteria");
  assert.deepEqual(spec(), [["theirs", 1]]);
  await workspace.ok("undo", "--step", 2);
  assert.deepEqual(spec(), [[null, 1]]);
});

Deno.test("undoing a delete names the snapshot that holds the rest", async () => {
  using workspace = await withTasks(1);
  await workspace.ok("DELETE FROM tasks");
  const { step, notes } = await workspace.json("undo");
  assert.ok(Deno.statSync(step.snapshot).isFile);
  assert.ok(notes[0].startsWith("Not brought back") && notes[0].endsWith(step.snapshot));
});

Deno.test("history is bounded by whole steps, and can be paused for a transaction", async () => {
  using workspace = await withTasks(1);
  const { db, recorder } = await open(workspace, "bulk");
  using _closed = db;
  db.exec("PRAGMA synchronous = OFF");
  withoutHistory(db, () => db.run("UPDATE tasks SET summary = 'quiet'"));
  assert.throws(() => withoutHistory(db, () => assert.fail("stop")), /stop/);
  assert.equal(db.value("SELECT count(*) FROM tusk_steps"), 1);
  const step = (text: string) => {
    recorder.beginStep();
    db.run("UPDATE tasks SET description = ?", text);
  };
  for (let n = 0; n < 1005; n++) step(String(n));
  const counts = ["tusk_steps", "tusk_changes", "tusk_change_values"].map((t) => db.value(`SELECT count(*) FROM ${t}`));
  assert.deepEqual(counts, [1000, 1000, 1000]);
  for (const letter of "abcde") step(letter.repeat(3_000_000));
  assert.equal(db.value("SELECT count(*) FROM tusk_steps"), 3);
  step("f".repeat(8_000_000));
  assert.match(await workspace.fails(2, "undo"), /more than the history keeps/);
});

const VERSION_1002 = MIGRATIONS.filter(({ version }) => version <= 1002).map(({ sql }) => sql).join("\n");
const OLDER_SCHEMAS = { 1002: `${VERSION_1002}; INSERT INTO tasks (summary) VALUES ('First')`, 62: OLD_TASKS };
for (const [version, schema] of Object.entries(OLDER_SCHEMAS)) {
  Deno.test(`a database of version ${version} starts with an empty history, and can undo`, async () => {
    using workspace = oldProject(Number(version), schema);
    assert.deepEqual(await workspace.json("history"), []);
    const before = workspace.sql("SELECT summary FROM tasks");
    await workspace.ok("task-update", 1, "--summary", "Changed");
    await workspace.ok("undo");
    assert.deepEqual(workspace.sql("SELECT summary FROM tasks"), before);
  });
}

Deno.test("any command and then undo restores tasks, criteria and dependencies", async () => {
  const id = fc.integer({ min: 1, max: 3 });
  const command = fc.tuple(id, id, fc.string({ unit: "grapheme", minLength: 1 })).chain(([a, b, text]) =>
    fc.constantFrom<(string | number)[]>(
      ["task-insert", `New ${text}`, "Why", "--criteria", "Works", "--skip-dupe"],
      ["task-update", a, "--summary", `x${text}`, "--priority", "High"],
      ["task-start", a, "--force"],
      ["task-done", a, "--reason", "wont_do"],
      ["task-reopen", a, "--force"],
      ["deps", "add", a, b],
      ["deps", "remove", a, b],
      ["criteria", "add", a, `x${text}`],
      ["criteria", "done", a],
      [`DELETE FROM tasks WHERE id = ${a}`],
      [`UPDATE tasks SET description = x'00ff', assignee = '00${b}', bakeoff_id = 9007199254740993 WHERE id = ${a}`],
      [`UPDATE acceptance_criteria SET cost_dollars = ${a} / 7.0 + ${b}`],
    )
  );
  await fc.assert(
    fc.asyncProperty(fc.array(command, { minLength: 6, maxLength: 12 }), async (commands) => {
      using workspace = await withTasks(3);
      for (const args of commands) {
        await workspace.ok("wsjf");
        const before = state(workspace);
        await workspace.run(args);
        if (String(state(workspace)) === String(before)) continue;
        await workspace.ok("undo");
        assert.deepEqual(state(workspace), before, args.join(" "));
        await workspace.run(args);
      }
    }),
    { ...seededSample(8), endOnFailure: true },
  );
});
