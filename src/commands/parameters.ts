import type { Command, Parameter } from "./command.ts";

/** One way to give a parameter by name on the command line. */
export interface Flag {
  /** Without dashes. The first is the one that help shows. */
  names: string[];
  key: string;
  parameter: Parameter;
  /** Whether its value is the path of a file that holds the text. */
  readsFile: boolean;
}

/** Flags that every command takes, unless it declares one of the same name. */
export const GLOBAL_FLAGS = {
  json: { type: "boolean", help: "Print JSON" },
  pretty: { type: "boolean", help: "Indent JSON" },
  help: { type: "boolean", help: "Show help", aliases: ["h"] },
} as const satisfies Record<string, Parameter>;

export function kebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function withDashes(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

/** What stands for a parameter's value in help and errors. */
export function placeholderOf(key: string, parameter: Parameter): string {
  return parameter.placeholder ?? kebabCase(key).replaceAll("-", "_").toUpperCase();
}

/** A command's own flags: those declared, and the named and file forms of its long texts. */
export function flagsOf(command: Pick<Command, "args" | "flags">): Flag[] {
  const textArgs = Object.entries(command.args ?? {}).filter(([, parameter]) => parameter.type === "text");
  return [...textArgs, ...Object.entries(command.flags ?? {})].flatMap(([key, parameter]) => {
    const name = kebabCase(key);
    const flag = {
      names: [name, ...parameter.aliases ?? [], ...parameter.pythonAliases ?? []],
      key,
      parameter,
      readsFile: false,
    };
    return parameter.type === "text" ? [flag, { ...flag, names: [`${name}-file`], readsFile: true }] : [flag];
  });
}

/** The flags as help and completion offer them: without the spellings that exist for the Python tusk's scripts. */
export function offeredFlagsOf(command: Pick<Command, "args" | "flags">): Flag[] {
  return flagsOf(command).filter(({ parameter }) => !parameter.isForPython).map((flag) => {
    return { ...flag, names: flag.names.filter((name) => !flag.parameter.pythonAliases?.includes(name)) };
  });
}
