import type { Command, Parameter } from "./command.ts";
import { type Flag, flagsOf, offeredFlagsOf, placeholderOf, withDashes } from "./parameters.ts";

/** One line of help: how something is typed, and what it means. */
export interface Entry {
  term: string;
  description: string;
}

const VALUE_PLACEHOLDERS = { string: "VALUE", text: "TEXT", id: "ID", integer: "N", number: "X", boolean: "" };

export function usageLine(command: Command): string {
  const args = Object.entries(command.args ?? {}).map(([key, parameter]) => {
    const name = placeholderOf(key, parameter) + (parameter.multiple ? "..." : "");
    return parameter.optional ? `[${name}]` : name;
  });
  const flags = flagsOf(command);
  const required = flags.filter((flag) => flag.parameter.required && !flag.readsFile);
  const others = flags.length > required.length ? ["[FLAGS]"] : [];
  return [
    "tusk",
    command.name,
    ...args,
    ...required.map((flag) => flagTerm({ ...flag, names: flag.names.slice(0, 1) })),
    ...others,
  ].join(" ");
}

export function describeArguments(command: Command): Entry[] {
  return Object.entries(command.args ?? {}).map(([key, parameter]) => ({
    term: placeholderOf(key, parameter),
    description: describe(parameter),
  }));
}

export function describeFlags(command: Pick<Command, "args" | "flags">, flags = offeredFlagsOf(command)): Entry[] {
  return flags.map((flag) => {
    const term = flagTerm(flag);
    if (flag.readsFile) return { term, description: "The same, from a file (- is standard input)" };
    const argument = command.args?.[flag.key];
    if (argument) return { term, description: `${placeholderOf(flag.key, argument)}, given by name` };
    return { term, description: describe(flag.parameter) + (flag.parameter.multiple ? " (repeatable)" : "") };
  });
}

function flagTerm({ names, parameter, readsFile }: Flag): string {
  const value = readsFile ? "FILE" : parameter.placeholder ?? VALUE_PLACEHOLDERS[parameter.type];
  return `${names.map(withDashes).join(", ")} ${value}`.trimEnd();
}

function describe(parameter: Parameter): string {
  const choices = parameter.choices ? `: ${parameter.choices.join(", ")}` : "";
  const fallback = parameter.default === undefined ? "" : ` (default ${parameter.default})`;
  return parameter.help + choices + fallback;
}
