import assert from "node:assert/strict";
import * as fc from "fast-check";
import { mayDestroy, mayWrite } from "../../../../src/core/store/sql/effects.ts";
import { isComplete, splitScript, type Statement } from "../../../../src/core/store/sql/script.ts";
import { quoteText } from "../../../../src/platform/sqlite.ts";
import { seeded } from "../../../support/property.ts";

const textsOf = (script: string) => splitScript(script).map(({ text }) => text);

Deno.test("a semicolon in a quote, a comment or a trigger ends nothing", () => {
  const statements = [
    `SELECT 'a;''b', "c;", [d;], \`e;\` /* ; */ -- ;\n FROM t;`,
    "create temp trigger t after insert on x begin select case when 1 then 2 end; delete from y; end;",
    "SELECT 1",
  ];
  assert.deepEqual(textsOf(`;; -- start\n${statements.join("\n;")} -- end`), statements);
});

Deno.test("a dot command takes its line, but only between statements", () => {
  assert.deepEqual(textsOf(".mode csv\r\nSELECT\n.5;\n.quit"), [".mode csv", "SELECT\n.5;", ".quit"]);
});

Deno.test("a prompt waits for the rest of a statement, quote, comment or trigger", () => {
  for (const script of ["", "SELECT 1;", "SELECT 1; -- x", ".tables"]) assert.ok(isComplete(script), script);
  for (const script of ["SELECT 1", "SELECT ';", "SELECT 1; /* x", "CREATE TRIGGER t BEGIN SELECT 1;"]) {
    assert.ok(!isComplete(script), script);
  }
});

Deno.test("a NUL is refused, as SQLite would run only what comes before it", () => {
  assert.throws(() => splitScript("DELETE FROM tasks\0 WHERE id = 1"), /NUL/);
});

Deno.test("statements are told apart by what they may do", () => {
  const examples = {
    read: [
      "SELECT replace(summary, 'DELETE', '') FROM tasks",
      "WITH a(n) AS (SELECT 1), b AS MATERIALIZED (SELECT 2) SELECT replace(n, 1, 2) FROM a",
      "EXPLAIN DELETE FROM tasks",
      "PRAGMA user_version",
      "PRAGMA foreign_keys = ON",
    ],
    write: [
      "update tasks set summary = 'drop'",
      "CREATE TABLE t (a REFERENCES b ON DELETE CASCADE)",
      "PRAGMA user_version=2",
    ],
    destroy: [
      "/* x */ delete from tasks",
      "WITH a(n) AS (SELECT 1) DELETE FROM tasks",
      "INSERT OR REPLACE INTO tasks (id) VALUES (1)",
      "DROP VIEW v",
      "ALTER TABLE t ADD b",
    ],
  };
  for (const [effect, scripts] of Object.entries(examples)) {
    for (const script of scripts) {
      const statement = splitScript(script)[0] as Statement;
      assert.deepEqual([mayWrite(statement), mayDestroy(statement)], [effect !== "read", effect === "destroy"], script);
    }
  }
});

Deno.test("any text splits into pieces of itself, in order, that split no further", () => {
  const piece = fc.constantFrom(..."'\"`[];.\n\r (é😀", "--", "/*", "*/", "CREATE TRIGGER ", "END", "WITH ", "x");
  const property = fc.property(fc.string({ unit: piece, maxLength: 60, size: "max" }), (script) => {
    let end = 0;
    for (const { text, offset } of splitScript(script)) {
      assert.ok(offset >= end && text !== "" && script.startsWith(text, offset));
      assert.deepEqual(textsOf(text), [text]);
      end = offset + text.length;
    }
  });
  fc.assert(property, seeded(1000));
});

Deno.test("quoted text never adds a statement", () => {
  const text = fc.string({ unit: fc.constantFrom(..."';\"\n.a", "--", "/*") });
  const property = fc.property(fc.array(text), (texts) => {
    const statements = texts.map((value) => `SELECT ${quoteText(value)};`);
    assert.deepEqual(textsOf(statements.join("")), statements);
  });
  fc.assert(property, seeded());
});

Deno.test("megabytes of one token, closed or not, overflow nothing", () => {
  for (const opening of ["'", '"', "[", "/*", "--", ""]) {
    assert.equal(splitScript(`SELECT ${opening}${"x".repeat(3_000_000)}`).length, 1);
  }
});
