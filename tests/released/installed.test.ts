import assert from "node:assert/strict";
import { dirname } from "node:path";
import { Workspace } from "../support/workspace.ts";
import { RawDatabase } from "./support/database.ts";
import { projectFiles, startRepository, USERS_FILES } from "./support/project-files.ts";
import { type Release, releases } from "./support/recording.ts";

const SKILL = ".claude/skills/tusk/SKILL.md";

function installedBy(release: Release) {
  const workspace = new Workspace();
  const files = release.read("project.json").flatMap(({ paths, text }) => paths.map((path) => [path, text]));
  startRepository(workspace, Object.fromEntries(files));
  using _ = RawDatabase.fromDump(workspace.path("tusk/tasks.db"), release.read("database.sql"));
  // Without a token, doctor would ask the developer's gh for one.
  workspace.env.GH_TOKEN = "unused";
  return workspace;
}

function instructions(workspace: Workspace) {
  return Object.entries(projectFiles(workspace)).filter(([path]) => /\/skills\/|^(CLAUDE|AGENTS)\.md$/.test(path));
}

async function checkups(workspace: Workspace): Promise<Record<string, string>> {
  const { findings } = await workspace.json("doctor");
  return Object.fromEntries(findings.map(({ check, status }: Record<string, string>) => [check, status]));
}

for (const release of releases()) {
  const { version } = release;

  Deno.test(`a project that ${version} set up passes doctor, and upgrades to what init writes today`, async () => {
    using workspace = installedBy(release);
    assert.equal((await checkups(workspace)).config, "ok");
    assert.deepEqual((await workspace.json("upgrade", "--json")).kept, []);

    using fresh = new Workspace();
    startRepository(fresh, USERS_FILES);
    await fresh.ok("init", "--agent", "both");
    // A project keeps the name under which it got the loop skill.
    const renamed = instructions(workspace).map((file) =>
      file.map((text) => text.replace(/(?<=skills\/|^name: )loop\b/m, "tusk-loop"))
    );
    assert.deepEqual(Object.fromEntries(renamed), Object.fromEntries(instructions(fresh)));
    assert.match(workspace.read(".claude/skills/loop/SKILL.md"), /^name: loop$/m);
    assert.doesNotMatch(workspace.read(".claude/settings.json"), /git (diff|branch|remote)/);
    assert.ok(JSON.parse(workspace.read(".claude/settings.json")).permissions.allow.includes("Bash(make *)"));
    const after = await checkups(workspace);
    for (const check of ["config", "database", "gitignore", "skills", "guidance", "settings"]) {
      assert.equal(after[check], "ok", check);
    }
  });

  Deno.test(`an upgrade keeps a skill of ${version} that the user edited, and no other`, async () => {
    using workspace = installedBy(release);
    const edited = `${workspace.read(SKILL)}\nAsk before merging.\n`;
    workspace.write(SKILL, edited);
    const { kept } = await workspace.json("upgrade", "--json", "--no-commit");
    assert.deepEqual(kept.map(({ path }: { path: string }) => path), [dirname(SKILL)]);
    assert.equal(workspace.read(SKILL), edited);
  });

  Deno.test(`uninstall takes out what ${version} installed, and nothing of the user's`, async () => {
    using workspace = installedBy(release);
    await workspace.ok("uninstall", "--delete-tasks", "--yes");
    assert.deepEqual(projectFiles(workspace), USERS_FILES);
  });
}
