import type { Command, Result } from "../commands/command.ts";
import { Context, type Host } from "../commands/context.ts";
import { execute } from "../commands/execute.ts";
import { asTuskError, type TuskError } from "../platform/errors.ts";
import { bindInput } from "./bind-input.ts";
import { movedTo, takeDirectories } from "./change-directory.ts";
import { exitCodeFor, printError, printResult, widthOf } from "./print.ts";
import { type HelpPage, route } from "./route.ts";
import { scanArguments } from "./scan-arguments.ts";

const UNKNOWN_COMMAND_EXIT_CODE = 1;

/** Runs one command line and returns its exit status. It never throws. */
export async function runCli(words: readonly string[], startingHost: Host): Promise<number> {
  let host = startingHost;
  try {
    const { directories, argv } = takeDirectories(words);
    host = directories.reduce(movedTo, host);
    const target = await route(argv);
    if (target.to === "help") return await showHelp(target.page, host);
    if (target.to === "command") return await runCommand(target.command, target.args, host);
    printError(target.error, host);
    return UNKNOWN_COMMAND_EXIT_CODE;
  } catch (thrown) {
    return fail(thrown, undefined, host);
  }
}

async function runCommand(command: Command, args: readonly string[], host: Host): Promise<number> {
  let result: Result | undefined;
  let exitCode: number;
  try {
    const scanned = scanArguments(command, args);
    if (scanned.globals.has("help")) return await showHelp([command], host);

    const commandLine = ["tusk", command.name, ...args.map(showBounds)].join(" ");
    const givenFlags = [...scanned.globals, ...scanned.flags.map(({ flag }) => flag.key)];
    using context = new Context(host, { writes: command.writes, commandLine, givenFlags });
    const input = await bindInput(command, scanned, context);
    result = await execute(command, input, context);
    await printResult(result, command, scanned.globals, context);
    exitCode = result.exitCode ?? 0;
  } catch (thrown) {
    exitCode = fail(thrown, command, host);
  }
  if (command.trailer) host.writeStdout(`${command.trailer({ exitCode, args, result })}\n`);
  return exitCode;
}

/** Shows where an argument begins and ends. The result is for reading, not for a shell. */
function showBounds(argument: string): string {
  return /^[^\s"]+$/.test(argument) ? argument : `"${argument}"`;
}

function fail(thrown: unknown, command: Command | undefined, host: Host): number {
  const error = asTuskError(thrown);
  if (command?.name === "hook") return failWithoutBlocking(error, host);
  printError(error, host);
  return exitCodeFor(error, command);
}

/** An agent's host reads exit 2 as "block", and may be calling a hook that only a newer tusk knows. */
function failWithoutBlocking(error: TuskError, host: Host): number {
  if (host.stdinIsTerminal || host.env("TUSK_DEBUG")) printError(error, host);
  return 0;
}

async function showHelp(page: HelpPage, host: Host): Promise<number> {
  const { helpFor, WIDEST_HELP } = await import("./help.ts");
  host.writeStdout(`${await helpFor(page, Math.min(widthOf(host, WIDEST_HELP), WIDEST_HELP))}\n`);
  return 0;
}
