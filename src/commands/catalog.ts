import type { Command } from "./command.ts";
import { SECTIONS } from "./sections.ts";
import type { Topic } from "./topics.ts";

/** The first word of every command. */
export function commandWords(): string[] {
  return SECTIONS.flatMap((section) => Object.keys(section.modules));
}

/** The commands in the module behind a first word. Empty when there is no such word. */
export async function loadCommands(word: string): Promise<Command[]> {
  const load = SECTIONS.find((section) => Object.hasOwn(section.modules, word))?.modules[word];
  return load ? [(await load()).default].flat() : [];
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
