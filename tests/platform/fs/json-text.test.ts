import assert from "node:assert/strict";
import * as fc from "fast-check";
import { valueAt } from "../../../src/core/config/key-path.ts";
import { JsonText } from "../../../src/platform/fs/json-text.ts";
import { seeded } from "../../support/property.ts";

function editJson(text: string, path: string[], value: unknown) {
  const json = new JsonText(text);
  json.set(path, value);
  return json.text;
}

const key = fc.constantFrom("a", "b", "c.d", 'q"');
const object = fc.dictionary(key, fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.dictionary(key, fc.string())));
const plain = (value: unknown) => value === undefined ? undefined : JSON.parse(JSON.stringify(value));

Deno.test("an edit sets or removes its key and keeps the others", () => {
  const path = fc.array(key, { minLength: 1, maxLength: 3 });
  const value = fc.option(fc.jsonValue({ maxDepth: 2 }), { nil: undefined });
  const property = fc.property(object, path, value, fc.constantFrom("", "  ", "\t"), (root, path, value, indent) => {
    const edited = JSON.parse(editJson(JSON.stringify(root, null, indent), path, value));
    assert.deepEqual(valueAt(edited, path), plain(value));
    assert.deepEqual({ ...edited, [path[0]]: 0 }, { ...plain(root), [path[0]]: 0 });
  });
  fc.assert(property, seeded(500));
});

Deno.test("a new key follows the file's layout and leaves its neighbour alone", () => {
  const edited = editJson('{\r\n\t"a": [1,2]\r\n}', ["b", "c"], 1);
  assert.equal(edited, '{\r\n\t"a": [1,2],\r\n\t"b": {\r\n\t\t"c": 1\r\n\t}\r\n}');
});

Deno.test("a repeated key is edited where it counts, and removed everywhere", () => {
  assert.equal(editJson('{"a": 1, "a": 2}', ["a"], 3), '{"a": 1, "a": 3}');
  assert.equal(editJson('{"a": 1, "a": 2}', ["a"], undefined), "{}");
});
