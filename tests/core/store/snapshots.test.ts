import assert from "node:assert/strict";
import { basename } from "node:path";
import { locateProject } from "../../../src/core/config/paths.ts";
import { openProject } from "../../../src/core/store/open.ts";
import { takeSnapshot } from "../../../src/core/store/snapshots.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { backups, inParallel } from "../../support/old-database.ts";
import { Workspace } from "../../support/workspace.ts";

function openForReading(workspace: Workspace, snapshots = { enabled: true, retention: 20 }) {
  const report = { note() {}, warn() {} };
  return openProject({ paths: locateProject(workspace.root), report, writes: false, snapshots });
}

function summariesIn(path: string) {
  using db = new Database(path);
  return db.column("SELECT summary FROM tasks");
}

Deno.test("a snapshot holds what is committed, even if it is still in the log", async () => {
  using workspace = await Workspace.create();
  const project = await openForReading(workspace);
  using db = project.db;
  db.insert("tasks", { summary: "Committed" });
  using other = new Database(db.path);
  other.exec("BEGIN IMMEDIATE; INSERT INTO tasks (summary) VALUES ('Not yet')");
  const path = await takeSnapshot(project, "raw SQL/../x") ?? "";
  assert.match(basename(path), /^tasks\.db\.[\d-]+-raw-sql-x$/);
  assert.deepEqual(backups(workspace), [basename(path)]);
  assert.deepEqual(summariesIn(path), ["Committed"]);
});

Deno.test("only the oldest snapshots go: not upgrade copies, nor anyone else's files", async () => {
  using workspace = await Workspace.create();
  const kept = [
    "other.db.2020-01-01-daily",
    "tasks.db.2020-01-01-000000000-upgrade-from-62",
    "tasks.db.2020-01-03-daily",
    "tasks.db.20200101_000000",
    "tasks.db.mine",
  ];
  const expired = ["tasks.db.2020-01-01-daily", "tasks.db.2020-01-02-120000000-import"];
  for (const name of [...kept, ...expired]) workspace.write(`tusk/backups/${name}`, "");
  const project = await openForReading(workspace, { enabled: true, retention: 2 });
  using _ = project.db;
  const path = await takeSnapshot(project, "import") ?? "";
  assert.deepEqual(backups(workspace), [...kept, basename(path)].sort());
});

Deno.test("reading takes no snapshot, and neither does anything with snapshots off", async () => {
  using workspace = await Workspace.create();
  (await openForReading(workspace)).db.close();
  const project = await openForReading(workspace, { enabled: false, retention: 20 });
  using _ = project.db;
  assert.equal(await takeSnapshot(project, "import"), null);
  assert.equal((await workspace.run(["regen-triggers"], { env: { TUSK_NO_BACKUP: "1" } })).code, 0);
  assert.deepEqual(backups(workspace), []);
});

Deno.test("the day's first writers take one snapshot, and later ones leave it alone", async () => {
  using workspace = await Workspace.create();
  workspace.sql("INSERT INTO tasks (summary) VALUES ('Morning')");
  for (const run of await inParallel(workspace, 4, "regen-triggers")) assert.deepEqual(run, { code: 0, stderr: "" });
  workspace.sql("INSERT INTO tasks (summary) VALUES ('Noon')");
  await workspace.ok("regen-triggers");
  const [daily, ...others] = backups(workspace);
  assert.deepEqual(others, []);
  assert.deepEqual(summariesIn(workspace.path(`tusk/backups/${daily}`)), ["Morning"]);
});

Deno.test("a daily snapshot that cannot be saved is a warning", async () => {
  using workspace = await Workspace.create();
  workspace.write("tusk/backups", "a file in the way");
  const { code, stderr } = await workspace.run(["regen-triggers"]);
  assert.equal(code, 0);
  assert.match(stderr, /^warning: No daily snapshot was taken/);
});

Deno.test("TUSK_BACKUP_RETENTION sets how many are kept, and a bad value is refused", async () => {
  using workspace = await Workspace.create();
  workspace.write("tusk/backups/tasks.db.2020-01-01-daily", "");
  for (const bad of ["0", "-1", "many"]) {
    const { code, stderr } = await workspace.run(["regen-triggers"], { env: { TUSK_BACKUP_RETENTION: bad } });
    assert.equal(code, 2);
    assert.match(stderr, /TUSK_BACKUP_RETENTION must be a whole number/);
  }
  await workspace.run(["regen-triggers"], { env: { TUSK_BACKUP_RETENTION: "1" } });
  assert.equal(backups(workspace).length, 1);
  assert.doesNotMatch(backups(workspace).join(), /2020/);
});
