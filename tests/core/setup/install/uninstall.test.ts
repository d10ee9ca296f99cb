import assert from "node:assert/strict";
import * as fc from "fast-check";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { planInstall } from "../../../../src/core/setup/install/install.ts";
import { planUninstall } from "../../../../src/core/setup/install/uninstall.ts";
import { decodeText } from "../../../../src/platform/fs/text-file.ts";
import { encodeLike, readUserFile } from "../../../../src/platform/fs/user-file.ts";
import { savedForms } from "../../../support/encodings.ts";
import { seededSample } from "../../../support/property.ts";
import { treeOf } from "../../../support/tree.ts";
import { Workspace } from "../../../support/workspace.ts";

const SETTINGS = ".claude/settings.json";
const form = fc.constantFrom("plain", ...Object.keys(savedForms("")));
const saved = (texts: fc.Arbitrary<string>) => {
  return fc.tuple(texts, form).map(([text, name]) => savedForms(text)[name] ?? new TextEncoder().encode(text));
};
const lines = (...choices: string[]) => {
  const parts = fc.tuple(fc.array(fc.constantFrom("", ...choices), { maxLength: 4 }), fc.constantFrom("", "\n"));
  return saved(parts.map(([picked, end]) => picked.join("\n") + end));
};
const some = <T>(fields: Record<string, fc.Arbitrary<T>>) => fc.record(fields, { requiredKeys: [] });
const groups = fc.subarray([
  { matcher: "Bash", hooks: [{ type: "command", command: "./check é" }] },
  { hooks: [] },
  { hooks: [{ type: "command", command: "tusk hook stop" }] },
]);
const settings = some<unknown>({
  hooks: some({ PreToolUse: groups, Stop: groups, SessionEnd: groups }),
  model: fc.constant("café 🐘"),
  permissions: some({ allow: fc.subarray(["Read", "Bash(git diff:*)"]), deny: fc.subarray(["WebFetch"]) }),
});
const settingsText = fc.tuple(
  settings,
  fc.constantFrom("", "  ", "    ", "\t"),
  fc.constantFrom("", " ", "\n  "),
  fc.constantFrom("", "\n"),
).map(([value, indent, blank, end]) => {
  return JSON.stringify(value, null, indent).replaceAll("[]", `[${blank}]`).replaceAll("{}", `{${blank}}`) + end;
});
const project = some({
  "CLAUDE.md": lines("# Rules 🐘", "Be brief.  "),
  "AGENTS.md": lines("# Agents"),
  ".gitignore": lines("node_modules/", "tusk/tasks.db", "# tusk install files"),
  [SETTINGS]: saved(settingsText),
  ".codex/hooks.json": saved(settingsText),
  ".claude/hooks/mine.sh": lines("exit 0"),
});

async function roundTrip(workspace: Workspace, meanwhile = () => {}) {
  const paths = locateProject(workspace.root);
  const options = {
    skills: { ship: { "SKILL.md": "Ship\n", "a/b.md": "More\n" } },
    agents: ["claude", "codex"],
  } as const;
  const { plan } = await planInstall(paths, options);
  plan.apply();
  assert.deepEqual(plan.kept, []);
  assert.deepEqual((await planInstall(paths, options)).plan.changes, []);
  meanwhile();
  (await planUninstall(paths, { deleteTasks: true })).plan.apply();
}

function workspaceWith(files: Record<string, Uint8Array | undefined>) {
  const workspace = new Workspace();
  for (const [path, bytes] of Object.entries(files)) if (bytes) workspace.write(path, bytes);
  return workspace;
}

Deno.test("init then uninstall leaves every file and folder as it was", async () => {
  const property = fc.asyncProperty(project, async (files) => {
    using workspace = workspaceWith(files);
    const before = treeOf(workspace.root);
    await roundTrip(workspace, () => assert.notDeepEqual(treeOf(workspace.root), before));
    assert.deepEqual(treeOf(workspace.root), before);
  });
  await fc.assert(property, seededSample(100));
});

Deno.test("what the user added in between stays", async () => {
  const property = fc.asyncProperty(project, async (files) => {
    using workspace = workspaceWith(files);
    using expected = workspaceWith(files);
    const edit = (place: Workspace, path: string, change: (text: string, newline: string) => string) => {
      const file = readUserFile(place.path(path));
      place.write(path, encodeLike(file, change(file.text, file.newline)));
    };
    const append = (text: string, newline: string) => `${text}${/(^|\n)$/.test(text) ? "" : newline}mine${newline}`;
    const appendLines = (place: Workspace) => ["CLAUDE.md", ".gitignore"].forEach((path) => edit(place, path, append));
    appendLines(expected);
    await roundTrip(workspace, () => {
      appendLines(workspace);
      edit(workspace, SETTINGS, (text) => {
        return text.replace('"Bash(tusk review:*)"', '$&, "Mine"')
          .replace(/pre-bash; fi"[^}]*\}/, '$&, {"type": "command", "command": "mine"}');
      });
    });

    for (const path of ["CLAUDE.md", ".gitignore"]) {
      assert.deepEqual(Deno.readFileSync(workspace.path(path)), Deno.readFileSync(expected.path(path)), path);
    }
    const parse = (bytes?: Uint8Array) => bytes ? JSON.parse(decodeText(bytes, SETTINGS)) : {};
    const wanted = parse(files[SETTINGS]);
    ((wanted.permissions ??= {}).allow ??= []).push("Mine");
    ((wanted.hooks ??= {}).PreToolUse ??= []).push({ matcher: "Bash", hooks: [{ type: "command", command: "mine" }] });
    assert.deepEqual(parse(Deno.readFileSync(workspace.path(SETTINGS))), wanted);
  });
  await fc.assert(property, seededSample(60));
});
