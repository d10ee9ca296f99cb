import assert from "node:assert/strict";
import { isJsonObject, parseJson } from "../../../src/platform/text/json.ts";

Deno.test("only a JSON object counts as one", async () => {
  const values = await parseJson('[{}, [], null, "a"]', "list") as unknown[];
  assert.deepEqual(values.map(isJsonObject), [true, false, false, false]);
});

Deno.test("a syntax error names the source and the line", async () => {
  const expected: [string, RegExp][] = [
    ['{\r\n"a": 1,\r\n}', /^a\.json is not valid JSON: .* on line 3/],
    ["{\n// note\n}", /comment.* on line 2/],
    [" \n", /it is empty/],
    ["[".repeat(200_000), /nested too deeply/],
  ];
  for (const [text, message] of expected) {
    await assert.rejects(parseJson(text, "a.json", "config"), { kind: "config", message });
  }
});
