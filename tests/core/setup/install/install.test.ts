import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { GUIDANCE } from "../../../../src/core/setup/install/guidance.ts";
import { type InstallOptions, planInstall } from "../../../../src/core/setup/install/install.ts";
import { contentHash } from "../../../../src/core/setup/install/manifest.ts";
import { exists } from "../../../../src/platform/fs/files.ts";
import { isLink } from "../../../../src/platform/fs/locations.ts";
import { encodeLike, readUserFile } from "../../../../src/platform/fs/user-file.ts";
import { savedForms } from "../../../support/encodings.ts";
import { seeded } from "../../../support/property.ts";
import { Workspace } from "../../../support/workspace.ts";

const OLD = { plan: { "SKILL.md": "Old – steps\n", "notes/old.md": "Old notes\n" }, ship: { "SKILL.md": "Ship\n" } };
const NEW = { plan: { "SKILL.md": "New steps\n", "new.md": "New notes\n" }, ship: { "SKILL.md": "Ship it\n" } };
const BLOCK = `${GUIDANCE.join("\n")}\n`;
const PLAN = ".claude/skills/plan";

function folder(files: Record<string, string | Uint8Array> = {}) {
  const workspace = new Workspace();
  for (const [path, content] of Object.entries(files)) workspace.write(path, content);
  return workspace;
}

/** Installs, and checks that doing so again would find the same agents and change nothing. */
async function install(workspace: Workspace, options: Partial<InstallOptions> = {}) {
  const paths = locateProject(workspace.root);
  const skills = options.skills ?? OLD;
  const { plan, agents } = await planInstall(paths, { ...options, skills });
  plan.apply();
  const again = await planInstall(paths, { skills });
  assert.deepEqual([again.agents, again.plan.changes], [agents, []]);
  return { agents, warnings: plan.warnings, kept: plan.kept.map(({ path }) => plan.shown(path)) };
}

function editManifest(workspace: Workspace, changes: object) {
  const manifest = JSON.parse(workspace.read("tusk/installed.json"));
  workspace.write("tusk/installed.json", JSON.stringify({ ...manifest, ...changes }));
}

Deno.test("agents are found by their files, and each gets skills and guidance", async () => {
  const cases: [string[], string[], string[]][] = [
    [[], ["claude"], ["CLAUDE.md"]],
    [["CLAUDE.md"], ["claude"], ["CLAUDE.md"]],
    [["AGENTS.md"], ["codex"], ["AGENTS.md"]],
    [[".codex/config.toml"], ["codex"], ["AGENTS.md"]],
    [[".claude/settings.json", "AGENTS.md"], ["claude", "codex"], ["AGENTS.md"]],
    [["CLAUDE.md", "AGENTS.md"], ["claude", "codex"], ["CLAUDE.md", "AGENTS.md"]],
  ];
  for (const [files, agents, guided] of cases) {
    using workspace = folder(Object.fromEntries(files.map((path) => [path, ""])));
    assert.deepEqual((await install(workspace)).agents, agents);
    assert.deepEqual(["CLAUDE.md", "AGENTS.md"].filter((path) => exists(workspace.path(path))), guided);
    for (const path of guided) assert.equal(workspace.read(path), BLOCK);
    assert.equal(exists(workspace.path(".claude/skills/ship/SKILL.md")), agents.includes("claude"));
    assert.equal(exists(workspace.path(".agents/skills/ship/SKILL.md")), agents.includes("codex"));
  }
});

Deno.test("a named agent is remembered and gets its own file; otherwise a new agent is noticed", async () => {
  using named = folder({ "CLAUDE.md": "Mine\n" });
  assert.deepEqual((await install(named, { agents: ["codex"] })).agents, ["codex"]);
  assert.deepEqual([named.read("CLAUDE.md"), named.read("AGENTS.md")], ["Mine\n", BLOCK]);

  using found = folder();
  await install(found);
  found.write("AGENTS.md", "");
  assert.deepEqual((await install(found)).agents, ["claude", "codex"]);
});

Deno.test("an agent without a guidance file of its own is pointed out, and the mend works", async () => {
  using workspace = folder({ ".claude/settings.json": "{}", "AGENTS.md": "" });
  assert.match((await install(workspace)).warnings.join(), /Claude Code may not read AGENTS\.md.*--agent both/);
  assert.deepEqual((await install(workspace, { agents: ["claude", "codex"] })).warnings, []);
  assert.equal(workspace.read("CLAUDE.md"), BLOCK);
});

Deno.test("guidance keeps a file's encoding, byte-order mark and line ends", async () => {
  const expected = savedForms(`# Café 🐘\n\n${BLOCK}`);
  for (const [form, bytes] of Object.entries(savedForms("# Café 🐘\n"))) {
    using workspace = folder({ "CLAUDE.md": bytes });
    await install(workspace);
    assert.deepEqual(Deno.readFileSync(workspace.path("CLAUDE.md")), expected[form], form);
  }
  const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
  using workspace = folder({ "CLAUDE.md": latin1("Café\x85") });
  await install(workspace);
  assert.deepEqual(Deno.readFileSync(workspace.path("CLAUDE.md")), latin1(`Café\x85\n\n${BLOCK.trimEnd()}`));
});

Deno.test("any bytes survive being read and written back", () => {
  using workspace = folder();
  const mark = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf, 0x0a]);
  const property = fc.property(mark, fc.array(fc.tuple(fc.nat(255), fc.nat(255))), (start, pairs) => {
    const bytes = new Uint8Array([...start, ...pairs.flat()]);
    workspace.write("file", bytes);
    const file = readUserFile(workspace.path("file"));
    assert.deepEqual(encodeLike(file, file.text), bytes);
  });
  fc.assert(property, seeded());
});

Deno.test("a CLAUDE.md that links to or imports AGENTS.md shares its one block", async () => {
  for (const target of ["Rules\n", undefined]) {
    using workspace = folder(target ? { "AGENTS.md": target } : {});
    Deno.symlinkSync("AGENTS.md", workspace.path("CLAUDE.md"));
    await install(workspace, { agents: ["claude", "codex"] });
    assert.ok(isLink(workspace.path("CLAUDE.md")));
    assert.equal(workspace.read("AGENTS.md"), target ? `${target}\n${BLOCK}` : BLOCK);
  }
  using workspace = folder({ "CLAUDE.md": "@AGENTS.md\n", "AGENTS.md": "" });
  await install(workspace);
  assert.deepEqual([workspace.read("CLAUDE.md"), workspace.read("AGENTS.md")], ["@AGENTS.md\n", BLOCK]);
});

Deno.test("a guidance file in another letter case is used, not doubled", async () => {
  using workspace = folder({ "Agents.md": "" });
  assert.deepEqual((await install(workspace)).agents, ["codex"]);
  assert.equal(workspace.read("Agents.md"), BLOCK);
  assert.ok([...Deno.readDirSync(workspace.root)].every(({ name }) => name !== "AGENTS.md"));
});

Deno.test("an old block is updated in place; an edited or unterminated one stays", async () => {
  const old = `${GUIDANCE[0]}\nEarlier words\n${GUIDANCE.at(-1)}`;
  using workspace = folder();
  await install(workspace);
  editManifest(workspace, { guidance: { "CLAUDE.md": await contentHash(old) } });
  workspace.write("CLAUDE.md", `Before $&\n${old}\nAfter\n`);
  await install(workspace);
  assert.equal(workspace.read("CLAUDE.md"), `Before $&\n${BLOCK}After\n`);

  for (const text of [BLOCK.replace("## Tasks", "## Tasks\nMy rule"), `${GUIDANCE[0]}\nOld words\n\nMy rule\n`]) {
    workspace.write("CLAUDE.md", text);
    assert.deepEqual((await install(workspace)).kept, ["CLAUDE.md"]);
    assert.equal(workspace.read("CLAUDE.md"), text);
  }
});

Deno.test("an unedited skill is updated, however a checkout saved it", async () => {
  for (const bytes of [OLD.plan["SKILL.md"], ...Object.values(savedForms(OLD.plan["SKILL.md"]))]) {
    using workspace = folder();
    await install(workspace);
    workspace.write(`${PLAN}/SKILL.md`, bytes);
    workspace.write(`${PLAN}/mine.md`, "Mine\n");
    assert.deepEqual((await install(workspace, { skills: NEW })).kept, []);
    const pages = ["SKILL.md", "new.md", "mine.md"].map((page) => workspace.read(`${PLAN}/${page}`));
    assert.deepEqual(pages, ["New steps\n", "New notes\n", "Mine\n"]);
    assert.ok(!exists(workspace.path(`${PLAN}/notes/old.md`)));
  }
});

Deno.test("one edited page keeps its whole skill, until the edit is undone", async () => {
  using workspace = folder();
  await install(workspace);
  workspace.write(`${PLAN}/notes/old.md`, "My notes\n");
  assert.deepEqual((await install(workspace, { skills: NEW })).kept, [PLAN]);
  assert.equal(workspace.read(`${PLAN}/notes/old.md`), "My notes\n");
  assert.equal(workspace.read(`${PLAN}/SKILL.md`), OLD.plan["SKILL.md"]);
  assert.equal(workspace.read(".claude/skills/ship/SKILL.md"), "Ship it\n");

  workspace.write(`${PLAN}/notes/old.md`, "Old notes\n");
  await install(workspace, { skills: NEW });
  assert.equal(workspace.read(`${PLAN}/SKILL.md`), "New steps\n");
});

Deno.test("a skill of the same name that the user wrote is left alone", async () => {
  for (const name of ["SKILL.md", "skill.md"]) {
    using workspace = folder({ [`${PLAN}/${name}`]: "Mine\n" });
    assert.deepEqual((await install(workspace)).kept, [PLAN]);
    assert.deepEqual([...Deno.readDirSync(workspace.path(PLAN))].map((entry) => entry.name), [name]);
    assert.equal(workspace.read(`${PLAN}/${name}`), "Mine\n");
  }
});

Deno.test("links within the project are followed, and links out of it are not", async () => {
  using workspace = folder({ ".claude/settings.json": "{}", "../notes.md": "Mine\n" });
  Deno.symlinkSync("../.agents/skills", workspace.path(".claude/skills"));
  Deno.symlinkSync("../notes.md", workspace.path("CLAUDE.md"));
  assert.deepEqual((await install(workspace, { agents: ["claude", "codex"] })).kept, ["CLAUDE.md"]);
  assert.equal(workspace.read(".claude/skills/ship/SKILL.md"), "Ship\n");
  assert.equal(Deno.readTextFileSync(join(workspace.scratch, "notes.md")), "Mine\n");
});

Deno.test("the manifest cannot have a file outside a skill removed", async () => {
  using workspace = folder({ "README.md": "Mine\n" });
  await install(workspace);
  editManifest(workspace, { skills: { [`${PLAN}/../../../README.md`]: await contentHash("Mine\n") } });
  await install(workspace);
  assert.equal(workspace.read("README.md"), "Mine\n");
});

Deno.test("an older release leaves a newer one's skills", async () => {
  using workspace = folder();
  await install(workspace, { skills: NEW });
  editManifest(workspace, { version: "999.0.0" });
  assert.match((await install(workspace, { skills: OLD })).warnings.join(), /tusk 999\.0\.0/);
  assert.equal(workspace.read(`${PLAN}/SKILL.md`), "New steps\n");
});
