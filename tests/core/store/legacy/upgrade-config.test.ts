import assert from "node:assert/strict";
import { DEFAULT_CONFIG, formatConfig } from "../../../../src/core/config/defaults.ts";
import { upgradeConfig } from "../../../../src/core/store/legacy/upgrade-config.ts";
import { savedForms } from "../../../support/encodings.ts";
import { backups, OLD_TASKS, oldProject } from "../../../support/old-database.ts";

const OLD_CONFIG = `{
\t"statuses": ["To Do", "In Progress", "Done"],
\t"priorities": ["High", "Medium"],
\t"closed_reasons": ["completed"],
\t"review": {"mode": "ai_only", "reviewers": [{"name": "a"}, "b"]},
\t"team": "Zoë's"
}
`;

Deno.test("missing keys are added after the user's own text, in its style", async () => {
  const { text } = await upgradeConfig(OLD_CONFIG.replaceAll("\n", "\r\n"), "config.json");
  assert.ok(text.startsWith(`${OLD_CONFIG.slice(0, -3)},\n\t"domains": [],\n`.replaceAll("\n", "\r\n")));
  const config = JSON.parse(text);
  assert.deepEqual([config.task_types, config.complexity, config.test_command_timeout_sec], [[], [], 240]);
  assert.deepEqual(config.review, JSON.parse(OLD_CONFIG).review);
});

Deno.test("a complete config is left alone, and an empty one is filled", async () => {
  const text = formatConfig(DEFAULT_CONFIG);
  assert.deepEqual(await upgradeConfig(text, "config.json"), { text, changes: [] });
  assert.deepEqual(JSON.parse((await upgradeConfig("{ }", "config.json")).text).statuses, DEFAULT_CONFIG.statuses);
});

Deno.test("retired forms are replaced, so the upgraded config is valid", async () => {
  const old = { ...DEFAULT_CONFIG, domains: null, agents: ["web"], review: { mode: "ai_then_human" } };
  using workspace = oldProject(5, OLD_TASKS, formatConfig(old));
  assert.match((await workspace.run(["migrate"])).stderr, /set review\.mode to "ai_only"/);
  await workspace.ok("validate");
  const { domains, agents } = JSON.parse(workspace.read("tusk/config.json"));
  assert.deepEqual([domains, agents], [[], { web: "" }]);
});

for (const [form, bytes] of Object.entries(savedForms(OLD_CONFIG))) {
  Deno.test(`a config saved as ${form} is backed up byte for byte, upgraded and enforced`, async () => {
    using workspace = oldProject(5, OLD_TASKS, bytes);
    const { code, stderr } = await workspace.run(["migrate"]);
    assert.equal(code, 0);
    assert.match(stderr, /team: unknown key[^]*added domains/);
    assert.deepEqual(Deno.readFileSync(workspace.path(`tusk/backups/${backups(workspace)[0]}`)), bytes);
    assert.equal(await workspace.ok("config", "team"), "Zoë's\n");
    assert.throws(() => workspace.sql("UPDATE tasks SET priority = 'Low'"), /one of: High, Medium/);
  });
}
