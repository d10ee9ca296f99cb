import assert from "node:assert/strict";
import * as fc from "fast-check";
import { chooseTestCommands } from "../../../../src/core/checks/tests/choose-command.ts";
import { DEFAULT_CONFIG } from "../../../../src/core/config/defaults.ts";
import { globMatcher } from "../../../../src/platform/fs/glob.ts";
import { seeded } from "../../../support/property.ts";

const matchesPattern = (pattern: string, path: string) => globMatcher(pattern, { crossSlashes: true })(path);

const CONFIG = {
  ...DEFAULT_CONFIG,
  test_command: "all",
  path_test_commands: { "docs/*": " ", "web/*": "web", "*.js": "js" },
  domain_test_commands: { api: "api" },
};

const choose = (config: typeof CONFIG, paths: string[], domain?: string) =>
  chooseTestCommands(config, { paths, domain }).commands.map(({ command }) => command);

Deno.test("each path gets its pattern's command, else the domain's, else the project's", () => {
  assert.deepEqual(choose(CONFIG, ["web/a/b.js", "web/c.css"], "api"), ["web"]);
  assert.deepEqual(choose(CONFIG, ["lib/b.js", "web/a.js"]), ["web", "js"]);
  assert.deepEqual(choose(CONFIG, ["web/a.js", "b.py"], "API"), ["web", "api"]);
  assert.deepEqual(choose(CONFIG, ["docs/a.md"], "constructor"), ["all"]);
  assert.deepEqual(choose({ ...CONFIG, test_command: "web" }, ["web/a.js", "b.py"]), ["web"]);
  assert.deepEqual(choose(CONFIG, []), ["all"]);
  assert.deepEqual(chooseTestCommands(DEFAULT_CONFIG, { paths: ["a"] }), {
    commands: [],
    untested: ["a"],
    isSkipped: false,
  });
});

Deno.test("skip_unmatched gives no command to a path that matches no pattern", () => {
  const config = { ...CONFIG, path_test_commands_skip_unmatched: true };
  assert.equal(chooseTestCommands(config, { paths: ["README.md"] }).isSkipped, true);
  assert.deepEqual(choose(config, ["README.md", "web/a.css"]), ["web"]);
});

Deno.test("patterns have sets and single characters, and every path matches itself", () => {
  assert.ok(matchesPattern("src/?.[ch]", "src/a.h"));
  assert.ok(!matchesPattern("[!a-c].js", "b.js"));
  assert.ok(matchesPattern("app/[post-id]/*", "app/[post-id]/page.tsx"));
  const path = fc.string({ unit: fc.constantFrom(..."az/[]!^-*?\\$(é😀\n") });
  fc.assert(fc.property(path, (text) => matchesPattern(text, text)), seeded(2000));
});
