import assert from "node:assert/strict";
import { locateProject } from "../../../src/core/config/paths.ts";
import { migrate } from "../../../src/core/store/migrate.ts";
import { MIGRATIONS } from "../../../src/core/store/migrations.ts";
import { SCHEMA_VERSION } from "../../../src/core/store/schema-version.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { backups, inParallel, OLD_TASKS, oldProject } from "../../support/old-database.ts";
import { Workspace } from "../../support/workspace.ts";

const bytesOf = (workspace: Workspace) => Deno.readFileSync(workspace.path("tusk/tasks.db"));

async function migrateWith(workspace: Workspace, sql: string) {
  using db = new Database(workspace.path("tusk/tasks.db"));
  const surroundings = { paths: locateProject(workspace.root), report: { note() {}, warn() {} } };
  await migrate(db, surroundings, [...MIGRATIONS, { version: SCHEMA_VERSION + 1, sql }]);
  assert.equal(db.value("PRAGMA foreign_keys"), 1);
}

Deno.test("the list of migrations is the schema folder, and ends at the present version", () => {
  const folder = `${import.meta.dirname}/../../../schema`;
  const files = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  const expected = files.map((name) => ({ version: parseInt(name), sql: Deno.readTextFileSync(`${folder}/${name}`) }));
  assert.deepEqual(MIGRATIONS, expected);
  assert.equal(MIGRATIONS.at(-1)?.version, SCHEMA_VERSION);
});

Deno.test("a new database is current, in WAL mode, and needs no backup", async () => {
  using workspace = await Workspace.create();
  assert.deepEqual(workspace.sql("PRAGMA user_version"), [[SCHEMA_VERSION]]);
  assert.deepEqual(workspace.sql("PRAGMA journal_mode"), [["wal"]]);
  assert.deepEqual(backups(workspace), []);
});

Deno.test("an upgrade is backed up even with snapshots off, says so, and happens once", async () => {
  using workspace = oldProject(3, OLD_TASKS);
  const env = { TUSK_NO_BACKUP: "1" };
  const { code, stderr } = await workspace.run(["migrate"], { env });
  assert.equal(code, 0);
  const [backup, ...others] = backups(workspace);
  assert.deepEqual(others, []);
  assert.match(stderr, /Upgraded .* from schema version 3 to/);
  assert.ok(stderr.includes(workspace.path(`tusk/backups/${backup}`)));
  using saved = new Database(workspace.path(`tusk/backups/${backup}`));
  assert.equal(saved.value("PRAGMA user_version"), 3);
  assert.deepEqual(saved.column("SELECT summary FROM tasks"), ["First", "Second"]);
  assert.equal((await workspace.run(["migrate"], { env })).stderr, "");
});

Deno.test("of several processes that meet an old file, one upgrades it", async () => {
  using workspace = oldProject(0, `${OLD_TASKS}; PRAGMA journal_mode = DELETE`);
  const runs = await inParallel(workspace, 5, "migrate");
  for (const { code, stderr } of runs) assert.equal(code, 0, stderr);
  assert.equal(runs.filter(({ stderr }) => stderr.includes("Upgraded")).length, 1);
  assert.equal(backups(workspace).filter((name) => !name.endsWith("-daily")).length, 1);
  assert.deepEqual(workspace.sql("SELECT summary FROM tasks"), [["First"], ["Second"]]);
});

Deno.test("a failed upgrade leaves the database and the config as they were", async () => {
  const config = '{"statuses": ["To Do"], "priorities": ["Medium"], "closed_reasons": ["completed"]}';
  using workspace = oldProject(20, `${OLD_TASKS}; CREATE VIEW plans AS SELECT 1`, config);
  const before = bytesOf(workspace);
  assert.match(await workspace.fails(1, "migrate"), /Could not upgrade .* plans already exists/);
  assert.deepEqual(bytesOf(workspace), before);
  assert.equal(workspace.read("tusk/config.json"), config);
  assert.deepEqual(backups(workspace), []);
});

Deno.test("nothing is upgraded without a backup or with a bad config", async () => {
  using workspace = oldProject(20, OLD_TASKS);
  workspace.write("tusk/backups", "a file in the way");
  assert.match(await workspace.fails(1, "migrate"), /Could not save a copy/);
  workspace.write("tusk/config.json", '{"domains": "api"}');
  assert.match(await workspace.fails(1, "migrate"), /domains: expected array/);
  assert.deepEqual(workspace.sql("PRAGMA user_version"), [[20]]);
});

for (const version of [88, 1000, SCHEMA_VERSION + 1]) {
  Deno.test(`schema version ${version} is refused and left untouched`, async () => {
    using workspace = oldProject(version, OLD_TASKS);
    const before = bytesOf(workspace);
    assert.match(await workspace.fails(1, "migrate"), new RegExp(`has schema version ${version},[^]*newer tusk`));
    assert.deepEqual(bytesOf(workspace), before);
    assert.deepEqual(backups(workspace), []);
  });
}

Deno.test("another program's database is refused and left untouched", async () => {
  for (const sql of ["CREATE TABLE recipes (name)", "CREATE TABLE tasks (id, title, done)"]) {
    using workspace = oldProject(0, `${sql}; PRAGMA journal_mode = DELETE`);
    const before = bytesOf(workspace);
    assert.match(await workspace.fails(1, "migrate"), /not a tusk database/);
    assert.deepEqual(bytesOf(workspace), before);
  }
});

Deno.test("later migrations run on our own files and on the Python tusk's alike", async () => {
  using ours = await Workspace.create();
  using old = oldProject(62, OLD_TASKS);
  for (const workspace of [ours, old]) {
    await migrateWith(workspace, "ALTER TABLE tasks ADD COLUMN colour TEXT");
    assert.deepEqual(workspace.sql("SELECT count(colour) FROM v_ready_tasks"), [[0]]);
    assert.deepEqual(workspace.sql("PRAGMA user_version"), [[SCHEMA_VERSION + 1]]);
    assert.match(backups(workspace).join(), /upgrade-from-\d+$/);
  }
});

Deno.test("a later migration that fails undoes the earlier ones too", async () => {
  using workspace = oldProject(62, OLD_TASKS);
  const before = bytesOf(workspace);
  await assert.rejects(migrateWith(workspace, "DELETE FROM tasks; SELECT nonsense"), /Could not upgrade/);
  assert.deepEqual(bytesOf(workspace), before);
});

/** Upgrades a file of the Python tusk, calling `atCommit` just before the commit that stamps the new version. */
async function migrateWatching(workspace: Workspace, atCommit: () => void) {
  using db = new Database(workspace.path("tusk/tasks.db"));
  const exec = db.exec.bind(db);
  db.exec = (sql) => {
    if (sql === "COMMIT" && db.value("PRAGMA user_version") === SCHEMA_VERSION) atCommit();
    exec(sql);
  };
  await migrate(db, { paths: locateProject(workspace.root), report: { note() {}, warn() {} } });
}

Deno.test("the config is upgraded by the time the new database can be seen", async () => {
  using workspace = oldProject(20, OLD_TASKS, '{"agents": ["backend"]}');
  let agents;
  await migrateWatching(workspace, () => agents = JSON.parse(workspace.read("tusk/config.json")).agents);
  assert.deepEqual(agents, { backend: "" });
});

Deno.test("a commit that fails puts the old config back, byte for byte", async () => {
  const config = new TextEncoder().encode('\uFEFF{"agents": ["backend"]}\r\n');
  using workspace = oldProject(20, OLD_TASKS, config);
  await assert.rejects(migrateWatching(workspace, () => assert.fail("no room")), /no room/);
  assert.deepEqual(Deno.readFileSync(workspace.path("tusk/config.json")), config);
  assert.deepEqual(workspace.sql("PRAGMA user_version"), [[20]]);
});
