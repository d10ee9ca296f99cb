import assert from "node:assert/strict";
import { DEFAULT_CONFIG, formatConfig } from "../../../../src/core/config/defaults.ts";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

Deno.test("config prints lists by line, objects as JSON and the rest bare", async () => {
  using workspace = await Workspace.create({ path_test_commands_skip_unmatched: true });
  const expected = {
    "statuses": "To Do\nIn Progress\nDone\n",
    "domains": "\n",
    "merge": '{"mode":"local"}\n',
    "review.max_passes": "2\n",
    "project_type": "null\n",
    "path_test_commands_skip_unmatched": "true\n",
  };
  for (const [key, text] of Object.entries(expected)) assert.equal(await workspace.ok("config", key), text);
  for (const key of ["absent", "constructor"]) assert.equal(await workspace.fails(1, "config", key), "");
});

Deno.test("without a file, the defaults apply and are valid", async () => {
  using workspace = new Workspace();
  assert.deepEqual(await workspace.json("config"), DEFAULT_CONFIG);
  assert.match(await workspace.ok("validate"), /built-in defaults/);
});

Deno.test("validate names every bad key, with the allowed values or the likely spelling", async () => {
  using workspace = await Workspace.create();
  workspace.configure({ domain: [], merge: { mode: "squash" }, dupes: { check_threshold: 2 } });
  const stderr = await workspace.fails(1, "validate");
  assert.match(stderr, /domain: unknown key \(did you mean domains\?\)/);
  assert.match(stderr, /merge\.mode: .*local.*pr/);
  assert.match(stderr, /dupes\.check_threshold: must be from 0 to 1/);
});

Deno.test("validate gives the line of a syntax error", async () => {
  using workspace = new Workspace();
  workspace.write("tusk/config.json", '{\n  "domains": [],\n}');
  assert.match(await workspace.fails(1, "validate"), /not valid JSON: .* on line 3/);
});

Deno.test("validate warns only when git does not ignore the database", async () => {
  using workspace = await Workspace.create();
  assert.equal((await workspace.run(["validate"])).stderr, "");
  workspace.write(".gitignore", "");
  assert.equal((await workspace.run(["validate"])).stderr, "");
  workspace.write(".git/info/exclude", "");
  assert.match((await workspace.run(["validate"])).stderr, /git does not ignore/);
});

Deno.test("a config reads the same however it was saved", async () => {
  using workspace = new Workspace();
  for (const bytes of Object.values(savedForms(formatConfig({ ...DEFAULT_CONFIG, domains: ["café"] })))) {
    workspace.write("tusk/config.json", bytes);
    await workspace.ok("validate");
    assert.equal(await workspace.ok("config", "domains"), "café\n");
  }
});
