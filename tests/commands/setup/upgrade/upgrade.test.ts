import assert from "node:assert/strict";
import { GUIDANCE } from "../../../../src/core/setup/install/guidance.ts";
import { contentHash } from "../../../../src/core/setup/install/manifest.ts";
import { findPythonInstall } from "../../../../src/core/setup/upgrade/python-install.ts";
import { exists } from "../../../../src/platform/fs/files.ts";
import { decodeText } from "../../../../src/platform/fs/text-file.ts";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";
import { currentProject, everyFile, OLD_BLOCK, pythonProject } from "./projects.ts";

const SKILL = ".claude/skills/tusk/SKILL.md";
const upgrade = (workspace: Workspace, ...flags: string[]) => workspace.json("upgrade", "--json", ...flags);

Deno.test("upgrade takes over from the Python tusk, saves its files and leaves the user's", async () => {
  using workspace = pythonProject();
  const { backup, uncommitted } = await upgrade(workspace);

  assert.deepEqual(workspace.sql("SELECT summary FROM tasks"), [["First"], ["Second"]]);
  for (const path of [".claude/bin/tusk", ".claude/hooks/setup-path.sh", ".claude/skills/tusk/OLD-PAGE.md"]) {
    assert.deepEqual([exists(workspace.path(path)), exists(workspace.path(`${backup}/${path}`))], [false, true], path);
  }
  assert.equal(workspace.read(`${backup}/${SKILL}`), "The old tusk skill\n");
  assert.match(workspace.read(SKILL), /^name: tusk$/m);
  assert.equal(workspace.read(".claude/skills/tusk/NOTES.md"), "My notes\n");
  assert.equal(workspace.read(".claude/skills/deploy/SKILL.md"), "Deploy, then tell tusk\n");
  assert.equal(workspace.read("CLAUDE.md"), `# Rules\n\n${GUIDANCE.join("\n")}\nRun tusk task-list every morning.\n`);
  assert.match(workspace.read(".claude/settings.json"), /"model": "mine"[^]*mine\.sh[^]*tusk hook session-start/);
  assert.doesNotMatch(workspace.read(".claude/settings.json"), /setup-path/);
  assert.equal(workspace.read(".git/hooks/pre-push"), "#!/bin/sh\necho mine\n");
  assert.ok((Deno.statSync(workspace.path(".git/hooks/pre-push")).mode ?? 0) & 0o100);
  assert.equal(exists(workspace.path(".git/hooks/pre-commit")), false);

  assert.equal(workspace.git("status", "--porcelain"), "?? .claude/settings.json");
  assert.deepEqual(uncommitted.map(({ path }: { path: string }) => path), [".claude/settings.json"]);
  assert.match(workspace.git("log", "-1", "--format=%s"), /^Upgrade tusk to v\d/);
  assert.equal(await findPythonInstall(workspace.root), null);
});

Deno.test("a dry run writes nothing and foretells the real one, and a second run changes nothing", async () => {
  using workspace = pythonProject();
  const before = everyFile(workspace.root);
  const foretold = await upgrade(workspace, "--dry-run");
  assert.deepEqual(everyFile(workspace.root), before);
  assert.deepEqual((await upgrade(workspace)).files, foretold.files);

  const after = everyFile(workspace.path("tusk"));
  const head = workspace.git("rev-parse", "HEAD");
  assert.match(await workspace.ok("upgrade"), /nothing changed/);
  assert.deepEqual(everyFile(workspace.path("tusk")), after);
  assert.equal(workspace.git("rev-parse", "HEAD"), head);
});

Deno.test("the commit leaves out staged work, and a shared file with uncommitted edits", async () => {
  using workspace = pythonProject();
  workspace.write("app.js", "two\n");
  workspace.git("add", "app.js");
  workspace.write("CLAUDE.md", `${workspace.read("CLAUDE.md")}A draft\n`);
  assert.match(await workspace.ok("upgrade"), /Not committed \(you had uncommitted changes in it\): CLAUDE\.md/);
  assert.equal(workspace.git("status", "--porcelain", "-uno"), " M CLAUDE.md\nM  app.js");
  assert.match(workspace.read("CLAUDE.md"), /\/tusk-task-tools[^]*A draft/);
});

Deno.test("a failed commit is a warning that leaves nothing staged", async () => {
  using workspace = pythonProject();
  workspace.write(".git/hooks/commit-msg", "#!/bin/sh\necho not today >&2\nexit 1\n");
  Deno.chmodSync(workspace.path(".git/hooks/commit-msg"), 0o755);
  const { code, stderr } = await workspace.run(["upgrade"]);
  assert.equal(code, 0);
  assert.match(stderr, /warning: .*not committed.*not today/);
  assert.equal(workspace.git("diff", "--cached", "--name-only"), "");
});

Deno.test("a manifest cannot lead outside the Python tusk's folders", async () => {
  const outside = ["app.js", ".claude/bin/../../app.js", ".git/config", ".claude/hooks/up/app.js", "/app.js"];
  using workspace = pythonProject([...outside, ".claude/skills/deploy"]);
  Deno.symlinkSync("../..", workspace.path(".claude/hooks/up"));
  const { stderr } = await workspace.run(["upgrade", "--no-commit"]);
  assert.equal(stderr.match(/outside that tool's folders/g)?.length, outside.length);
  assert.equal(workspace.read("app.js"), "one\n");
  assert.ok(exists(workspace.path(".claude/skills/deploy/SKILL.md")));
  assert.equal(workspace.git("log", "--format=%s"), "Start");
});

Deno.test("a clone, with no manifest, program or database, is taken over by name", async () => {
  using workspace = pythonProject();
  for (const path of [".claude/bin", ".claude/tusk-manifest.json", "tusk/tasks.db"]) {
    Deno.removeSync(workspace.path(path), { recursive: true });
  }
  const { kept, database } = await upgrade(workspace);
  assert.deepEqual([kept, database.from], [[], null]);
  assert.deepEqual(Array.from(Deno.readDirSync(workspace.path(".claude/hooks")), ({ name }) => name), ["mine.sh"]);
  assert.equal((await upgrade(workspace)).changed, false);
});

Deno.test("a Codex install loses its prompts and program, and gains skills", async () => {
  using workspace = new Workspace();
  const files = ["tusk/bin/tusk", ".codex/prompts/retro.md"];
  for (const path of [...files, ".codex/prompts/mine.md"]) workspace.write(path, "tusk\n");
  workspace.write("tusk/tusk-manifest.json", JSON.stringify(files));
  workspace.write("AGENTS.md", OLD_BLOCK);
  await upgrade(workspace);
  const paths = ["tusk/bin", ".codex/prompts/retro.md", ".codex/prompts/mine.md", ".agents/skills/tusk/SKILL.md"];
  assert.deepEqual(paths.map((path) => exists(workspace.path(path))), [false, false, true, true]);
});

Deno.test("the old files are understood however they were saved", async () => {
  using sample = pythonProject();
  const paths = [".claude/settings.json", ".claude/tusk-manifest.json", "CLAUDE.md"];
  for (const form of Object.keys(savedForms(""))) {
    using workspace = pythonProject();
    for (const path of paths) workspace.write(path, savedForms(sample.read(path))[form] ?? "");
    await upgrade(workspace, "--no-commit");
    const read = (path: string) => decodeText(Deno.readFileSync(workspace.path(path)), path);
    assert.doesNotMatch(read(".claude/settings.json"), /setup-path/, form);
    assert.match(read("CLAUDE.md"), /\/tusk-task-tools -->\s+Run tusk task-list every/, form);
    assert.equal(exists(workspace.path(".claude/skills/tusk/OLD-PAGE.md")), false, form);
  }
});

Deno.test("broken settings or config stop the take-over before anything changes", async () => {
  for (const path of [".claude/settings.json", "tusk/config.json"]) {
    using workspace = pythonProject();
    workspace.write(path, `${workspace.read(path)},`);
    const before = everyFile(workspace.root);
    assert.ok((await workspace.fails(2, "upgrade")).includes(path));
    assert.deepEqual(everyFile(workspace.root), before);
  }
});

Deno.test("edited files are kept, until --force saves and replaces them", async () => {
  using workspace = await currentProject();
  const [skill, guidance] = [workspace.read(SKILL), workspace.read("CLAUDE.md")];
  workspace.commit("Edit", { [SKILL]: "Mine\n", "CLAUDE.md": guidance.replace("## Tasks", "## Chores") });
  assert.match(await workspace.ok("upgrade"), /kept +CLAUDE\.md[^]*kept +\.claude\/skills\/tusk \(you edited it\)/);
  assert.equal(workspace.read(SKILL), "Mine\n");

  const { backup } = await upgrade(workspace, "--force");
  assert.deepEqual([workspace.read(SKILL), workspace.read("CLAUDE.md")], [skill, guidance]);
  assert.equal(workspace.read(`${backup}/${SKILL}`), "Mine\n");
  assert.match(workspace.read(`${backup}/CLAUDE.md`), /## Chores/);
});

Deno.test("an earlier release's skills are updated or removed, and the config gains its missing keys", async () => {
  using workspace = await currentProject();
  const [skill, retired] = [workspace.read(SKILL), ".claude/skills/retired/SKILL.md"];
  const manifest = JSON.parse(workspace.read("tusk/installed.json"));
  manifest.skills[SKILL] = manifest.skills[retired] = await contentHash("Earlier\n");
  workspace.commit("Go back", {
    [SKILL]: "Earlier\n",
    [retired]: "Earlier\n",
    "tusk/installed.json": JSON.stringify(manifest),
    "tusk/config.json": `{"domains": ["api"]}\n`,
  });
  await upgrade(workspace);
  assert.equal(workspace.read(SKILL), skill);
  assert.equal(exists(workspace.path(".claude/skills/retired")), false);
  assert.match(workspace.read("tusk/config.json"), /"domains": \["api"\][^]*"statuses"/);
  assert.equal(workspace.git("status", "--porcelain"), "");
});

Deno.test("where tusk is not set up, upgrade points to init and writes nothing", async () => {
  using workspace = new Workspace();
  assert.match(await workspace.fails(7, "upgrade"), /tusk init/);
  assert.deepEqual(everyFile(workspace.root), {});
});

Deno.test("a take-over empties the old bin, and names what it cannot mend", async () => {
  const skills = [".claude/skills/objective/SKILL.md", ".claude/skills/loop/SKILL.md"];
  using w = pythonProject(skills);
  for (const path of [...skills, ".claude/bin/install-mode", ".claude/bin/tusk-lint.py.hash"]) w.write(path, "tusk\n");
  w.git("worktree", "add", "--quiet", "../linked");
  w.write(
    ".claude/skills/deploy/SKILL.md",
    "tusk is our tracker. Run `tusk task list`, then:\r\n\r\n```sh\r\nV=$(tusk version-bump)\r\ntusk review backfill 1\r\n```\r\n",
  );
  w.write(".claude/hooks/mine.sh", 'if .claude/bin/tusk task-list; then echo "tusk bakeoff"; fi # tusk plans\n');

  const outcome = await w.json("upgrade", "--json");
  assert.deepEqual([outcome.dropped_skills, outcome.outdated_worktrees], [["objective"], [`${w.scratch}/linked`]]);
  assert.ok(!exists(w.path(".claude/bin")) && exists(w.path(`${outcome.backup}/.claude/bin/install-mode`)));
  const calls = (await w.run(["doctor"])).json().findings.filter(({ check }) => check === "calls");
  assert.deepEqual(calls.map(({ message }) => message), [
    ".claude/skills/deploy/SKILL.md calls what this tusk lacks: tusk version-bump, tusk review backfill.",
    ".claude/hooks/mine.sh calls what this tusk lacks: .claude/bin/tusk.",
  ]);
});
