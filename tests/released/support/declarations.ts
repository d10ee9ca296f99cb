import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command, Parameter } from "../../../src/commands/command.ts";

export interface Declared extends Omit<Parameter, "help" | "placeholder" | "aliases" | "optional"> {
  /** Shared by the spellings of one parameter. It is not public. */
  key: string;
}

export interface DeclaredCommand
  extends Pick<Command, "output" | "exitCodes" | "singleDashFlags" | "loneArgumentIsText" | "ignoresDoubleDash"> {
  args: Declared[];
  /** By every spelling: aliases, `-file` forms and the flags that all commands take. */
  flags: Record<string, Declared>;
}

/** The commands of a checkout, by every name and alias that reaches one. */
export async function declaredCommands(checkout: string): Promise<Record<string, DeclaredCommand>> {
  const load = (file: string) => import(pathToFileURL(join(checkout, "src/commands", file)).href);
  const catalog: typeof import("../../../src/commands/catalog.ts") = await load("catalog.ts");
  const parameters: typeof import("../../../src/commands/parameters.ts") = await load("parameters.ts");
  const { flagsOf, GLOBAL_FLAGS, withDashes } = parameters;

  const commands: Record<string, DeclaredCommand> = {};
  for (const word of catalog.commandWords()) {
    for (const command of await catalog.loadCommands(word)) {
      const { output, exitCodes, singleDashFlags, loneArgumentIsText, ignoresDoubleDash } = command;
      const args = Object.entries(command.args ?? {})
        .map(([key, parameter]) => declared(key, parameter, !parameter.optional));
      const flags = Object.fromEntries(
        [...flagsOf({ flags: GLOBAL_FLAGS }), ...flagsOf(command)].flatMap(({ names, key, parameter }) =>
          names.map((name) => [withDashes(name), declared(key, parameter, parameter.required)])
        ),
      );
      for (const name of [command.name, ...command.aliases ?? []].filter((name) => name.split(" ")[0] === word)) {
        commands[name] = { output, exitCodes, singleDashFlags, loneArgumentIsText, ignoresDoubleDash, args, flags };
      }
    }
  }
  return commands;
}

function declared(key: string, parameter: Parameter, isRequired = false): Declared {
  const { type, multiple, greedy, paragraphs, choices, min, max } = parameter;
  const required = isRequired || undefined;
  return { key, type, required, multiple, greedy, paragraphs, choices, default: parameter.default, min, max };
}
