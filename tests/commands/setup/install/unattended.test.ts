import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../../../src/platform/fs/files.ts";
import { Workspace } from "../../../support/workspace.ts";

const LOCAL = ".claude/settings.local.json";
const RULES = ".codex/rules/tusk-unattended.rules";

async function installed(config = {}) {
  const workspace = await Workspace.create(config);
  await workspace.ok("init", "--agent", "both");
  workspace.git("add", "--all");
  workspace.commit("Set up");
  return workspace;
}

Deno.test("unattended access is announced, stays out of git, and is taken back exactly", async () => {
  using workspace = await installed({ test_command: "cd web && CI=1 npm test", loop: { agent: "codex" } });
  const mine = '{"permissions": {"allow": ["Bash(git:*)"]}}';
  workspace.write(LOCAL, mine);
  await workspace.task("Add login");
  const loopCommand = async () => (await workspace.json("loop", "--dry-run", "--json")).tasks[0].command.join(" ");

  assert.match((await workspace.run(["init", "--unattended"])).stderr, /run tusk, git, npm,.*any command, as you/s);
  const worktrees = join(workspace.env.HOME, ".tusk/worktrees/repo");
  const { allow, additionalDirectories } = JSON.parse(workspace.read(LOCAL)).permissions;
  assert.deepEqual(allow.slice(0, 4), ["Bash(git:*)", "Bash(tusk:*)", "Bash(npm:*)", "Edit(/**)"]);
  assert.deepEqual([additionalDirectories, exists(worktrees)], [[worktrees], true]);
  assert.match(workspace.read(RULES), /prefix_rule\(pattern = \["tusk"\]/);
  assert.equal(await loopCommand(), `codex exec --sandbox workspace-write --add-dir ${worktrees} $tusk 1`);
  assert.equal(workspace.git("status", "--porcelain"), "");
  assert.deepEqual((await workspace.json("init", "--unattended", "--json")).files, []);

  await workspace.ok("init", "--attended");
  assert.deepEqual([workspace.read(LOCAL), exists(workspace.path(RULES))], [mine, false]);
  assert.equal(await loopCommand(), "codex exec $tusk 1");
});

Deno.test("nothing is granted when a person declines, or when git would share it", async () => {
  using workspace = await installed();
  assert.equal((await workspace.run(["init", "--unattended"], { terminal: ["n"] })).code, 1);
  workspace.commit("Share", { [LOCAL]: "{}" });
  assert.match(await workspace.fails(1, "init", "--unattended"), /git tracks .claude\/settings.local.json/);
  assert.deepEqual([workspace.read(LOCAL), exists(workspace.path(RULES))], ["{}", false]);
});

Deno.test("uninstall takes unattended access out too", async () => {
  using workspace = await installed();
  await workspace.ok("init", "--unattended");
  await workspace.ok("uninstall");
  assert.deepEqual([".claude", ".codex"].filter((folder) => exists(workspace.path(folder))), []);
});
