import assert from "node:assert/strict";
import { conventionsForTask } from "../../../../src/core/agents/knowledge/conventions.ts";
import { Database } from "../../../../src/platform/sqlite.ts";
import { Workspace } from "../../../support/workspace.ts";

const STORED = "SELECT text, topics, source_skill FROM conventions ORDER BY id";

async function found(workspace: Workspace, ...args: string[]) {
  const conventions: { id: number }[] = await workspace.json("conventions", ...args, "--json");
  return conventions.map(({ id }) => id);
}

Deno.test("both spellings of add store the same", async () => {
  using workspace = await Workspace.create();
  const added = await workspace.ok("conventions", "add", "Use UTC", "--topics", " time, db,,", "--skill", "retro");
  assert.equal(added, "Added convention #1\n");
  await workspace.ok(
    "conventions",
    "add",
    "--topic",
    "time",
    "--topic",
    "db",
    "--text",
    "Use UTC",
    "--source",
    "retro",
  );
  assert.match(await workspace.fails(2, "conventions", "add", " "), /blank/);
  assert.deepEqual(workspace.sql(STORED), [["Use UTC", "time,db", "retro"], ["Use UTC", "time,db", "retro"]]);
});

Deno.test("list matches a whole topic, and search any literal part", async () => {
  using workspace = await Workspace.create();
  await workspace.ok("conventions", "add", "Écrire 100% des tests", "--topics", "db");
  await workspace.ok("conventions", "add", "Index lookups", "--topics", "mongodb");
  assert.deepEqual(await found(workspace, "list", "--topic", "DB"), [1]);
  assert.deepEqual(await found(workspace, "search", "DB"), [1, 2]);
  assert.deepEqual(await found(workspace, "search", "écrire"), [1]);
  assert.deepEqual(await found(workspace, "search", "%"), [1]);
  assert.match(await workspace.ok("conventions", "search", "_"), /^No conventions match/);
  assert.match(await workspace.ok("conventions", "list"), /^2 +- +0 +mongodb +Index lookups$/m);
});

Deno.test("update changes only what it is given", async () => {
  using workspace = await Workspace.create();
  await workspace.ok("conventions", "add", "Old", "--topics", "db");
  await workspace.ok("conventions", "update", 1, "--text", "New");
  assert.deepEqual(workspace.sql(STORED), [["New", "db", null]]);
  await workspace.ok("conventions", "update", 1, "--topics", "");
  assert.deepEqual(workspace.sql(STORED), [["New", null, null]]);
  await workspace.fails(1, "conventions", "update", 1);
  await workspace.fails(2, "conventions", "update", 9, "--text", "None");
  assert.equal(await workspace.ok("conventions", "remove", 1), "Removed convention #1: New\n");
  await workspace.fails(2, "conventions", "remove", 1);
});

Deno.test("inject picks conventions by the path, each once", async () => {
  using workspace = await Workspace.create();
  for (const topics of ["skill", "testing", "docs", "python", "python,testing"]) {
    await workspace.ok("conventions", "add", "Rule", "--topics", topics);
  }
  assert.deepEqual(await found(workspace, "inject", workspace.path(".claude/skills/plan/SKILL.MD")), [1, 3]);
  assert.deepEqual(await found(workspace, "inject", "lib/test_login.py"), [2, 4, 5]);
  assert.deepEqual(await found(workspace, "inject", "tests\\login.ts"), [2, 5]);
  assert.equal(await workspace.ok("conventions", "inject", "contests/latest_news.ts"), "");
});

Deno.test("inject ignores the folders above the checkout", async () => {
  using workspace = await Workspace.create();
  await workspace.ok("conventions", "add", "Rule", "--topics", "testing");
  const cwd = `${workspace.scratch}/tests/linked`;
  workspace.git("worktree", "add", "--quiet", cwd);
  const { code, stdout } = await workspace.run(["conventions", "inject", `${cwd}/main.ts`], { cwd });
  assert.deepEqual([code, stdout], [0, ""]);
});

Deno.test("a topic matches a language, whole words of the path, a test file's name or a glob", async () => {
  using workspace = await Workspace.create();
  const topics = ["TypeScript", "migration", "testing", "src/api/**/*.{ts,js}", "*.sql", "error handling", "c++", "c"];
  for (const topic of topics) await workspace.ok("conventions", "add", "Rule", "--topics", topic);
  const expected = {
    "src/index.tsx": [1],
    "db/migrations/001.sql": [2, 5],
    "./src/api/v1/users.test.js": [3, 4],
    "pkg/cart_test.go": [3],
    "app/CartTest.java": [3],
    "lib/errorHandling.rb": [6],
    "lib/vector.cpp": [7],
    "lib/immigration/latest.c": [8],
  };
  for (const [path, ids] of Object.entries(expected)) {
    assert.deepEqual(await found(workspace, "inject", path), ids, path);
  }
});

Deno.test("a task gets the conventions with no topic, and those that its words or files are about", async () => {
  using workspace = await Workspace.create();
  for (const topic of ["", "cart", "typescript", "python", "art"]) {
    await workspace.ok("conventions", "add", "Rule", "--topics", topic);
  }
  using db = new Database(workspace.path("tusk/tasks.db"));
  const task = { summary: "Total empty carts", description: "See `src/total.ts`." };
  assert.deepEqual(conventionsForTask(db, task).map(({ id }) => id), [1, 2, 3]);
});
