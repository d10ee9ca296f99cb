import assert from "node:assert/strict";
import { readAtMost, readTextIfPresent } from "../../src/platform/fs/text-file.ts";
import { describeLimit, isTooLong, LIMITS } from "../../src/platform/limits.ts";
import { parseJson } from "../../src/platform/text/json.ts";
import { Workspace } from "../support/workspace.ts";

Deno.test("the docs state every limit", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/concepts.md", import.meta.url));
  for (const [name, limit] of Object.entries(LIMITS)) assert.ok(page.includes(`| ${describeLimit(limit)} |`), name);
});

Deno.test("an emoji counts as one character", () => {
  assert.equal(isTooLong("🚀".repeat(LIMITS.summary.most), LIMITS.summary), false);
  assert.equal(isTooLong(`${"🚀".repeat(LIMITS.summary.most)}a`, LIMITS.summary), true);
});

Deno.test("an endless source is read only as far as asked", () => {
  let given = 0;
  const bytes = readAtMost(100_001, (buffer) => {
    given += buffer.fill(7).length;
    return buffer.length;
  });
  assert.equal(given, 100_001);
  assert.deepEqual(bytes, new Uint8Array(100_001).fill(7));
});

Deno.test("a caller sets its own limit for a file or for JSON", async () => {
  using workspace = new Workspace();
  workspace.write("a", "12345");
  assert.equal(readTextIfPresent(workspace.path("a"), { ...LIMITS.file, most: 5 }), "12345");
  assert.throws(() => readTextIfPresent(workspace.path("a"), { ...LIMITS.file, most: 4 }), /limit of 4 bytes/);
  assert.equal(await parseJson(`${" ".repeat(LIMITS.json.most)}1`, "a", "invalid", { ...LIMITS.json, most: 1e8 }), 1);
});

Deno.test("nesting counts brackets outside strings", async () => {
  const text = `${"[".repeat(100)}${JSON.stringify('"[{'.repeat(200))}${"]".repeat(100)}`;
  assert.deepEqual(await parseJson(text, "a"), JSON.parse(text));
  await assert.rejects(parseJson(`[\n${text}]`, "a"), /on line 2: it is over the limit of 100 levels/);
});
