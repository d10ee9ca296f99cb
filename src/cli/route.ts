import { commandWords, loadCommands, withHyphens } from "../commands/catalog.ts";
import type { Command } from "../commands/command.ts";
import { type Topic, TOPICS } from "../commands/topics.ts";
import { TuskError } from "../platform/errors.ts";

/** The first page, the list of all commands, a topic, or one command or group. */
export type HelpPage = "first" | "all" | Topic | Command[];

export type Route =
  | { to: "command"; command: Command; args: string[] }
  | { to: "help"; page: HelpPage }
  | { to: "unknown"; error: TuskError };

const HELP_WORDS = ["help", "--help", "-h"];
export const OUTPUT_FLAGS = ["--pretty", "--json"];
const ONE_WORD_SQL = /^(vacuum|analyze|reindex)$/i;
/** `create` is a command too. */
const CREATE_SQL = /^\s*create\s+((temp|temporary|unique|virtual)\s+)?(table|index|view|trigger)\b/i;

/** Decides what a command line asks for, loading only the module of the command it names. */
export async function route(argv: readonly string[]): Promise<Route> {
  const outputFlags = leading(argv, OUTPUT_FLAGS);
  const words = argv.slice(outputFlags.length);
  const [first = "status", ...rest] = words;

  if (HELP_WORDS.includes(first)) return routeToHelp(rest);
  if (first === "--version" || first === "-V") return route(["version"]);

  const commands = await loadCommands(first);
  const isSubcommand = commands.some(({ name }) => name === `${first} ${rest[0]}`);
  const joined = isSubcommand ? null : withHyphens(words);
  if (joined) return route([...outputFlags, ...joined]);
  if (commands.length > 0) return await routeWithin(commands, first, [...outputFlags, ...rest]);
  if (looksLikeSql(first)) return await routeWithin(await loadCommands("sql"), "sql", argv);

  const { hintForUnknown } = await import("./guesses.ts");
  const hint = hintForUnknown([...first.trim().split(/\s+/), ...rest]);
  return { to: "unknown", error: new TuskError("usage", `Unknown command ${JSON.stringify(first)}.`, { hint }) };
}

async function routeToHelp(typed: readonly string[]): Promise<Route> {
  const words = typed.filter((word) => !HELP_WORDS.includes(word));
  const first = words[0]?.toLowerCase();
  if (first === undefined || first === "topics") return { to: "help", page: "first" };
  if (["--all", "-a", "all"].includes(first)) return { to: "help", page: "all" };
  if (Object.hasOwn(TOPICS, first)) return { to: "help", page: first as Topic };
  const target = await route([...words, "--help"]);
  return target.to === "command" ? { to: "help", page: [target.command] } : target;
}

async function routeWithin(commands: Command[], word: string, argv: readonly string[]): Promise<Route> {
  const outputFlags = leading(argv, OUTPUT_FLAGS);
  const [second, ...rest] = argv.slice(outputFlags.length);
  const named = (name: string): Command | undefined => {
    return commands.find((command) => command.name === name || command.aliases?.includes(name));
  };

  const subcommand = named(`${word} ${second}`);
  if (subcommand) return { to: "command", command: subcommand, args: [...outputFlags, ...rest] };
  const command = named(word);
  if (command) return { to: "command", command, args: [...argv] };
  if (second !== undefined && HELP_WORDS.includes(second)) return { to: "help", page: commands };

  const choices = commands.map(({ name }) => name.slice(word.length + 1));
  const problem = second === undefined ? "needs a subcommand" : `has no subcommand ${JSON.stringify(second)}`;
  const { hintForSubcommand } = await import("./guesses.ts");
  const hint = hintForSubcommand(word, second, choices);
  throw new TuskError("usage", `tusk ${word} ${problem}.`, { hint });
}

/** A mistyped command is one plain word. A command quoted along with its arguments is not SQL either. */
function looksLikeSql(word: string): boolean {
  if (/^[-.]/.test(word) || ONE_WORD_SQL.test(word) || CREATE_SQL.test(word)) return true;
  const [firstWord = ""] = word.trim().split(/\s/);
  const isCommandLike = commandWords().includes(firstWord) || /^[a-z]+(-[a-z]+)+$/i.test(firstWord);
  return /[\s;(]/.test(word) && !isCommandLike;
}

function leading(argv: readonly string[], accepted: readonly string[]): string[] {
  const end = argv.findIndex((word) => !accepted.includes(word));
  return argv.slice(0, end === -1 ? argv.length : end);
}
