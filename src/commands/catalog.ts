import type { Command } from "./command.ts";
import { SECTIONS } from "./sections.ts";
import type { Topic } from "./topics.ts";

/** The most words in a hyphenated command. */
const LONGEST_NAME = 4;

/** The first word of every command. */
export function commandWords(): string[] {
  return SECTIONS.flatMap((section) => Object.keys(section.modules));
}

/** The commands in the module behind a first word. Empty when there is no such word. */
export async function loadCommands(word: string): Promise<Command[]> {
  const load = SECTIONS.find((section) => Object.hasOwn(section.modules, word))?.modules[word];
  return load ? [(await load()).default].flat() : [];
}

/** `task get multi 4` as `task-get-multi 4`. Null when the first words are not the parts of a command's name. */
export function withHyphens(words: readonly string[]): string[] | null {
  for (let count = Math.min(words.length, LONGEST_NAME); count > 1; count--) {
    const name = words.slice(0, count).join("-");
    if (commandWords().includes(name)) return [name, ...words.slice(count)];
  }
  return null;
}

/** The command or subcommand that a script's arguments name and that tusk lacks. SQL and placeholders name none. */
export async function unknownCommand(args: readonly string[]): Promise<string | null> {
  const isName = (word: string): boolean => /^[a-z][a-z-]*$/.test(word) && word !== "help";
  const [first = "", second = ""] = args;
  if (!isName(first) || withHyphens(args)) return null;
  const names = (await loadCommands(first)).flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  if (names.length === 0) return first;
  return names.includes(first) || !isName(second) || names.includes(`${first} ${second}`) ? null : `${first} ${second}`;
}

export interface LoadedSection {
  title: string;
  commands: Command[];
}

/** Loads every command, or those of one topic, for help, completion and the reference. */
export function loadCatalog(topic?: Topic): Promise<LoadedSection[]> {
  const sections = SECTIONS.filter((section) => topic === undefined || section.topic === topic);
  return Promise.all(sections.map(async ({ title, modules }) => {
    const groups = await Promise.all(Object.keys(modules).map(loadCommands));
    return { title, commands: [...new Set(groups.flat())] };
  }));
}
