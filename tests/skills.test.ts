import assert from "node:assert/strict";
import { join, posix } from "node:path";
import { marked } from "marked";
import { parse } from "yaml";
import { filesUnder, REGENERATE, REPOSITORY } from "../scripts/generate-docs.ts";
import { pluginFiles } from "../scripts/plugin-files.ts";
import { grantsOf } from "../src/core/setup/doctor/grant-checks.ts";
import { EMBEDDED_SKILLS } from "../src/core/setup/install/embedded-skills.ts";
import { INVOCABLE_SKILLS } from "../src/core/setup/install/settings.ts";
import { commandsAllowedBy } from "./support/permissions.ts";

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
  assert.ok([...planning, ...others].reduce((total, name) => total + size(name), 0) <= 42_000);
});

Deno.test("the plugin has this version and today's hooks", () => {
  for (const [path, text] of Object.entries(pluginFiles())) {
    assert.equal(Deno.readTextFileSync(join(REPOSITORY, path)), text, `Bring it up to date: ${REGENERATE}`);
  }
});

/** They work on the user's own tasks, and so run the project's tests and the tasks' checks. */
const RUNS_CODE = ["resume-task", "tusk"];
/** A plugin's pages lie outside the project, where Claude Code asks before it reads. */
const PLUGIN_PAGES = "Read(/${CLAUDE_PLUGIN_ROOT}/skills/**)";
const BOOKKEEPING = /^(skill-run|review|retro|autoclose)\b/;

Deno.test("no skill grants more than some of tusk's commands, and only two grant any that runs code", async () => {
  assert.deepEqual(INVOCABLE_SKILLS.filter((name) => RUNS_CODE.includes(name) || !SKILLS[name]), []);
  for (const [name, files] of Object.entries(SKILLS)) {
    const grants = grantsOf(files["SKILL.md"]).filter((grant) => grant !== PLUGIN_PAGES);
    const hasLinks = referencesOf(name, files["SKILL.md"]).length > 0;
    assert.equal(files["SKILL.md"].includes(PLUGIN_PAGES), hasLinks, name);
    assert.deepEqual(grants.filter((grant) => !/^Bash\(tusk [a-z][a-z -]+(:\*)?\)$/.test(grant)), [], name);
    const more = (await commandsAllowedBy(grants)).filter((command) => !BOOKKEEPING.test(command));
    const expected = RUNS_CODE.includes(name) ? ["commit", "criteria done", "finish", "jot", "progress", "start"] : [];
    assert.deepEqual(more.sort(), expected, name);
  }
});
