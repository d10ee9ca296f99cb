import assert from "node:assert/strict";
import * as fc from "fast-check";
import { streamTexts } from "../../../../src/core/search/index/task-texts.ts";
import { parseQuery } from "../../../../src/core/search/query/query.ts";
import { rankTasks } from "../../../../src/core/search/query/rank.ts";
import { findProgram } from "../../../../src/platform/find-program.ts";
import { runProcess } from "../../../../src/platform/process.ts";
import { Database } from "../../../../src/platform/sqlite.ts";
import { seeded } from "../../../support/property.ts";
import { ids } from "../../../support/rows.ts";
import { Workspace } from "../../../support/workspace.ts";

const WORDS = (
  "cache caches caching cached policy policies file filing filter getUserName HTTPServer user's utf8Text café Straße " +
  'ΟΔΟΣ ошибка 数据库连接 连接 库 12 123 a x dry-run run running auth authentication "AND" NEAR( * -> ＡＰＩ api'
).split(" ");
const text = (most: number) =>
  fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: most }).map((words) => words.join(" "));

async function largeBacklog(texts = Array.from({ length: 300 }, (_, index) => `Tidy module ${index + 1000}`)) {
  const w = await Workspace.create();
  w.sql("INSERT INTO tasks (summary, description) SELECT value, value FROM json_each(?)", JSON.stringify(texts));
  return w;
}
const found = async (w: Workspace, query: string) => ids((await w.json("search", query, "--json")).results);
const indexedCount = (w: Workspace) => w.sql("SELECT count(*) FROM tusk_search_current")[0][0];

Deno.test("a search through the index gives what reading every task gives", async () => {
  using w = await largeBacklog(await fc.sample(text(4), { seed: 1, numRuns: 400 }));
  await found(w, "cache");
  assert.equal(indexedCount(w), 400);
  w.sql("UPDATE tasks SET description = 'filing the policies of getUser' WHERE id % 20 = 0");
  using db = new Database(w.path("tusk/tasks.db"));
  const all = db.column<number>("SELECT id FROM tasks");
  const queries = fc.oneof(text(3), fc.constantFrom("user", "name", "username", "server", "fil", "cafe", "据库"));
  await fc.assert(
    fc.asyncProperty(queries, async (query) => {
      const expected = rankTasks(streamTexts(db, all), parseQuery(query));
      const { results, total } = (await w.run(["search", "--json", "--limit", "5", "--", query])).json();
      assert.equal(total, expected.length);
      const rounded = expected.slice(0, 5).map(({ id, score }) => [id, Number(score.toPrecision(4))]);
      assert.deepEqual(results.map(({ id, score }) => [id, score]), rounded);
    }),
    seeded(100),
  );
});

Deno.test("the index follows every kind of change, by tusk or by the sqlite3 program", async () => {
  using w = await largeBacklog();
  await found(w, "module");
  await w.ok("task-update", 1, "--summary", "Feed the zebra");
  await w.ok("criteria", "add", 2, "The zebra is fed");
  await w.ok("comment", 3, "A zebra again");
  await w.ok("progress", 4, "--next-steps", "Find a zebra");
  await w.ok("task-update", 5, "--add-label", "zebra");
  const sql = "UPDATE tasks SET description = 'zebra' WHERE id = 6; DELETE FROM tasks WHERE id = 7; PRAGMA quick_check";
  const byProgram = findProgram("sqlite3") &&
    await runProcess("sqlite3", [w.path("tusk/tasks.db"), sql], { cwd: w.root });
  assert.equal(byProgram ? byProgram.stdout : await w.ok(sql), "ok\n");
  assert.deepEqual((await found(w, "zebra")).sort(), [1, 2, 3, 4, 5, 6]);
  assert.deepEqual(await found(w, "1006"), []);
  assert.equal(ids((await w.json("dupes", "related", "feeding zebras")).related)[0], 1);

  w.sql("UPDATE tasks SET summary = 'Other', description = '' WHERE id = 6 OR id > 200");
  assert.deepEqual([await found(w, "1250"), (await found(w, "zebra")).length, indexedCount(w)], [[], 5, 299]);
  assert.equal(ids((await w.json("dupes", "related", "feeding zebras")).related)[0], 1);

  w.sql("DROP TRIGGER tusk_search_tasks_update");
  w.sql("UPDATE tasks SET summary = 'Comb the lion' WHERE id = 8");
  assert.deepEqual(await found(w, "lion"), [8]);
});

Deno.test("a search neither waits for a writer nor needs to write", async () => {
  using w = await largeBacklog();
  using writer = new Database(w.path("tusk/tasks.db"));
  writer.exec("BEGIN IMMEDIATE");
  assert.deepEqual(await found(w, "1004"), [5]);
  assert.equal(writer.value("SELECT count(*) FROM sqlite_schema WHERE name GLOB 'tusk_search*'"), 0);
});

Deno.test("an indexed database is backed up, restored, exported and checked like any other", async () => {
  using w = await largeBacklog();
  const exported = await w.ok("export");
  await found(w, "module");
  assert.equal(await w.ok("export"), exported);
  const { path } = await w.json("backup");
  await w.ok("task-update", 1, "--summary", "Feed the zebra");
  await w.ok("undo");
  await w.ok("task-update", 2, "--summary", "Feed the zebra");
  assert.deepEqual(await found(w, "zebra"), [2]);
  await w.ok("restore", path, "--yes");
  assert.deepEqual([await found(w, "zebra"), await found(w, "1001")], [[], [2]]);
  await w.ok("validate");
});
