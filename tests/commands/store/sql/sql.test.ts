import assert from "node:assert/strict";
import { Database } from "../../../../src/platform/sqlite.ts";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

const INSERT_TWO = "INSERT INTO tasks (summary) VALUES ('One'), ('Two')";

function countTasksIn(path: string) {
  using db = new Database(path);
  return db.value("SELECT count(*) FROM tasks");
}

function snapshotsOf(project: Workspace) {
  const names = Array.from(Deno.readDirSync(project.path("tusk/backups")), ({ name }) => name);
  return names.filter((name) => name.endsWith("raw-sql")).map((name) => project.path(`tusk/backups/${name}`));
}

Deno.test("statements and arguments run in order on one connection", async () => {
  using project = await Workspace.create();
  const trigger = "CREATE TEMP TRIGGER t AFTER INSERT ON tasks BEGIN SELECT 1; SELECT ';'; END";
  const printed = await project.ok(`-- first\n${trigger}; ${INSERT_TWO}`, 'SELECT last_insert_rowid(), "text"; -- end');
  assert.equal(printed, "2|text\n");
});

Deno.test("an error stops the rest, and keeps earlier output and writes", async () => {
  using project = await Workspace.create();
  const overflow = "SELECT abs(-9223372036854775807 - column1) FROM (VALUES (0), (1))";
  const { code, stdout, stderr } = await project.run([`${INSERT_TWO}; SELECT 1; ${overflow}; DELETE FROM tasks`]);
  assert.deepEqual([code, stdout], [2, "1\n"]);
  assert.match(stderr, /integer overflow\n.*statement 3 of 4: SELECT abs/);
  assert.equal(await project.ok("SELECT count(*) FROM tasks"), "2\n");
});

Deno.test("a transaction stores all or nothing, and says when it was rolled back", async () => {
  using project = await Workspace.create();
  assert.match(await project.fails(2, `BEGIN; ${INSERT_TWO}`), /left open.*\n.*COMMIT/);
  assert.match(await project.fails(2, `SAVEPOINT s; ${INSERT_TWO}; SELEC 1; RELEASE s`), /was rolled back/);
  assert.equal(await project.ok("SELECT count(*), changes() FROM tasks"), "0|0\n");
  assert.equal(await project.ok(`BEGIN; ${INSERT_TWO}; COMMIT; SELECT count(*) FROM tasks`), "2\n");
});

Deno.test("changes() is that of the last raw write, in this call or an earlier one", async () => {
  using project = await Workspace.create();
  await project.ok(`${INSERT_TWO} RETURNING id`);
  project.configure({ domains: ["api"] });
  await project.ok("regen-triggers");
  assert.equal(await project.ok("SELECT changes()"), "2\n");
  const script = "SELECT changes(); UPDATE tasks SET status = 'Done' WHERE id = 1; SELECT changes()";
  assert.equal(await project.ok(script), "2\n1\n");
  await project.fails(2, "UPDATE tasks SET domain = 'web'");
  assert.equal(await project.ok("SELECT changes()"), "0\n");
});

Deno.test("a config edit binds the very next write", async () => {
  using project = await Workspace.create({ domains: ["api"] });
  await project.ok(INSERT_TWO);
  project.configure({ domains: ["docs"] });
  await project.ok("UPDATE tasks SET domain = 'docs'");
  assert.match(await project.fails(2, "UPDATE tasks SET domain = 'api'"), /one of: docs/);
});

Deno.test("only SQL that destroys is preceded by a snapshot, even inside a transaction", async () => {
  using project = await Workspace.create();
  await project.ok(INSERT_TWO, "SELECT 'DELETE'", "UPDATE tasks SET priority = 'Low'");
  await project.fails(2, "DELETE FROM tasks WHERE nope");
  assert.deepEqual(snapshotsOf(project), []);
  await project.ok("BEGIN; DELETE FROM tasks WHERE id = 1; DELETE FROM tasks; COMMIT");
  assert.deepEqual(snapshotsOf(project).map(countTasksIn), [2]);
  assert.deepEqual(project.sql("SELECT id FROM tasks"), []);
});

Deno.test("a read goes ahead while another connection holds the write lock", async () => {
  using project = await Workspace.create();
  project.configure({ domains: ["edited"] });
  using writer = new Database(project.path("tusk/tasks.db"));
  writer.exec(`BEGIN IMMEDIATE; ${INSERT_TWO}`);
  assert.equal(await project.ok("BEGIN; SELECT count(*), changes() FROM tasks; COMMIT"), "0|0\n");
});

Deno.test("a plain copy of the file is complete while another connection is open", async () => {
  using project = await Workspace.create();
  using other = new Database(project.path("tusk/tasks.db"));
  other.value("SELECT count(*) FROM tasks");
  await project.ok(INSERT_TWO);
  Deno.copyFileSync(project.path("tusk/tasks.db"), project.path("copy.db"));
  assert.equal(countTasksIn(project.path("copy.db")), 2);
});

Deno.test("-readonly refuses a write", async () => {
  using project = await Workspace.create();
  assert.match(await project.fails(2, "-readonly", INSERT_TWO), /-readonly/);
  assert.equal(await project.ok("-readonly", "-bail", "-batch", "SELECT count(*) FROM tasks"), "0\n");
});

Deno.test("SQL is read from standard input or a file, however it was saved", async () => {
  using project = await Workspace.create();
  for (const [form, bytes] of Object.entries(savedForms(".headers on\n-- note\nSELECT 'é' AS a;\n"))) {
    assert.equal((await project.run(["-list"], { stdin: bytes })).stdout, "a\né\n", form);
    project.write("query.sql", bytes);
    assert.equal(await project.ok("sql", "--sql-file", "query.sql"), "a\né\n", form);
  }
  assert.match(await project.fails(2, "-json"), /no SQL/);
  assert.match((await project.run(["-json"], { terminal: [], stdin: "SELECT 1" })).stderr, /no SQL.*\n.*tusk shell/);
});

Deno.test("errors say how to mend the SQL", async () => {
  using project = await Workspace.create();
  const expected: [string, RegExp][] = [
    ["SELECT t.sumary FROM Tasks t", /tasks has: id, summary, .*\nhint: Did you mean summary\?/],
    ["INSERT INTO pillars (claim) VALUES (1)", /pillars has: id, name, core_claim/],
    ["SELECT * FROM criteria", /Did you mean .*criteria.*tusk \.tables/],
    ["SELECT 'it's'", /sql-quote/],
    ["VACUUM", /VACUUM opens a second database file/],
    ["ATTACH 'other.db' AS other", /TUSK_DB/],
  ];
  for (const [sql, message] of expected) assert.match(await project.fails(2, sql), message);
});

Deno.test("sql-quote makes any argument a string that SQL reads back", async () => {
  using project = await Workspace.create();
  assert.equal(await project.ok("sql-quote", "O'Neil"), "'O''Neil'");
  for (const text of ["", "-x", "--help", "-h", "--", "--json", "--text=a", "help", "a\n'; DROP TABLE tasks; --"]) {
    assert.equal(await project.ok(`SELECT ${await project.ok("sql-quote", text)}`), `${text}\n`);
  }
  assert.match(await project.ok("help", "sql-quote"), /Usage:\n {2}tusk sql-quote/);
});
