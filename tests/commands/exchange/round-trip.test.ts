import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { seeded } from "../../support/property.ts";
import { OLD_TASKS, oldProject } from "../../support/old-database.ts";
import { Workspace } from "../../support/workspace.ts";

async function importText(workspace: Workspace, text: string | Uint8Array, ...flags: string[]) {
  workspace.write("in.jsonl", text);
  return await workspace.json("import", "in.jsonl", ...flags);
}

const send = async (from: Workspace, to: Workspace) => await importText(to, await from.ok("export"));
const later = (workspace: Workspace, table: string, id: number, set: string) =>
  workspace.sql(`UPDATE ${table} SET ${set}, updated_at = datetime(updated_at, '+1 hour') WHERE id = ${id}`);

Deno.test("an empty project gets back every table, odd values, history and id counters", async () => {
  using a = await Workspace.create({ domains: ["api"] });
  using b = await Workspace.create({ domains: ["web"] });
  await a.task("Add 'login'\u2028 `$x`", "--domain", "api");
  await a.task("Add logout");
  await a.task("Gone");
  await a.ok("deps", "add", 2, 1);
  await a.ok("task-start", 1);
  a.sql("DELETE FROM tasks WHERE id = 3");
  a.sql("ALTER TABLE tasks ADD COLUMN mine TEXT");
  a.sql("UPDATE tasks SET mine = 'kept'");
  a.sql(`CREATE TABLE "odd; ""name" (value)`);
  a.sql(`INSERT INTO "odd; ""name" VALUES (9223372036854775807), (1), (1), (2.0), (0.1), (9e999), (1e300), (x''),
    (x'00ff'), (''), (NULL), (CAST(x'6100ff' AS TEXT)), (char(65279) || 'a')`);
  const exported = await a.ok("export");

  const outcome = await importText(b, exported);
  assert.equal(outcome.mode, "restore");
  assert.deepEqual(outcome.unlisted_values, { domains: ["api"] });
  assert.equal(await b.ok("export"), exported);
  const odd = `SELECT typeof(value), hex(value) FROM "odd; ""name" ORDER BY 1, 2`;
  assert.deepEqual(b.sql(odd), a.sql(odd));
  assert.deepEqual(await b.json("history"), await a.json("history"));
  assert.match(await b.fails(2, "undo"), /came from an imported file/);

  await importText(b, exported);
  assert.equal(await b.ok("export"), exported);
  assert.equal(await b.task("Next"), 4);
  await b.ok("undo");
  assert.throws(() => b.sql("UPDATE tasks SET domain = 'nope'"), /Invalid domain/);
});

Deno.test("two machines that made the same ids keep both tasks, however often they exchange", async () => {
  using a = await Workspace.create();
  using b = await Workspace.create();
  await a.task("Parse");
  await a.task("Print");
  await a.ok("deps", "add", 2, 1);
  await b.task("Deploy");
  for (const side of [a, b]) side.sql("UPDATE tasks SET created_at = '2026-01-01 00:00:00'");

  const clash = [{ from: 1, to: 3, summary: "Parse" }];
  assert.deepEqual((await send(a, b)).renumbered, clash);
  const once = await b.ok("export");
  assert.deepEqual((await send(a, b)).renumbered, clash);
  assert.equal(await b.ok("export"), once);
  assert.deepEqual(b.sql("SELECT task_id, depends_on_id FROM task_dependencies"), [[2, 3]]);
  assert.deepEqual(b.sql("SELECT criterion FROM acceptance_criteria WHERE task_id = 3"), [["Done: Parse"]]);

  later(b, "tasks", 3, "summary = 'Parse it'");
  await send(b, a);
  assert.deepEqual(a.sql("SELECT summary FROM tasks ORDER BY id"), [["Parse it"], ["Print"], ["Deploy"]]);
});

Deno.test("newer rows stay, older ones are updated, and no cycle or open session on a Done task results", async () => {
  using a = await Workspace.create();
  using b = await Workspace.create();
  for (const summary of ["One", "Two", "Three", "Four"]) await a.task(summary);
  await a.ok("deps", "add", 4, 3);
  await send(a, b);
  await a.ok("deps", "add", 1, 2);
  await b.ok("deps", "add", 2, 1);
  await b.ok("deps", "remove", 4, 3);
  await b.ok("task-start", 3);
  await a.ok("task-start", 4, "--force-deps");
  later(a, "tasks", 3, "status = 'Done'");
  later(b, "tasks", 4, "status = 'Done'");
  later(b, "tasks", 1, "priority = 'Low'");

  const { skipped, ended_sessions, snapshot } = await send(a, b);
  assert.deepEqual(b.sql("SELECT id FROM tasks WHERE status = 'Done' ORDER BY id"), [[3], [4]]);
  assert.deepEqual(b.sql("SELECT count(*), count(ended_at) FROM task_sessions"), [[2, 2]]);
  assert.equal(ended_sessions, 2);
  assert.deepEqual(b.sql("SELECT task_id, depends_on_id FROM task_dependencies"), [[2, 1]]);
  const reasons = skipped.map(({ reason }) => reason).join("\n");
  for (const reason of [/here is newer/, /cycle/, /removed here/]) assert.match(reasons, reason);
  assert.ok(Deno.statSync(snapshot).isFile);
});

Deno.test("a spec arrives untrusted, and loses trust only when an import changes it", async () => {
  using a = await Workspace.create();
  using b = await Workspace.create();
  await a.task("One");
  a.sql("UPDATE acceptance_criteria SET criterion_type = 'test', verification_spec = 'true'");
  const mark = () => b.sql("SELECT is_untrusted FROM acceptance_criteria");
  assert.equal((await send(a, b)).untrusted_specs, 1);
  assert.deepEqual(mark(), [[1]]);
  b.sql("UPDATE acceptance_criteria SET is_untrusted = 0");
  later(a, "acceptance_criteria", 1, "criterion = 'Reworded'");
  await send(a, b);
  assert.deepEqual(mark(), [[0]]);
  later(a, "acceptance_criteria", 1, "verification_spec = 'false'");
  await send(a, b);
  assert.deepEqual(mark(), [[1]]);
});

Deno.test("bad input names its line and stores nothing, as a dry run does; other encodings are read", async () => {
  using a = await Workspace.create();
  using b = await Workspace.create();
  await a.task("Café");
  const good = await a.ok("export");
  const empty = await b.ok("export");
  const line = good.split("\n").findIndex((text) => text.startsWith('{"table":"tasks","row"')) + 1;
  const cases = [
    ["", /line 1: this is not the start/],
    [good.slice(0, good.lastIndexOf('{"end"')), /cut off/],
    [good.slice(0, 900), /cut off/],
    [good.replace('"version":1', '"version":2'), /newer tusk/],
    [good.split("\n").toSpliced(line - 1, 1).join("\n"), /but was written with/],
    [good.replace('"summary":"Café"', '"summary":'), new RegExp(`line ${line}: this is not a JSON`)],
    [good.replace('"summary":"Café"', '"summary":null'), new RegExp(`line ${line}: .*NOT NULL`)],
    [good.replace('"merge_base_sha":null', '"merge_base_sha":"--all"'), /given to git/],
    [good.replace('"type":"TEXT"', '"type":"TEXT); DROP TABLE tasks; --"'), /type is missing or wrong/],
    [good.replace('"table":"plans"', '"table":"tusk_meta"'), /internal/],
    [good.replaceAll('"table":"acceptance_criteria"', '"table":"Acceptance_Criteria"'), /is spelt/],
    [good.replaceAll('"verification_spec"', '"Verification_Spec"'), /duplicate column/],
  ];
  for (const [text, message] of cases) {
    b.write("bad.jsonl", text);
    assert.match(await b.fails(2, "import", "bad.jsonl"), message);
  }
  assert.equal((await importText(b, good, "--dry-run")).tables.tasks.added, 1);
  assert.equal(await b.ok("export"), empty);

  const saved = `\ufeff${good.replaceAll("\n", "\r\n")}`;
  await importText(b, new Uint8Array(Uint16Array.from(saved.split(""), (unit) => unit.charCodeAt(0)).buffer));
  assert.equal(await b.ok("export"), good);
});

Deno.test("any text survives the round trip, and the history that comes with it cannot be undone", async () => {
  const text = fc.string({ unit: "binary" }).filter((value) => !value.includes("\0"));
  const property = fc.asyncProperty(fc.array(text, { minLength: 20, maxLength: 40 }), async (texts) => {
    using from = await Workspace.create();
    using to = await Workspace.create();
    for (const value of texts) from.sql("INSERT INTO tasks (summary) VALUES (?)", value);
    await from.ok("task-update", 1, "--priority", "High");
    assert.equal((await to.run(["import", "-"], { stdin: await from.ok("export") })).code, 0);
    assert.deepEqual(to.sql("SELECT summary FROM tasks ORDER BY id").flat(), texts);
    assert.match(await to.fails(2, "undo"), /import/);
  });
  await fc.assert(property, seeded(4));
});

Deno.test("edits merge by field, one field edited on both sides is reported, and an old file undoes nothing", async () => {
  using a = await Workspace.create();
  using b = await Workspace.create();
  await a.task("One");
  const first = await a.ok("export");
  await importText(b, first);
  b.sql("UPDATE tasks SET description = 'From b', complexity = 'XL'");
  later(a, "tasks", 1, "priority = 'High', complexity = 'S'");
  assert.deepEqual((await send(a, b)).conflicts, [{ task_id: 1, field: "complexity", kept: "S", replaced: "XL" }]);
  assert.deepEqual((await importText(b, first)).conflicts, []);
  assert.deepEqual((await send(b, a)).conflicts, []);
  for (const side of [a, b]) {
    assert.deepEqual(side.sql("SELECT description, priority, complexity FROM tasks"), [["From b", "High", "S"]]);
  }
});

Deno.test("an export too large to hold whole comes back from a file or a pipe, however it was saved", async () => {
  using a = await Workspace.create();
  a.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
    INSERT INTO tasks (summary, description) SELECT 'Task ' || i, replace(hex(zeroblob(300 + i)), '0', 'é😀') FROM n`);
  await a.ok("export", "--out", "out.jsonl");
  const exported = a.read("out.jsonl");
  assert.equal((await a.json("export", "--json")).content, exported);
  using fromFile = await Workspace.create();
  await importText(fromFile, Buffer.from(`\ufeff${exported.replaceAll("\n", "\r\n")}`, "utf16le"));
  assert.equal(await fromFile.ok("export"), exported);
  using fromPipe = await Workspace.create();
  assert.equal((await fromPipe.run(["import", "-"], { stdin: exported })).code, 0);
  assert.equal(await fromPipe.ok("export"), exported);
});

Deno.test("two projects that each put one task under the other merge without a cycle", async () => {
  using a = await Workspace.create();
  using b = await Workspace.create();
  await a.task("Add login");
  await a.task("Export invoices");
  await send(a, b);
  await a.ok("task-update", 1, "--parent", 2);
  await b.ok("task-update", 2, "--parent", 1);
  const { conflicts } = await send(a, b);
  assert.deepEqual(conflicts, [{ task_id: 1, field: "parent_id", kept: null, replaced: 2 }]);
  assert.deepEqual(b.sql("SELECT id, parent_id FROM tasks ORDER BY id"), [[1, null], [2, 1]]);
});

Deno.test("rows that an upgrade kept in spite of a CHECK come through an export, and no others do", async () => {
  using old = oldProject(
    34,
    `${OLD_TASKS}; CREATE TABLE task_dependencies (task_id INTEGER, depends_on_id INTEGER, relationship_type TEXT);
     INSERT INTO task_dependencies VALUES (2, 1, 'relates')`,
  );
  const exported = await old.ok("export");
  const LINKS = "SELECT task_id, depends_on_id, relationship_type FROM task_dependencies";
  const OBJECTS = "SELECT name FROM sqlite_schema ORDER BY name";

  using fresh = await Workspace.create();
  const before = fresh.sql(OBJECTS);
  const unmarked = await fresh.run(["import", "-"], { stdin: exported.replace(',"unchecked":true', "") });
  assert.match(unmarked.stderr, /line \d+: .*CHECK/);
  await fresh.run(["import", "-", "--dry-run"], { stdin: exported });
  assert.deepEqual(fresh.sql(LINKS), []);

  const { code, stderr } = await fresh.run(["import", "-"], { stdin: exported });
  assert.equal(code, 0);
  assert.match(stderr, /task_dependencies: kept 1 row for which "relationship_type IN/);
  assert.deepEqual([fresh.sql(LINKS), fresh.sql("PRAGMA integrity_check")], [[[2, 1, "relates"]], [["ok"]]]);
  assert.deepEqual(fresh.sql(OBJECTS), before);
  assert.throws(() => fresh.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1, 1)"), /CHECK/);
  assert.equal(await fresh.ok("export"), exported);
});

Deno.test("an export whose accents were saved as separate marks doubles nothing", async () => {
  using w = await Workspace.create();
  await w.task("Open the café");
  await w.ok("comment", 1, "Déjà vu");
  const { tables } = (await w.run(["import", "-"], { stdin: (await w.ok("export")).normalize("NFD") })).json();
  assert.deepEqual([tables.tasks.added, tables.acceptance_criteria.added, tables.task_comments.added], [0, 0, 0]);
  assert.deepEqual(w.sql("SELECT summary FROM tasks"), [["Open the café"]]);
});
