import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseQuery } from "../../../../src/core/search/query/query.ts";
import { rankTasks } from "../../../../src/core/search/query/rank.ts";
import { snippetOf } from "../../../../src/core/search/query/snippet.ts";
import { seeded } from "../../../support/property.ts";

const task = (summary, id = 1) => ({ id, summary, description: null, criteria: null, progress: null });
const matches = (query, text) => rankTasks([task(text)], parseQuery(query))[0]?.missing.length === 0;
const order = (query, ...texts) => rankTasks(texts.map(task), parseQuery(query)).map((entry) => entry.id);

Deno.test("spellings and word forms match both ways", () => {
  const pairs = [
    ["cafe", "CAFÉ"],
    ["cafe\u0301", "café"],
    ["strasse", "Straße"],
    ["lodz", "Łódź"],
    ["οδός", "ΟΔΟΣ"],
    ["ошибка", "Ошибка"],
    ["api", "ＡＰＩ"],
    ["policy", "policies"],
    ["caching", "caches"],
    ["run", "running"],
    ["dry run", "dry-run"],
    ["user's", "user’s"],
    ["github", "GitHub"],
  ];
  for (const [a, b] of pairs) assert.ok(matches(a, b) && matches(b, a), `${a}, ${b}`);
});

Deno.test("prefixes, parts of identifiers, unspaced scripts and symbols match", () => {
  const pairs = [
    ["auth", "Authentication"],
    ["users", "getUserName"],
    ["server", "HTTPServer"],
    ["id", "task_id"],
    ["登录", "修复登录页面"],
    ["api", "修复API错误"],
    ["ログイン", "再ログインする"],
    ["로그인", "로그인이 안됨"],
    ["🚀", "Ship 🚀"],
    ["%", "100%"],
    ['login AND "page*', "Login page"],
  ];
  for (const [query, text] of pairs) assert.ok(matches(query, text), `${query}, ${text}`);
});

Deno.test("look-alikes do not match", () => {
  const pairs = [["log", "catalog"], ["policy", "police"], ["12", "123"], ["%", "any"], ["登录", "记录"], ["c", "cat"]];
  for (const [query, text] of pairs) assert.ok(!matches(query, text), `${query}, ${text}`);
});

Deno.test("the word as typed ranks above its other forms, and those above longer words", () => {
  assert.deepEqual(order("log", "login", "logs", "log"), [2, 1, 0]);
  assert.deepEqual(order("c++", "Port to C", "Port to C++"), [1, 0]);
});

Deno.test("any text finds a task that has it as its summary, with a well-formed snippet", () => {
  const texts = fc.oneof(fc.string(), fc.string({ unit: "grapheme", maxLength: 150, size: "max" }));
  const property = fc.property(texts.filter((text) => text.trim() !== ""), (text) => {
    assert.ok(matches(text, text));
    const { snippet } = snippetOf(task(text), parseQuery(text));
    assert.ok(snippet.isWellFormed() && snippet.length > 0 && snippet.length <= 122);
  });
  fc.assert(property, seeded(500));
});
