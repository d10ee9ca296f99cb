import assert from "node:assert/strict";
import * as fc from "fast-check";
import { chooseTestCommand } from "../../../../src/core/checks/tests/choose-command.ts";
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

Deno.test("paths come before the domain, and the domain before the project", () => {
  const choose = (paths: string[], domain?: string) => chooseTestCommand(CONFIG, { paths, domain }).command;
  assert.equal(choose(["web/a/b.js"], "api"), "web");
  assert.equal(choose(["web/a.js", "lib/b.js"]), "js");
  assert.equal(choose(["web/a.js", "b.py"], "API"), "api");
  assert.equal(choose(["docs/a.md"], "constructor"), "all");
  assert.equal(choose([]), "all");
  assert.deepEqual(chooseTestCommand(DEFAULT_CONFIG), { command: null, source: "none" });
});

Deno.test("skip_unmatched skips only a change that touches no tested path", () => {
  const config = { ...CONFIG, path_test_commands_skip_unmatched: true };
  assert.equal(chooseTestCommand(config, { paths: ["README.md"] }).source, "skipped");
  assert.equal(chooseTestCommand(config, { paths: ["README.md", "web/a.css"] }).command, "all");
});

Deno.test("patterns have sets and single characters, and every path matches itself", () => {
  assert.ok(matchesPattern("src/?.[ch]", "src/a.h"));
  assert.ok(!matchesPattern("[!a-c].js", "b.js"));
  assert.ok(matchesPattern("app/[post-id]/*", "app/[post-id]/page.tsx"));
  const path = fc.string({ unit: fc.constantFrom(..."az/[]!^-*?\\$(é😀\n") });
  fc.assert(fc.property(path, (text) => matchesPattern(text, text)), seeded(2000));
});
