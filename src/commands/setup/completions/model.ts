import type { Command, Parameter } from "../../command.ts";
import { flagsOf, GLOBAL_FLAGS, offeredFlagsOf, placeholderOf, withDashes } from "../../parameters.ts";

export interface Candidate {
  word: string;
  help: string;
}

/** What can be offered for a value: these words, the names of files, or the ids of open or of closed tasks. */
export type Values = readonly string[] | "files" | "open" | "closed";

export interface FlagCandidate extends Candidate {
  /** Absent when the flag takes no value. */
  values?: Values;
}

/** What may follow some words of a command line. */
export interface Place {
  /** The words after `tusk`: none, a command, or a command and a subcommand. */
  path: string;
  /** Offered for the very next word. */
  subcommands: Candidate[];
  flags: FlagCandidate[];
  /** Offered for an argument. */
  values: Values;
}

/** All that a shell needs to know, taken from the declarations. An alias is understood, but not offered. */
export function placesOf(commands: readonly Command[]): Place[] {
  const byPath = new Map<string, Command>();
  for (const command of commands) {
    for (const name of [command.name, ...command.aliases ?? []]) byPath.set(name, command);
  }
  const paths = new Set(["", ...[...byPath.keys()].flatMap((name) => [name.split(" ")[0] ?? name, name])]);
  return [...paths].map((path) => {
    const command = byPath.get(path);
    return {
      path,
      subcommands: subcommandsOf(path, commands),
      flags: flagsAt(command),
      values: argumentValues(command),
    };
  });
}

function subcommandsOf(path: string, commands: readonly Command[]): Candidate[] {
  const prefix = path === "" ? "" : `${path} `;
  const below = commands.filter(({ name }) => name.startsWith(prefix));
  const groups = Map.groupBy(below, ({ name }) => name.slice(prefix.length).split(" ")[0] ?? name);
  return [...groups].map(([word, members]) => {
    const summary = members.find(({ name }) => name === prefix + word)?.summary;
    return { word, help: summary ?? members.map(({ name }) => name.split(" ").at(-1)).join(", ") };
  });
}

function flagsAt(command: Command | undefined): FlagCandidate[] {
  const flags = [...flagsOf({ flags: GLOBAL_FLAGS }), ...offeredFlagsOf(command ?? {})];
  const candidates = flags.flatMap(({ names, key, parameter, readsFile }) => {
    const help = readsFile ? `${parameter.help}, from a file` : parameter.help;
    const values = parameter.type === "boolean" ? undefined : readsFile ? "files" as const : valuesOf(key, parameter);
    return names.map((name) => ({ word: withDashes(name), help, values }));
  });
  // A command's own flag hides a global one of the same name.
  return [...new Map(candidates.map((candidate) => [candidate.word, candidate])).values()];
}

function argumentValues(command: Command | undefined): Values {
  const each = Object.entries(command?.args ?? {}).map(([key, parameter]) => valuesOf(key, parameter));
  if (each.includes("open")) {
    return command?.name.endsWith("reopen") ? "closed" : each.includes("files") ? "files" : "open";
  }
  return each.includes("files") ? "files" : each.flat();
}

function valuesOf(key: string, parameter: Parameter): Values {
  if (parameter.choices) return parameter.choices;
  if (namesTask(key, parameter)) return "open";
  const namesFile = /(^|_)(FILE|PATH|DIR|FOLDER|ROOT)S?$/;
  return [placeholderOf(key, parameter), key.toUpperCase()].some((name) => namesFile.test(name)) ? "files" : [];
}

/** Ids of reviews, blockers and sessions are declared alike, and only their help tells them apart. */
function namesTask(key: string, { type, placeholder, help, prefix }: Parameter): boolean {
  return !prefix && (type === "id" || placeholder === "ID") && key !== "session" && /task/i.test(`${key} ${help}`);
}
