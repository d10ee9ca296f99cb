import assert from "node:assert/strict";
import { Workspace } from "../../../support/workspace.ts";

Deno.test("piped SQL prints in columns, with no prompt, up to its first error", async () => {
  using project = await Workspace.create();
  const { code, stdout, stderr } = await project.run(["shell"], { stdin: "SELECT 1 AS id;\nSELEC 2;\nSELECT 3;" });
  assert.deepEqual([code, stdout], [2, "id\n--\n1 \n"]);
  assert.match(stderr, /^error: .*syntax error/);
});

Deno.test("the prompt joins lines, outlives an error and stops at .quit", async () => {
  using project = await Workspace.create();
  const terminal = [".mode list", ".headers off", "SELECT", "  1;", "SELEC;", "SELECT 2;", ".quit", "SELECT 3;"];
  const { code, stdout, stderr } = await project.run(["shell"], { terminal });
  assert.deepEqual([code, stdout], [0, "1\n2\n"]);
  assert.match(stderr, /tusk> {2}\.\.\.> tusk> error: /);
  const bailed = await project.run(["shell", "-bail"], { terminal });
  assert.deepEqual([bailed.code, bailed.stdout], [2, "1\n"]);
});

Deno.test("leaving the prompt runs no half statement and reports an open transaction", async () => {
  using project = await Workspace.create();
  const terminal = ["INSERT INTO tasks (summary) VALUES ('Kept');", "BEGIN;", "DELETE FROM tasks;", "COMMIT"];
  const { code, stderr } = await project.run(["shell"], { terminal });
  assert.equal(code, 2);
  assert.match(stderr, /unfinished statement was not run[^]*left open/);
  assert.deepEqual(project.sql("SELECT summary FROM tasks"), [["Kept"]]);
});

Deno.test("dot commands describe the schema", async () => {
  using project = await Workspace.create();
  await project.ok("CREATE TABLE zoo (a); CREATE INDEX zoo_a ON zoo (a); CREATE VIEW zoo_view AS SELECT a FROM zoo");
  assert.equal(await project.ok(".tables zoo%"), "zoo       zoo_view\n");
  assert.equal(await project.ok(".schema ZOO;"), "CREATE TABLE zoo (a);\nCREATE INDEX zoo_a ON zoo (a);\n");
  assert.equal(await project.ok(".schema zoo_view"), "CREATE VIEW zoo_view AS SELECT a FROM zoo\n/* zoo_view(a) */;\n");
  assert.equal(await project.ok(".indices zoo"), "zoo_a\n");
  assert.match(await project.ok(".help"), /^\.schema \[TABLE\] /m);
});

Deno.test("dot commands set the output", async () => {
  using project = await Workspace.create();
  const query = "SELECT 1 AS a, NULL AS b";
  assert.equal(await project.ok(".mode csv", ".header ON", query), "a,b\r\n1,\r\n");
  assert.equal(await project.ok('.separator "\\t"', ".nullvalue 'no value'", query), "1\tno value\n");
  assert.equal(await project.ok(".mode columns", query, ".mode"), "a  b\n-  -\n1   \ncurrent output mode: column\n");
});

Deno.test("a wrong dot command is explained", async () => {
  using project = await Workspace.create();
  assert.match(await project.fails(2, ".tabels"), /Did you mean \.tables\?/);
  assert.match(await project.fails(2, ".mode yaml"), /Use one of: list, column/);
  assert.match(await project.fails(2, ".headers"), /\.headers on\|off/);
  assert.match(await project.fails(2, ".mode csv SELECT 1"), /its own line/);
});
