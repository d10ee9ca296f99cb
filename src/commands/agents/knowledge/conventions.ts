import { isAbsolute, relative } from "node:path";
import {
  addConvention,
  type Convention,
  conventionsForPath,
  listConventions,
  removeConvention,
  searchConventions,
  updateConvention,
} from "../../../core/agents/knowledge/conventions.ts";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { table, type TableColumns, tableOr } from "../../table.ts";

const ID = { type: "id", help: "The convention" } as const;
const TOPICS = { type: "string", multiple: true, aliases: ["topic"], placeholder: "A,B" } as const;
const JSON_ROWS = "With --json: [{id, text, source_skill, violation_count, topics}], by id.";

const COLUMNS: TableColumns<Convention> = {
  ID: (convention) => convention.id,
  Skill: (convention) => convention.source_skill,
  Violations: (convention) => convention.violation_count,
  Topics: (convention) => convention.topics,
  Text: (convention) => convention.text,
};

const add = defineCommand({
  name: "conventions add",
  summary: "Record a rule that agents should follow",
  details: "Prints: Added convention #<id>",
  args: { text: { type: "text", help: "The rule" } },
  flags: {
    topics: { ...TOPICS, help: "Languages, words or globs. With none, it holds for every task" },
    skill: { type: "string", aliases: ["source"], help: "The skill that found it" },
  },
  example: 'tusk conventions add "Store times in UTC" --topics time,db',
  writes: true,
  output: "text",
  async run(input, context) {
    const { db } = await context.project();
    const id = addConvention(db, input);
    return { json: { id }, text: () => `Added convention #${id}` };
  },
});

const list = defineCommand({
  name: "conventions list",
  summary: "List the conventions",
  details: JSON_ROWS,
  flags: { topic: { type: "string", help: "Only those with this whole topic" } },
  example: "tusk conventions list --topic db",
  writes: false,
  output: "text",
  async run({ topic }, context) {
    const { db } = await context.project();
    const conventions = listConventions(db, topic);
    const whenEmpty = topic === undefined ? "No conventions." : `No conventions on "${oneLine(topic)}".`;
    return { json: conventions, text: () => tableOr(whenEmpty, conventions, COLUMNS) };
  },
});

const search = defineCommand({
  name: "conventions search",
  summary: "Find conventions by any part of their text or topics",
  details: `Exits 0 even when none matches. ${JSON_ROWS}`,
  args: { term: { type: "string", help: "The text to look for, in any letter case" } },
  example: "tusk conventions search utc",
  writes: false,
  output: "text",
  async run({ term }, context) {
    const { db } = await context.project();
    const conventions = searchConventions(db, [term]);
    return { json: conventions, text: () => tableOr(`No conventions match "${oneLine(term)}".`, conventions, COLUMNS) };
  },
});

const update = defineCommand({
  name: "conventions update",
  summary: "Change a convention's text or topics",
  details: "Exits 1 when given nothing to change, 2 for an unknown id.",
  args: { id: ID },
  flags: {
    text: { type: "text", help: "The new rule" },
    topics: { ...TOPICS, help: "The new topics; an empty value clears them" },
  },
  replacesText: true,
  example: "tusk conventions update 3 --topics testing",
  writes: true,
  output: "text",
  exitCodes: { refused: 1 },
  async run({ id, text, topics }, context) {
    if (text === undefined && topics.length === 0) {
      throw new TuskError("refused", "Nothing to change.", {
        hint: phrase`Give ${flag("text")}, ${flag("topics")} or both.`,
      });
    }
    const { db } = await context.project();
    const convention = updateConvention(db, id, { text, topics: topics.length > 0 ? topics : undefined });
    return { json: convention, text: () => `Updated convention #${id}` };
  },
});

const remove = defineCommand({
  name: "conventions remove",
  summary: "Delete a convention",
  details: "Prints the text that it deleted. Exits 2 for an unknown id.",
  args: { id: ID },
  example: "tusk conventions remove 3",
  writes: true,
  output: "text",
  async run({ id }, context) {
    const { db } = await context.project();
    const convention = removeConvention(db, id);
    return { json: convention, text: () => `Removed convention #${id}: ${oneLine(convention.text)}` };
  },
});

const inject = defineCommand({
  name: "conventions inject",
  summary: "Show the conventions that bear on a file",
  details: "A topic matches the file's language, a word of its path, testing for a test file, or as a glob. A rule " +
    "that mentions skill, testing, docs or python matches such a file without a topic. Prints nothing when none " +
    `matches. ${JSON_ROWS}`,
  args: { path: { type: "string", help: "The file about to be edited; it need not exist" } },
  example: "tusk conventions inject tests/login.py",
  writes: false,
  output: "text",
  async run({ path }, context) {
    const { db, paths } = await context.project();
    // The folders above the checkout say nothing about the file.
    const conventions = conventionsForPath(db, isAbsolute(path) ? relative(paths.checkout, path) : path);
    return { json: conventions, text: () => (conventions.length === 0 ? null : table(conventions, COLUMNS)) };
  },
});

export default [add, list, search, update, remove, inject];
