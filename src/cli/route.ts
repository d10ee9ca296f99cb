import { commandWords, loadCommands } from "../commands/catalog.ts";
import type { Command } from "../commands/command.ts";
import { TuskError } from "../platform/errors.ts";
import { closestWord } from "../platform/text/choices.ts";

export type Route =
  | { to: "command"; command: Command; args: string[] }
  /** Help on a group of commands, or on all of them when `commands` is absent. */
  | { to: "help"; commands?: Command[] }
  | { to: "unknown"; error: TuskError };

const HELP_WORDS = ["help", "--help", "-h"];
const OUTPUT_FLAGS = ["--pretty", "--json"];
const ONE_WORD_SQL = /^(vacuum|analyze|reindex)$/i;

/** Decides what a command line asks for, loading only the module of the command it names. */
export async function route(argv: readonly string[]): Promise<Route> {
  const outputFlags = leading(argv, OUTPUT_FLAGS);
  const words = argv.slice(outputFlags.length);
  const [first = "status", ...rest] = words;

  if (HELP_WORDS.includes(first)) return rest.length === 0 ? { to: "help" } : routeToHelp(rest);
  if (first === "--version" || first === "-V") return route(["version"]);

  const commands = await loadCommands(first);
  if (commands.length > 0) return routeWithin(commands, first, [...outputFlags, ...rest]);
  if (looksLikeSql(first)) return routeWithin(await loadCommands("sql"), "sql", argv);

  const meant = closestWord(first.trim().split(/\s/)[0] ?? "", commandWords());
  const hint = `${meant ? `Did you mean: tusk ${meant}? ` : ""}List the commands with: tusk --help`;
  return { to: "unknown", error: new TuskError("usage", `Unknown command ${JSON.stringify(first)}.`, { hint }) };
}

async function routeToHelp(words: readonly string[]): Promise<Route> {
  if (words.every((word) => HELP_WORDS.includes(word))) return { to: "help" };
  const target = await route([...words, "--help"]);
  return target.to === "command" ? { to: "help", commands: [target.command] } : target;
}

function routeWithin(commands: Command[], word: string, argv: readonly string[]): Route {
  const outputFlags = leading(argv, OUTPUT_FLAGS);
  const [second, ...rest] = argv.slice(outputFlags.length);
  const named = (name: string): Command | undefined => {
    return commands.find((command) => command.name === name || command.aliases?.includes(name));
  };

  const subcommand = named(`${word} ${second}`);
  if (subcommand) return { to: "command", command: subcommand, args: [...outputFlags, ...rest] };
  const command = named(word);
  if (command) return { to: "command", command, args: [...argv] };
  if (second !== undefined && HELP_WORDS.includes(second)) return { to: "help", commands };

  const choices = commands.map(({ name }) => name.slice(word.length + 1));
  const meant = second && closestWord(second, choices);
  const problem = second === undefined ? "needs a subcommand" : `has no subcommand ${JSON.stringify(second)}`;
  const hint = meant ? `Did you mean: tusk ${word} ${meant}?` : `Use one of: ${choices.join(", ")}.`;
  throw new TuskError("usage", `tusk ${word} ${problem}.`, { hint });
}

/** A mistyped command is one plain word. A command quoted along with its arguments is not SQL either. */
function looksLikeSql(word: string): boolean {
  if (/^[-.]/.test(word) || ONE_WORD_SQL.test(word)) return true;
  const [firstWord = ""] = word.trim().split(/\s/);
  const isCommandLike = commandWords().includes(firstWord) || /^[a-z]+(-[a-z]+)+$/i.test(firstWord);
  return /[\s;(]/.test(word) && !isCommandLike;
}

function leading(argv: readonly string[], accepted: readonly string[]): string[] {
  const end = argv.findIndex((word) => !accepted.includes(word));
  return argv.slice(0, end === -1 ? argv.length : end);
}
