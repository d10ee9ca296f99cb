import assert from "node:assert/strict";
import { JobLog } from "../../../../src/core/agents/loop/job-log.ts";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { treeOf } from "../../../support/tree.ts";
import { Workspace } from "../../../support/workspace.ts";

async function installed() {
  const workspace = new Workspace();
  workspace.git("init", "--quiet");
  await workspace.ok("init", "--agent", "both");
  await workspace.task("Keep me");
  return workspace;
}

const keptPaths = ({ kept }: { kept: { path: string }[] }) => kept.map(({ path }) => path);

Deno.test("uninstall keeps the tasks, still ignored, until they are deleted too", async () => {
  using workspace = await installed();
  assert.deepEqual(keptPaths(await workspace.json("uninstall")), ["tusk/tasks.db", "tusk/config.json"]);
  assert.equal(workspace.git("ls-files", "--others", "--exclude-standard"), "tusk/.gitignore\ntusk/config.json");
  assert.deepEqual(workspace.sql("SELECT summary FROM tasks"), [["Keep me"]]);
  assert.deepEqual((await workspace.json("uninstall")).files, []);
  await workspace.ok("uninstall", "--delete-tasks", "--yes");
  assert.deepEqual(treeOf(workspace.root), {});
});

Deno.test("a dry run and an unconfirmed deletion change nothing", async () => {
  using workspace = await installed();
  const before = treeOf(workspace.root);
  const preview = await workspace.json("uninstall", "--delete-tasks", "--dry-run");
  assert.match(await workspace.fails(1, "uninstall", "--delete-tasks"), /--yes/);
  assert.equal((await workspace.run(["uninstall", "--delete-tasks"], { terminal: ["n"] })).code, 1);
  assert.deepEqual(treeOf(workspace.root), before);
  const done = await workspace.run(["uninstall", "--delete-tasks", "--json"], { terminal: ["y"] });
  assert.deepEqual(done.json(), { ...preview, dry_run: false });
  assert.deepEqual(treeOf(workspace.root), {});
});

Deno.test("edited skills and blocks and the user's files stay, whatever state the database is in", async () => {
  using workspace = await installed();
  await workspace.ok("init", "--force");
  workspace.write("tusk/tasks.db", "damaged");
  workspace.write("tusk/config.json", "{");
  workspace.write("tusk/backups/notes.txt", "Mine\n");
  new JobLog(locateProject(workspace.root), 1).begin("An agent's log goes with the tasks");
  workspace.write(".claude/skills/tusk/SKILL.md", "Mine\n");
  workspace.write("CLAUDE.md", workspace.read("CLAUDE.md").replace("## Tasks", "## My tasks"));
  const outcome = await workspace.json("uninstall", "--delete-tasks", "--yes");
  assert.deepEqual(keptPaths(outcome), ["CLAUDE.md", ".claude/skills/tusk"]);
  assert.deepEqual(Object.keys(treeOf(workspace.path(".claude/skills"))), ["tusk"]);
  // The marker stays with the file that it hides from git.
  const [notes, marker] = ["Mine\n", "*\n"].map((text) => new TextEncoder().encode(text));
  assert.deepEqual(treeOf(workspace.path("tusk")), { backups: { "notes.txt": notes, ".gitignore": marker } });
  assert.match(workspace.read("CLAUDE.md"), /## My tasks/);
});

Deno.test("settings that are broken wait for a second run", async () => {
  using workspace = await installed();
  const settings = workspace.read(".claude/settings.json");
  workspace.write(".claude/settings.json", `${settings},`);
  assert.deepEqual(keptPaths(await workspace.json("uninstall", "--delete-tasks", "-y")), [".claude/settings.json"]);
  workspace.write(".claude/settings.json", settings);
  await workspace.ok("uninstall");
  assert.deepEqual(treeOf(workspace.root), {});
});

Deno.test("update-gitignore adds its lines once, and uninstall takes them out", async () => {
  using workspace = new Workspace();
  workspace.git("init", "--quiet");
  workspace.write(".gitignore", "secret.env");
  await workspace.ok("update-gitignore");
  const ignored = ["secret.env", "tusk/tasks.db", "tusk/backups/x", "tusk/config.json.bak"];
  assert.equal(workspace.git("check-ignore", "tusk/config.json", ...ignored), ignored.join("\n"));
  assert.deepEqual((await workspace.json("update-gitignore", "--json")).files, []);
  await workspace.ok("uninstall");
  assert.equal(workspace.read(".gitignore"), "secret.env");
});
