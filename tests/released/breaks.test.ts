import assert from "node:assert/strict";
import { commandBreaks } from "./support/command-breaks.ts";
import type { Declared, DeclaredCommand } from "./support/declarations.ts";
import { shapeBreaks, shapeOf } from "./support/shape.ts";
import { toolBreaks } from "./support/tool-breaks.ts";

Deno.test("a lost or retyped key is a break, and a new one is none", () => {
  const against = (today: unknown) => shapeBreaks(shapeOf({ tasks: [{ id: 1, domain: null }] }), shapeOf(today));
  assert.deepEqual(against({ tasks: [{ id: 2, domain: "api", labels: [] }], total: 1 }), []);
  assert.deepEqual(against({ tasks: [{ id: 1 }] }), ["$.tasks[].domain is gone"]);
  assert.deepEqual(against({ tasks: [{ id: "1", domain: null }] }), ["$.tasks[].id was number, and is string"]);
  assert.deepEqual(against({ tasks: [{ id: null, domain: null }] }), ["$.tasks[].id was number, and is null"]);
});

Deno.test("a flag that takes less or asks more is a break, and one that takes more is none", () => {
  const by: Declared = { key: "by", type: "string", choices: ["task", "week"], multiple: true };
  const released: DeclaredCommand = { output: "json", exitCodes: { not_found: 1 }, args: [], flags: { "--by": by } };
  const against = (changes: Partial<DeclaredCommand>) => commandBreaks(released, { ...released, ...changes });
  const withFlag = (changes: Partial<Declared>) => against({ flags: { "--by": { ...by, ...changes } } });
  assert.deepEqual(withFlag({ type: "text", choices: ["task", "week", "day"] }), []);
  assert.deepEqual(against({ args: [{ key: "id", type: "id" }] }), []);
  assert.deepEqual(against({ flags: {} }), ["--by is gone"]);
  assert.deepEqual(withFlag({ choices: ["task"] }), ["--by no longer takes week"]);
  assert.deepEqual(withFlag({ required: true, multiple: false }), ["--by is now required", "--by lost multiple"]);
  assert.deepEqual(against({ args: [{ key: "id", type: "id", required: true }] }), ["argument 1 is new and required"]);
  assert.deepEqual(against({ exitCodes: {} }), ["it no longer exits 1 for not_found"]);
  assert.deepEqual(against({ output: "text" }), ["its output was json, and is text"]);
});

Deno.test("a tool that loses or demands a parameter is a break, and one that offers another is none", () => {
  const released = { type: "object", properties: { id: { type: "integer" } } };
  const wider = { type: "object", properties: { ...released.properties, label: { type: "string" } } };
  assert.deepEqual(toolBreaks("get", released, wider), []);
  assert.deepEqual(toolBreaks("get", wider, released), ["get.label is gone"]);
  assert.deepEqual(toolBreaks("get", released, { ...wider, required: ["label"] }), ["get now requires label"]);
});
