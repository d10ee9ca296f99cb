import assert from "node:assert/strict";
import { join, posix } from "node:path";
import { marked } from "marked";
import { parse } from "yaml";
import { filesUnder, REGENERATE, REPOSITORY } from "../scripts/generate-docs.ts";
import { pluginFiles } from "../scripts/plugin-files.ts";
import { EMBEDDED_SKILLS } from "../src/core/setup/install/embedded-skills.ts";

const FOLDER = join(REPOSITORY, "skills");
const KEYS = ["name", "description", "license", "compatibility", "metadata", "allowed-tools"];
const CLAUDE_CODE_KEYS = ["argument-hint", "disable-model-invocation", "user-invocable", "model", "context"];

const SKILLS: Record<string, Record<string, string>> = {};
for (const path of filesUnder(FOLDER)) {
  const [name = "", ...rest] = path.split("/");
  (SKILLS[name] ??= {})[rest.join("/")] = Deno.readTextFileSync(join(FOLDER, path));
}

/** The files a page points to, as paths under skills/: its links, and lower-case page names in inline code. */
function referencesOf(page: string, markdown: string) {
  const targets: string[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === "link" && !/^(\w+:|#)/.test(token.href)) targets.push(token.href.replace(/#.*/, ""));
    if (token.type === "codespan" && /^(references\/)?[a-z][a-z-]*\.md$/.test(token.text)) targets.push(token.text);
  });
  return targets.map((target) => posix.join(posix.dirname(page), target));
}

Deno.test("the program embeds exactly what is in skills/", () => {
  assert.deepEqual(EMBEDDED_SKILLS, SKILLS, `Bring the list up to date: ${REGENERATE}`);
});

for (const [name, files] of Object.entries(SKILLS)) {
  Deno.test(`${name} has the front matter of an Agent Skill`, () => {
    const text = files["SKILL.md"] ?? "";
    const front = parse(/^---\r?\n(.*?)\r?\n---\r?\n/s.exec(text)?.[1] ?? "");
    assert.equal(front?.name, name);
    assert.match(name, /^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/);
    assert.match(front.description, /^.{1,1024}$/s);
    assert.match(front.compatibility ?? "", /^.{0,500}$/s);
    assert.doesNotMatch(front["allowed-tools"] ?? "", /,/, "allowed-tools is separated by spaces");
    assert.deepEqual(Object.keys(front).filter((key) => ![...KEYS, ...CLAUDE_CODE_KEYS].includes(key)), []);
    assert.ok(text.split("\n").length < 500, "Move detail to a page beside SKILL.md");
  });

  Deno.test(`${name} refers to files that exist, and to each of its own`, () => {
    const referred = Object.entries(files).flatMap(([page, text]) => referencesOf(`${name}/${page}`, text));
    const present = filesUnder(FOLDER);
    assert.deepEqual(referred.filter((path) => !present.includes(path)), []);
    const companions = Object.keys(files).filter((page) => page !== "SKILL.md");
    assert.deepEqual(companions.filter((page) => !referred.includes(`${name}/${page}`)), []);
  });
}

Deno.test("the skills stay short, since an agent pays for each on every run", () => {
  const size = (name: string) => new TextEncoder().encode(SKILLS[name]?.["SKILL.md"] ?? assert.fail(name)).length;
  for (const name of ["tusk", "resume-task", "retro", "chain", "tusk-loop"]) assert.ok(size(name) <= 7_000, name);
  const planning = ["create-task", "groom-backlog", "investigate", "review-commits"];
  const others = ["address-issue", "report-tusk-issue", "tusk-init", "tusk-update"];
  assert.ok([...planning, ...others].reduce((total, name) => total + size(name), 0) <= 48_000);
});

Deno.test("the plugin has this version and today's hooks", () => {
  for (const [path, text] of Object.entries(pluginFiles())) {
    assert.equal(Deno.readTextFileSync(join(REPOSITORY, path)), text, `Bring it up to date: ${REGENERATE}`);
  }
});
