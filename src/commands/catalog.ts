import type { Command } from "./command.ts";
import { SECTIONS } from "./sections.ts";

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

/** Loads every command, for help, completion and the reference. */
export function loadCatalog(): Promise<LoadedSection[]> {
  return Promise.all(SECTIONS.map(async ({ title, modules }) => {
    const groups = await Promise.all(Object.keys(modules).map(loadCommands));
    return { title, commands: [...new Set(groups.flat())] };
  }));
}
