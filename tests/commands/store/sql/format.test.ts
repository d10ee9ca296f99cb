import assert from "node:assert/strict";
import * as fc from "fast-check";
import { asJson } from "../../../../src/commands/store/sql/values.ts";
import { seeded } from "../../../support/property.ts";
import { Workspace } from "../../../support/workspace.ts";

const QUERY = `SELECT 1 AS id, NULL AS gap, 'a,"b" <''' AS id UNION ALL SELECT 22, 2.0, 'é' || char(10, 9) || 'x'`;

/** Flags, and what the sqlite3 program prints for QUERY with them. */
const PRINTED: Record<string, string> = {
  "-list": '1||a,"b" <\'\n22|2.0|é\n\tx\n',
  "-header": 'id|gap|id\n1||a,"b" <\'\n22|2.0|é\n\tx\n',
  "-header -noheader": '1||a,"b" <\'\n22|2.0|é\n\tx\n',
  "-header -csv": 'id,gap,id\n1,,"a,""b"" <\'"\n22,2.0,"é\n\tx"\n',
  "-csv -separator ;": '1;;"a,""b"" <\'"\n22;2.0;"é\n\tx"\n',
  "-separator ; -csv": '1,,"a,""b"" <\'"\n22,2.0,"é\n\tx"\n',
  "-nullvalue NIL -newline ~": '1|NIL|a,"b" <\'~22|2.0|é\n\tx~',
  "-column": '1        a,"b" <\' \n\n22  2.0  é        \n                 x\n',
  "-header -column": [
    "id  gap  id       ",
    "--  ---  ---------",
    '1        a,"b" <\' ',
    "",
    "22  2.0  é        ",
    "                 x",
    "",
  ].join("\n"),
  "-json": [
    '[{"id":1,"gap":null,"id":"a,\\"b\\" <\'"},',
    '{"id":22,"gap":2.0,"id":"é\\n\\tx"}]',
    "",
  ].join("\n"),
  "-csv -line": [
    "   id = 1",
    "  gap = ",
    '   id = a,"b" <\'',
    "",
    "   id = 22",
    "  gap = 2.0",
    "   id = é",
    "\tx",
    "",
  ].join("\n"),
  "-markdown": [
    "| id | gap |    id     |",
    "|----|-----|-----------|",
    '| 1  |     | a,"b" <\'  |',
    "| 22 | 2.0 | é         |",
    "|    |     |         x |",
    "",
  ].join("\n"),
  "-table": [
    "+----+-----+-----------+",
    "| id | gap |    id     |",
    "+----+-----+-----------+",
    '| 1  |     | a,"b" <\'  |',
    "+----+-----+-----------+",
    "| 22 | 2.0 | é         |",
    "|    |     |         x |",
    "+----+-----+-----------+",
    "",
  ].join("\n"),
  "-box": [
    "┌────┬─────┬───────────┐",
    "│ id │ gap │    id     │",
    "├────┼─────┼───────────┤",
    '│ 1  │     │ a,"b" <\'  │',
    "├────┼─────┼───────────┤",
    "│ 22 │ 2.0 │ é         │",
    "│    │     │         x │",
    "└────┴─────┴───────────┘",
    "",
  ].join("\n"),
  "-tabs": '1\t\ta,"b" <\'\n22\t2.0\té\n\tx\n',
  "-ascii": '1\u001f\u001fa,"b" <\'\u001e22\u001f2.0\u001fé\n\tx\u001e',
  "-header -quote": "'id','gap','id'\n1,NULL,'a,\"b\" <'''\n22,2.0,'é\n\tx'\n",
  "-header -html": [
    "<TR><TH>id</TH>",
    "<TH>gap</TH>",
    "<TH>id</TH>",
    "</TR>",
    "<TR><TD>1</TD>",
    "<TD></TD>",
    "<TD>a,&quot;b&quot; &lt;&#39;</TD>",
    "</TR>",
    "<TR><TD>22</TD>",
    "<TD>2.0</TD>",
    "<TD>é",
    "\tx</TD>",
    "</TR>",
    "",
  ].join("\n"),
};

Deno.test("each mode prints what sqlite3 prints, and nothing for no rows", async () => {
  using project = await Workspace.create();
  for (const [flags, printed] of Object.entries(PRINTED)) {
    assert.equal(await project.ok(...flags.split(" "), QUERY), printed, flags);
    assert.equal(await project.ok(...flags.split(" "), "SELECT 1 WHERE 0"), "", flags);
  }
});

Deno.test("numbers and blobs keep their form", async () => {
  using project = await Workspace.create();
  assert.equal(
    await project.ok("SELECT 100.0, 0.1 + 0.2, 1.0 / 3, 1e14, 1e15, 0.0001, 1e-5, -1e999, 20.05"),
    "100.0|0.3|0.333333333333333|100000000000000.0|1.0e+15|0.0001|1.0e-05|-Inf|20.05\n",
  );
  const query = "SELECT 9223372036854775807 AS n, x'4142' AS b, 1e999 AS r";
  assert.equal(await project.ok(query), "9223372036854775807|AB|Inf\n");
  assert.equal(await project.ok("--json", query), '[{"n":9223372036854775807,"b":"AB","r":1e999}]\n');
  assert.equal(await project.ok("-quote", "SELECT x'00ff'"), "X'00ff'\n");
});

Deno.test("a REAL in JSON reads back as the same number", () => {
  const property = fc.property(fc.double({ noNaN: true }), (real) => assert.ok(JSON.parse(asJson(real)) === real));
  fc.assert(property, seeded(1000));
});

Deno.test("a query plan prints as a tree", async () => {
  using project = await Workspace.create();
  assert.equal(await project.ok("EXPLAIN QUERY PLAN SELECT * FROM pillars"), "QUERY PLAN\n`--SCAN pillars\n");
});
