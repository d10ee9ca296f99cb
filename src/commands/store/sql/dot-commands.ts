import { definitions, indexNames, relationNames } from "../../../core/store/sql/schema.ts";
import { TuskError } from "../../../platform/errors.ts";
import { closestWord, requireChoice } from "../../../platform/text/choices.ts";
import type { Outcome, Workbench } from "./runner.ts";
import { MODES, modeStyle, type Style } from "./style.ts";

interface DotCommand {
  /** Its argument as help shows it: in brackets when optional. */
  argument?: string;
  help: string;
  /** Returns the lines to print. */
  run(argument: string | undefined, bench: Workbench): string[] | "quit" | void;
}

const SCREEN_WIDTH = 80;
const ESCAPES: Record<string, string> = { t: "\t", n: "\n", r: "\r" };
const ALIASES = new Map([["exit", "quit"], ["indices", "indexes"]]);

const DOT_COMMANDS: Record<string, DotCommand> = {
  tables: {
    argument: "[PATTERN]",
    help: "List the tables and views; % in a pattern matches anything",
    run: (pattern, { session }) => inColumns(relationNames(session.project.db, pattern)),
  },
  schema: {
    argument: "[TABLE]",
    help: "Show the SQL that made a table, or all of them",
    run: (pattern, { session }) => definitions(session.project.db, pattern),
  },
  indexes: {
    argument: "[TABLE]",
    help: "List the indexes",
    run: (pattern, { session }) => inColumns(indexNames(session.project.db, pattern)),
  },
  headers: {
    argument: "on|off",
    help: "Print the column names first, or not",
    run(choice = "", { style }) {
      const word = requireChoice(choice, ["on", "off", "yes", "no", "1", "0"], ".headers value");
      style.header = ["on", "yes", "1"].includes(word);
    },
  },
  mode: {
    argument: "[MODE]",
    help: `Show or set the output: ${MODES.join(", ")}`,
    run: (name, { style }) => (name === undefined ? [`current output mode: ${style.mode}`] : setMode(name, style)),
  },
  separator: {
    argument: "TEXT",
    help: "Set what stands between values",
    run: (text = "", { style }) => void (style.separator = text),
  },
  nullvalue: {
    argument: "TEXT",
    help: "Set what stands for NULL",
    run: (text = "", { style }) => void (style.nullValue = text),
  },
  help: { help: "Show this list", run: helpLines },
  quit: { help: "Stop here; .exit does the same", run: () => "quit" },
};

/** Runs a line such as `.schema tasks`. As in sqlite3, a name may be cut short. */
export function runDotCommand(line: string, bench: Workbench): Outcome {
  const [typed = "", ...args] = wordsOf(line.slice(1));
  const [name, command] = findCommand(typed.toLowerCase());
  const most = command.argument === undefined ? 0 : 1;
  const least = command.argument?.startsWith("[") ? 0 : most;
  if (args.length < least || args.length > most) {
    const problem = args.length < least ? "needs an argument" : "has too many arguments";
    throw new TuskError("usage", `.${name} ${problem}.`, { hint: `Write it on its own line as: ${usageOf(name)}` });
  }
  const printed = command.run(args[0], bench);
  if (printed === "quit") return "quit";
  if (printed) bench.host.writeStdout(printed.map((text) => `${text}\n`).join(""));
  return "continue";
}

function findCommand(typed: string): [string, DotCommand] {
  const start = ALIASES.get(typed) ?? typed;
  const [only, another] = Object.entries(DOT_COMMANDS).filter(([name]) => name.startsWith(start));
  if (only && !another) return only;
  const meant = closestWord(typed, Object.keys(DOT_COMMANDS));
  const hint = `${meant ? `Did you mean .${meant}? ` : ""}List the dot commands with: tusk .help`;
  throw new TuskError("usage", `Unknown dot command ${JSON.stringify(`.${typed}`)}.`, { hint });
}

/** Words, with quotes removed and, outside single quotes, backslash escapes resolved. A closing `;` is forgiven. */
function wordsOf(line: string): string[] {
  return Array.from(line.replace(/(?<=\w);\s*$/, "").matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g), (match) => {
    const [, literal, quoted, bare = ""] = match;
    return literal ?? (quoted ?? bare).replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter);
  });
}

/** `.mode` resets more than the flag of the same name does, as in sqlite3. */
function setMode(name: string, style: Style): void {
  const spelt = MODES.find((mode) => [mode, `${mode}s`].includes(name) || mode === `${name}s`) ?? name;
  const mode = requireChoice(spelt, MODES, "mode");
  Object.assign(style, { newline: mode === "csv" ? "\r\n" : "\n" }, modeStyle(mode));
  if (mode === "list") style.separator = "|";
  if (mode === "column") style.header ??= true;
}

function usageOf(name: string): string {
  return `.${name} ${DOT_COMMANDS[name]?.argument ?? ""}`.trimEnd();
}

function helpLines(): string[] {
  const width = Math.max(...Object.keys(DOT_COMMANDS).map((name) => usageOf(name).length));
  return Object.entries(DOT_COMMANDS).map(([name, { help }]) => `${usageOf(name).padEnd(width)}  ${help}`);
}

/** Names running down the columns of a screen, as `ls` lays them out. */
function inColumns(names: string[]): string[] {
  const width = Math.max(0, ...names.map((name) => name.length));
  const height = Math.ceil(names.length / Math.max(Math.floor(SCREEN_WIDTH / (width + 2)), 1));
  return Array.from({ length: height }, (_, row) => {
    return names.filter((_, index) => index % height === row).map((name) => name.padEnd(width)).join("  ");
  });
}
