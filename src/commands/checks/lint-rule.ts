import {
  addRule,
  isBlocking,
  type LintRule,
  listRules,
  proposeRule,
  removeRule,
  updateRule,
} from "../../core/checks/lint/rules.ts";
import { TuskError } from "../../platform/errors.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";
import { type TableColumns, tableOr } from "../table.ts";

const ID = { type: "id", help: "The rule" } as const;
const PATTERN = { type: "string", help: "What no line may hold, as for grep -E" } as const;
const GLOBS = { type: "string", help: "Comma-separated globs from the root; ** spans folders, * does not" } as const;
const MESSAGE = { type: "text", help: "What to do instead" } as const;
const BLOCKING = { type: "boolean", help: "A match fails lint and stops commit" } as const;
const SKILL = { type: "string", placeholder: "NAME", help: "The skill that proposed it" } as const;

const COLUMNS: TableColumns<LintRule> = {
  ID: (rule) => rule.id,
  Blocking: (rule) => (isBlocking(rule) ? "yes" : "no"),
  Skill: (rule) => rule.source_skill,
  Files: (rule) => rule.file_glob,
  Pattern: (rule) => rule.grep_pattern,
  Message: (rule) => rule.message,
};

const add = defineCommand({
  name: "lint-rule add",
  summary: "Add a pattern that lint looks for",
  details: "Prints the new id; with --json, the rule. Exits 2 for an invalid pattern or glob.",
  args: { pattern: PATTERN, globs: GLOBS, message: MESSAGE },
  flags: { blocking: BLOCKING, skill: SKILL },
  example: "tusk lint-rule add 'console\\.log' 'src/**/*.js' \"Use the logger\" --blocking",
  writes: true,
  output: "text",
  async run(input, context) {
    const rule = await addRule(await context.project(), input);
    return { json: rule, text: () => String(rule.id) };
  },
});

const propose = defineCommand({
  name: "lint-rule propose",
  summary: "Add a rule on trial: it only warns until it is promoted",
  details: "Prints the new id; with --json, the rule. Exits 2 for an invalid pattern or glob, or an unknown finding.",
  args: { pattern: PATTERN, globs: GLOBS, message: MESSAGE },
  flags: {
    skill: { ...SKILL, default: "retro" },
    findingId: { type: "id", help: "The retro finding that it comes from" },
  },
  example: "tusk lint-rule propose debugger 'src/**/*.js' \"Remove the breakpoint\"",
  writes: true,
  output: "text",
  async run(input, context) {
    const rule = await proposeRule(await context.project(), input);
    return { json: rule, text: () => String(rule.id) };
  },
});

const promote = defineCommand({
  name: "lint-rule promote",
  summary: "Make a lint rule block",
  details: "Safe to repeat. With --json it prints the rule. Exits 2 for an unknown id.",
  args: { id: ID },
  example: "tusk lint-rule promote 3",
  writes: true,
  output: "text",
  async run({ id }, context) {
    const rule = await updateRule(await context.project(), id, { blocking: true });
    return { json: rule, text: () => `Lint rule ${id} blocks.` };
  },
});

const list = defineCommand({
  name: "lint-rule list",
  summary: "List the project's lint rules",
  details: "With --json: the rows of lint_rules, by id.",
  example: "tusk lint-rule list",
  writes: false,
  output: "text",
  async run(_input, context) {
    const rules = listRules((await context.project()).db);
    return { json: rules, text: () => tableOr("No lint rules.", rules, COLUMNS) };
  },
});

const update = defineCommand({
  name: "lint-rule update",
  summary: "Change a lint rule",
  details: "Prints the id; with --json, the rule. Exits 2 for an unknown id, an invalid value or nothing to update.",
  args: { id: ID },
  flags: {
    grepPattern: { ...PATTERN, placeholder: "PATTERN" },
    fileGlob: { ...GLOBS, placeholder: "GLOBS" },
    message: MESSAGE,
    blocking: BLOCKING,
    noBlocking: { type: "boolean", help: "A match is only advice" },
    skill: SKILL,
  },
  replacesText: true,
  example: "tusk lint-rule update 3 --blocking",
  writes: true,
  output: "text",
  async run({ id, grepPattern, fileGlob, message, blocking, noBlocking, skill }, context) {
    if (blocking && noBlocking) {
      throw new TuskError("usage", "--blocking and --no-blocking conflict.", {
        hint: "Give only one.",
      });
    }
    const rule = await updateRule(await context.project(), id, {
      pattern: grepPattern,
      globs: fileGlob,
      message,
      blocking: blocking || noBlocking ? blocking : undefined,
      skill,
    });
    return { json: rule, text: () => String(id) };
  },
});

const remove = defineCommand({
  name: "lint-rule remove",
  summary: "Delete a lint rule",
  details: "Prints what it deleted. Exits 2 for an unknown id.",
  args: { id: ID },
  example: "tusk lint-rule remove 3",
  writes: true,
  output: "text",
  async run({ id }, context) {
    const rule = removeRule((await context.project()).db, id);
    const { grep_pattern, file_glob, message } = rule;
    return { json: rule, text: () => oneLine(`Removed lint rule ${id}: ${grep_pattern} in ${file_glob} — ${message}`) };
  },
});

export default [add, propose, promote, list, update, remove];
