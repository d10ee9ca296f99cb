import assert from "node:assert/strict";
import { loadCatalog } from "../../../../src/commands/catalog.ts";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { emptyPlan, planInstall } from "../../../../src/core/setup/install/install.ts";
import { SettingsFile } from "../../../../src/core/setup/install/settings-file.ts";
import { hooksFor } from "../../../../src/core/setup/install/settings.ts";
import { commandsAllowedBy } from "../../../support/permissions.ts";
import { Workspace } from "../../../support/workspace.ts";

const SETTINGS = ".claude/settings.json";
const group = (...commands: string[]) => ({ hooks: commands.map((command) => ({ type: "command", command })) });

Deno.test("init gives each agent its hooks, and Claude Code the rules that a review needs", async () => {
  using workspace = new Workspace();
  await workspace.ok("init", "--agent", "both");
  const [claude, codex] = [SETTINGS, ".codex/hooks.json"].map((path) => JSON.parse(workspace.read(path)));
  assert.equal(workspace.read(SETTINGS), `${JSON.stringify(claude, null, 2)}\n`);
  assert.equal(await workspace.ok("review-check-perms"), "OK\n");
  assert.deepEqual(Object.keys(codex), ["hooks"]);
  for (const { hooks } of [claude, codex]) {
    assert.deepEqual(Object.keys(hooks), ["SessionStart", "PreToolUse", "Stop", "SessionEnd"]);
  }
});

Deno.test("a hook is silent without tusk, and passes on its input and exit status with it", () => {
  using workspace = new Workspace();
  const run = (command: string) => {
    const options = { args: ["-c", `echo input | { ${command}; }`], env: { PATH: workspace.path("bin") } };
    const { code, stdout, stderr } = new Deno.Command("/bin/sh", options).outputSync();
    return [code, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr)];
  };
  const commands = hooksFor("claude").map(({ command }) => command);
  for (const command of commands) assert.deepEqual(run(command), [0, ""]);
  workspace.write("bin/tusk", '#!/bin/sh\nread line; echo "$* $line"; exit 2\n');
  Deno.chmodSync(workspace.path("bin/tusk"), 0o755);
  const expected = ["session-start", "pre-edit", "pre-bash", "stop", "session-end"].map((
    name,
  ) => [2, `hook ${name} input\n`]);
  assert.deepEqual(commands.map(run), expected);
});

Deno.test("a rule or hook that the user already has is neither doubled nor recorded", async () => {
  using workspace = new Workspace();
  const mine = { permissions: { allow: ["Bash(tusk review:*)"] }, hooks: { Stop: [group("~/bin/tusk hook stop")] } };
  workspace.write(SETTINGS, JSON.stringify(mine));
  await workspace.ok("init");
  const { permissions, hooks } = JSON.parse(workspace.read(SETTINGS));
  assert.deepEqual([permissions.allow, hooks.Stop], [[...new Set(permissions.allow)], mine.hooks.Stop]);
  assert.doesNotMatch(workspace.read("tusk/installed.json"), /tusk review:|hook stop/);
});

Deno.test("settings that cannot be merged are kept and reported", async () => {
  const cases = [
    ['{"a": 1,}', /not valid JSON.*line 1/],
    ["[]", /not a JSON object/],
    ['{"permissions": {"allow": "x"}}', /permissions\.allow/],
    ['{"hooks": {"Stop": {}}}', /hooks\.Stop/],
    ['{"hooks": null}', /hooks is not/],
  ] as const;
  for (const [text, reason] of cases) {
    using workspace = new Workspace();
    workspace.write(SETTINGS, text);
    const { kept } = await workspace.json("init", "--json");
    assert.equal(workspace.read(SETTINGS), text);
    assert.equal(kept[0].path, SETTINGS);
    assert.match(kept[0].reason, reason);
  }
});

Deno.test("an install builds on what its plan has already changed", async () => {
  using workspace = new Workspace();
  workspace.write(SETTINGS, JSON.stringify({ hooks: { Stop: [group("old.sh", "mine"), group("old.sh")] } }));
  workspace.write(".claude/skills/ship/SKILL.md", "Another tool's\n");
  const paths = locateProject(workspace.root);
  const plan = emptyPlan(paths);
  const file = await SettingsFile.open(plan, SETTINGS);
  assert.equal(file?.removeHooks(({ command }) => command === "old.sh").length, 2);
  file?.save();
  plan.remove(workspace.path(".claude/skills/ship/SKILL.md"));
  await planInstall(paths, { skills: { ship: { "SKILL.md": "Ship\n" } }, plan });
  plan.apply();
  const { Stop } = JSON.parse(workspace.read(SETTINGS)).hooks;
  assert.deepEqual([Stop.length, Stop[0]], [2, group("mine")]);
  assert.equal(workspace.read(".claude/skills/ship/SKILL.md"), "Ship\n");
});

Deno.test("a list that is written on one line stays on it", async () => {
  using workspace = new Workspace();
  workspace.write(SETTINGS, '{\n\t"permissions": {\n\t\t"allow": ["Read"]\n\t}\n}');
  await workspace.ok("init");
  const rules = JSON.parse(workspace.read(SETTINGS)).permissions.allow.map((rule) => `"${rule}"`);
  assert.ok(rules[0] === '"Read"' && rules.length > 1);
  assert.equal(workspace.read(SETTINGS).split("\n")[2], `\t\t"allow": [${rules.join(", ")}]`);
});

Deno.test("the rules allow every command that only reads, and of the rest only a review and a batch's check", async () => {
  using workspace = new Workspace();
  await workspace.ok("init");
  const rules = JSON.parse(workspace.read(SETTINGS)).permissions.allow;
  const allowed = await commandsAllowedBy(rules);
  const commands = (await loadCatalog()).flatMap((section) => section.commands);
  const reading = commands.filter(({ writes }) => !writes).map(({ name }) => name);
  assert.deepEqual(reading.filter((name) => !allowed.includes(name)).sort(), [
    "export",
    "groom",
    "hook",
    "spec run",
    "typed-criteria-build",
  ]);
  assert.deepEqual(allowed.filter((name) => !reading.includes(name) && !/^review[ -]/.test(name)), []);
  assert.deepEqual(rules.filter((rule) => !/^(Bash\(tusk[ )]|Skill\()/.test(rule)), ["Edit(/tusk/drafts/**)"]);
});
