import { loadCatalog, loadCommands } from "../commands/catalog.ts";
import type { Command } from "../commands/command.ts";
import { describeArguments, describeFlags, type Entry, usageLine } from "../commands/describe.ts";
import { GLOBAL_FLAGS } from "../commands/parameters.ts";
import { TOPICS } from "../commands/topics.ts";
import type { HelpPage } from "./route.ts";

const INTRODUCTION = `tusk: a task tracker in your git repository, for you and your coding agents.

Usage:
  tusk                  Show what is in progress, ready and blocked
  tusk COMMAND [ARGS]   Run a command; add --help to learn more about it
  tusk -C DIR …         Run as if started in DIR`;

/** The commands on the first page, which has to fit 40 lines of 80 columns. */
const FIRST_PAGE = {
  Plan: ["init", "add", "list", "show", "next", "edit", "comment", "search"],
  Work: ["start", "commit", "finish", "done", "close", "reopen", "undo"],
};

const CLOSING = `On a task's branch or in its worktree, the ID can be left out.
Read on with: tusk help TOPIC, tusk help COMMAND, or tusk help --all`;

const WHOLE_PAGE_NOTES = `A hyphenated command can be typed as separate words, as in: tusk task list
To run SQL on the task database: tusk [FLAGS] "SQL"`;

export const WIDEST_HELP = 100;

/** A page of help, wrapped to `width` columns. */
export async function helpFor(page: HelpPage, width: number): Promise<string> {
  if (page === "first") return await firstPage(width);
  if (typeof page !== "string") {
    const [only, second] = page;
    return only && !second ? commandHelp(only, width) : groupHelp(page, width);
  }
  const sections = (await loadCatalog(page === "all" ? undefined : page)).map(({ title, commands }) => {
    const listed = commands.filter((command) => page === "all" || !command.isForPython);
    return block(title, overviewEntries(listed), width);
  });
  if (page !== "all") return [...sections, "Add --help to one of them to learn more."].join("\n\n");
  const globals = block("Flags of every command", describeFlags({ flags: GLOBAL_FLAGS }), width);
  return [INTRODUCTION, ...sections, globals, WHOLE_PAGE_NOTES].filter(Boolean).join("\n\n");
}

async function firstPage(width: number): Promise<string> {
  const groups = await Promise.all(
    Object.entries(FIRST_PAGE).map(async ([title, words]) => {
      const commands = new Set((await Promise.all(words.map(loadCommands))).flat());
      const entries = [...commands].map(({ name, summary }) => ({ term: name.padEnd(11), description: summary }));
      return block(title, entries, width);
    }),
  );
  const topics = Object.entries(TOPICS).map(([term, description]) => ({ term, description }));
  return [INTRODUCTION, ...groups, block("Topics", topics, width), CLOSING].join("\n\n");
}

/** One line per first word: a group lists its subcommands. */
function overviewEntries(commands: Command[]): Entry[] {
  const groups = Map.groupBy(commands, ({ name }) => name.split(" ")[0] ?? name);
  return [...groups].map(([word, members]) => {
    const summary = members.find(({ name }) => name === word)?.summary;
    const subcommands = members.map(({ name }) => name.slice(word.length + 1)).filter(Boolean).join(", ");
    const description = summary && subcommands ? `${summary}. Also: ${subcommands}` : summary ?? subcommands;
    return { term: summary ? word : `${word} …`, description };
  });
}

function groupHelp(commands: Command[], width: number): string {
  const entries = commands.map(({ name, summary }) => ({ term: name, description: summary }));
  const example = `Example:\n  ${commands[0]?.example}`;
  return [block("Commands", entries, width), example, "Add --help to one of them to learn more."].join("\n\n");
}

function commandHelp(command: Command, width: number): string {
  const aliases = command.aliases?.map((alias) => `tusk ${alias}`).join(", ");
  return [
    `${command.summary}.`,
    `Usage:\n  ${usageLine(command)}`,
    command.details && wrap(command.details, 0, width),
    block("Arguments", describeArguments(command), width),
    block("Flags", describeFlags(command), width),
    aliases && `Also: ${aliases}`,
    `Example:\n  ${command.example}`,
  ].filter(Boolean).join("\n\n");
}

function block(title: string, entries: Entry[], width: number): string {
  if (entries.length === 0) return "";
  const longest = Math.max(...entries.map(({ term }) => term.length));
  const lines = entries.map(({ term, description }) => {
    return `  ${term.padEnd(longest)}  ${wrap(description, longest + 4, width)}`;
  });
  return [`${title}:`, ...lines].join("\n");
}

/** Breaks text at spaces so that it fits to the right of `indent` columns. */
function wrap(text: string, indent: number, width: number): string {
  const line = new RegExp(`(.{1,${Math.max(width - indent, 30)}})(?: |$)`, "gm");
  return text.replace(line, "$1\n").replaceAll("\n\n", "\n").trimEnd().replaceAll("\n", `\n${" ".repeat(indent)}`);
}
