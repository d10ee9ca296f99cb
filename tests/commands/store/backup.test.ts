import assert from "node:assert/strict";
import { basename } from "node:path";
import { exists } from "../../../src/platform/fs/files.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { backups, OLD_TASKS } from "../../support/old-database.ts";
import { Workspace } from "../../support/workspace.ts";

const DB = "tusk/tasks.db";
const summaries = (space: Workspace) => space.sql("SELECT summary FROM tasks ORDER BY id").flat();
const damage = (path: string) => Deno.writeFileSync(path, Deno.readFileSync(path).fill(7, 4096));

/** A project with one task in a backup, and a second added after it. */
async function backedUp() {
  const space = await Workspace.create();
  await space.task("Saved");
  const { path } = await space.json("backup");
  await space.task("Later");
  return Object.assign(space, { saved: path as string });
}

function makeFile(path: string, sql: string) {
  using db = new Database(path);
  db.exec(sql);
  return path;
}

Deno.test("a backup outlives automatic snapshots, and --out never overwrites", async () => {
  using space = await backedUp();
  await space.run(["DELETE FROM tasks WHERE id = 2"], { env: { TUSK_BACKUP_RETENTION: "1" } });
  assert.ok(exists(space.saved));
  assert.equal((await space.json("backup", "--out", "a b/copy.db")).tasks, 1);
  for (const out of ["a b/copy.db", "a b", DB, `${DB}-journal`, "-"]) await space.fails(2, "backup", "--out", out);
});

Deno.test("a healthy database needs approval, --latest repeats itself, and a restore can be undone", async () => {
  using space = await backedUp();
  const bytes = Deno.readFileSync(space.saved);
  assert.match(await space.fails(2, "restore", "--latest"), /--yes/);
  assert.equal((await space.run(["restore", "--latest"], { terminal: ["n"] })).code, 2);
  assert.deepEqual(summaries(space), ["Saved", "Later"]);
  const first = await space.json("restore", "--latest", "--yes");
  assert.equal((await space.json("restore", "--latest", "--yes")).restored, space.saved);
  assert.deepEqual(summaries(space), ["Saved"]);
  assert.equal((await space.run(["restore", basename(first.set_aside)], { terminal: ["y"] })).code, 0);
  assert.deepEqual(summaries(space), ["Saved", "Later"]);
  assert.deepEqual(Deno.readFileSync(space.saved), bytes);
});

Deno.test("an open connection sees the restore, and what was only in the log is set aside", async () => {
  using space = await backedUp();
  using other = new Database(space.path(DB));
  other.run("UPDATE tasks SET summary = 'Logged' WHERE id = 2");
  const { set_aside } = await space.json("restore", space.saved, "--yes");
  assert.deepEqual(other.column("SELECT summary FROM tasks"), ["Saved"]);
  Deno.copyFileSync(space.path(DB), space.path("plain.db"));
  using plain = new Database(space.path("plain.db"));
  assert.deepEqual(plain.column("SELECT summary FROM tasks"), ["Saved"]);
  using kept = new Database(set_aside);
  assert.deepEqual(kept.column("SELECT summary FROM tasks ORDER BY id"), ["Saved", "Logged"]);
});

const MISHAPS = { damaged: damage, empty: Deno.truncateSync, missing: Deno.removeSync };
for (const [condition, harm] of Object.entries(MISHAPS)) {
  Deno.test(`a database that is ${condition} is restored, and its log is kept but not replayed`, async () => {
    using space = await backedUp();
    const other = new Database(space.path(DB));
    other.run("UPDATE tasks SET summary = 'Logged'");
    const log = Deno.readFileSync(space.path(`${DB}-wal`));
    other.close();
    harm(space.path(DB));
    if (condition === "missing") Deno.removeSync(space.path(".git/tusk/tusk%2Ftasks.db.link"));
    assert.match((await space.run(["task-list"])).stderr, /tusk restore/);
    assert.match((await space.run(["backup"])).stderr, /tusk restore/);
    assert.equal((await space.json("backup", "list"))[0].path, space.saved);
    space.write(`${DB}-wal`, log);
    const { replaced, set_aside } = await space.json("restore", "--latest");
    assert.equal(replaced, condition);
    assert.deepEqual(Deno.readFileSync(`${set_aside}-wal`), log);
    assert.deepEqual(summaries(space), ["Saved"]);
    assert.deepEqual(space.sql("PRAGMA journal_mode"), [["wal"]]);
  });
}

Deno.test("an unusable snapshot is refused by name and passed over by --latest", async () => {
  using space = await backedUp();
  const { path } = await space.json("backup");
  damage(path);
  space.write("empty", "");
  const refusals: [string, RegExp][] = [
    [path, /is damaged/],
    ["empty", /is empty/],
    ["nowhere", /No such file/],
    ["tusk", /not a file/],
    [DB, /database itself/],
    [makeFile(space.path("foreign"), "CREATE TABLE a (b); PRAGMA user_version = 1001"), /not a tusk database/],
    [makeFile(space.path("newer"), `${OLD_TASKS}; PRAGMA user_version = 9999`), /newer tusk/],
  ];
  for (const [file, message] of refusals) assert.match(await space.fails(2, "restore", file, "--yes"), message);
  assert.deepEqual(summaries(space), ["Saved", "Later"]);
  assert.match((await space.json("backup", "list"))[0].problem, /^damaged/);
  const { restored, skipped } = await space.json("restore", "--latest", "--yes");
  assert.deepEqual([restored, skipped], [space.saved, [path]]);
});

Deno.test("a Python database with another page size is restored, then upgraded", async () => {
  using space = await backedUp();
  await space.ok("restore", makeFile(space.path("old.db"), `PRAGMA page_size = 1024; ${OLD_TASKS}`), "--yes");
  await space.task("Third");
  assert.deepEqual(summaries(space), ["First", "Second", "Third"]);
});

Deno.test("a damaged database that still answers pushes no snapshot out", async () => {
  using space = await backedUp();
  const page = Number(space.sql("SELECT rootpage FROM sqlite_schema WHERE name = 'pillars'")[0]?.[0]);
  space.write(DB, Deno.readFileSync(space.path(DB)).fill(7, (page - 1) * 4096, page * 4096));
  const before = backups(space);
  const { stderr } = await space.run(["DELETE FROM acceptance_criteria"], { env: { TUSK_BACKUP_RETENTION: "1" } });
  assert.match(stderr, /tusk restore/);
  assert.deepEqual(backups(space), before);
});
