import type { Command } from "../commands/command.ts";
import { type Flag, flagsOf, GLOBAL_FLAGS, withDashes } from "../commands/parameters.ts";
import { TuskError } from "../platform/errors.ts";
import { closestWord } from "../platform/text/choices.ts";
import { shorten } from "../platform/text/text.ts";
import { tokenize } from "./tokenize.ts";

export interface GivenFlag {
  flag: Flag;
  /** Empty for a boolean flag. */
  value: string;
}

/** A command line sorted into flags and positional values, not yet checked against their types. */
export interface ScannedArguments {
  flags: GivenFlag[];
  positionals: string[];
  globals: Set<string>;
}

const GLOBALS = flagsOf({ flags: GLOBAL_FLAGS });

export function scanArguments(command: Command, argv: readonly string[]): ScannedArguments {
  if (command.loneArgumentIsText && argv.length === 1) return { flags: [], positionals: [...argv], globals: new Set() };

  // A command's own flag hides a global one of the same name.
  const known = new Map([...GLOBALS, ...flagsOf(command)].flatMap((flag) => flag.names.map((name) => [name, flag])));
  const args = argv.map((word) => forScanning(word, command, known));
  const tokens = tokenize(args, (name) => known.has(name) && known.get(name)?.parameter.type !== "boolean");

  const scanned: ScannedArguments = { flags: [], positionals: [], globals: new Set() };
  let greedy: Flag | undefined;
  // A list of ids ends at the first flag with a value: in `2 --domain team 4`, the 4 is a slip and not a task.
  const [firstArgument] = Object.values(command.args ?? {});
  const takesIdList = firstArgument?.type === "id" && firstArgument.multiple === true;
  let hasIdListEnded = false;
  for (const token of tokens) {
    if (token.kind === "positional") {
      const value = argv[token.index] ?? "";
      if (value === "--" && command.ignoresDoubleDash) greedy = undefined;
      else if (greedy) scanned.flags.push({ flag: greedy, value });
      else if (hasIdListEnded) throw strayArgument(command, value);
      else scanned.positionals.push(value);
      continue;
    }
    greedy = undefined;
    if (token.kind !== "option") continue;

    const flag = known.get(token.name);
    // `tokenize` reads `-title` as `-t itle`.
    const lacksDash = known.has(/^-(\w[\w-]+)/.exec(args[token.index] ?? "")?.[1] ?? "");
    if (!flag || lacksDash) throw unknownFlag(argv[token.index] ?? token.rawName, command, [...known.keys()]);
    const takesValue = flag.parameter.type !== "boolean";
    const isNextFlag = !token.inlineValue && token.value?.startsWith("--");
    if (takesValue && (token.value === undefined || isNextFlag)) {
      throw misuse(command, `${token.rawName} needs a value.`);
    }
    if (!takesValue && token.inlineValue) throw misuse(command, `${token.rawName} takes no value.`);

    const value = takesValue && !token.inlineValue ? argv[token.index + 1] : token.value;
    if (GLOBALS.includes(flag)) scanned.globals.add(flag.key);
    else scanned.flags.push({ flag, value: value ?? "" });
    if (flag.parameter.greedy) greedy = flag;
    hasIdListEnded ||= takesIdList && takesValue && scanned.positionals.length > 0;
  }
  return scanned;
}

/** A usage error that points at the command's help. */
export function misuse(command: Command, message: string): TuskError {
  return new TuskError("usage", message, {
    hint: `For example: ${command.example}  (see tusk ${command.name} --help)`,
  });
}

export function strayArgument(command: Command, word: string): TuskError {
  return misuse(command, `Unexpected argument ${JSON.stringify(shorten(word, 60))}. Text with spaces needs quotes.`);
}

/** What `tokenize` should see. Text that merely starts with a dash, or a negative number, is a value. */
function forScanning(word: string, command: Command, known: Map<string, Flag>): string {
  if (word === "--" && command.ignoresDoubleDash) return "value";
  const name = /^--?([\w-]+)(=|$)/.exec(word)?.[1];
  const isKnown = name !== undefined && known.has(name);
  if (!isKnown) return /\s|^-\d/.test(word) ? "value" : word;
  return command.singleDashFlags && name.length > 1 ? word.replace(/^--?/, "--") : word;
}

function unknownFlag(word: string, command: Command, names: string[]): TuskError {
  const [typed = word] = word.split("=");
  const name = typed.replace(/^-+/, "");
  const message = `tusk ${command.name} has no flag ${typed}.`;
  if (command.flagHints && Object.hasOwn(command.flagHints, name)) {
    return new TuskError("usage", message, { hint: command.flagHints[name] });
  }
  if (typed === "-C") return new TuskError("usage", message, { hint: "-C DIR goes before the command, as in git." });
  const meant = closestWord(name, names.filter((name) => name.length > 1));
  const takesText = Object.values(command.args ?? {}).some(({ type }) => type === "text" || type === "string");
  const hint = [
    meant && `Did you mean ${withDashes(meant)}?`,
    takesText && !command.ignoresDoubleDash &&
    "Text that starts with a dash goes after a bare -- that follows the flags.",
    `See: tusk ${command.name} --help`,
  ].filter(Boolean).join(" ");
  return new TuskError("usage", message, { hint });
}
