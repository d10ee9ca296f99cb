import type { Command, Result } from "../commands/command.ts";
import type { Context, Host } from "../commands/context.ts";
import { explainCodexSandbox } from "../core/agents/codex-sandbox.ts";
import type { ErrorKind, TuskError } from "../platform/errors.ts";
import { wordMessage } from "../platform/text/phrase.ts";
import { type Line, paint } from "../platform/text/styled.ts";
import { harmless, oneLine } from "../platform/text/terminal-text.ts";

/** Any other kind of error exits 2, unless the command declares its own status for it. */
const EXIT_CODES: Partial<Record<ErrorKind, number>> = { gate: 3, no_project: 7, interrupted: 130 };

const USUAL_WIDTH = 80;
const LEAST_WIDTH = 30;

export function exitCodeFor(error: TuskError, command: Command | undefined): number {
  return command?.exitCodes?.[error.kind] ?? EXIT_CODES[error.kind] ?? 2;
}

export async function printResult(
  result: Result,
  command: Command,
  globals: Set<string>,
  context: Context,
): Promise<void> {
  for (const error of result.errors ?? []) printError(error, context.host);
  const isPretty = globals.has("pretty") || context.isEnabled("TUSK_PRETTY");
  if (result.pythonJson && await wantsPythonJson(globals, context)) {
    const lines = result.pythonJson().map((value) => `${JSON.stringify(value, null, isPretty ? 2 : undefined)}\n`);
    return context.host.writeStdout(lines.join(""));
  }
  const json = wantsJson(result, command, globals, context.host) ? result.json : undefined;
  const isJson = json !== undefined;
  if (!isJson && result.view) return printLines(await result.view(widthOf(context.host)), context.host);
  const { host } = context;
  if (!isJson && result.stream) {
    return result.stream((text) => host.writeStdout(host.stdoutIsTerminal ? harmless(text) : text));
  }
  const printed = isJson ? JSON.stringify(json, null, isPretty ? 2 : undefined) : result.text?.() ?? null;
  if (printed !== null) context.host.writeStdout(result.isBare && !isJson ? printed : `${printed}\n`);
}

export function widthOf(host: Host, otherwise = USUAL_WIDTH): number {
  return Math.max(host.stdoutColumns?.() || Math.floor(Number(host.env("COLUMNS"))) || otherwise, LEAST_WIDTH);
}

function printLines(lines: readonly Line[], host: Host): void {
  const takesColour = host.stdoutIsTerminal && !host.env("NO_COLOR") && host.env("TERM") !== "dumb";
  if (takesColour && host.writeInColour) host.writeInColour(lines);
  else host.writeStdout(paint(lines, { colour: false }));
}

async function wantsPythonJson(globals: Set<string>, context: Context): Promise<boolean> {
  if (globals.has("json") || context.host.stdoutIsTerminal) return false;
  return (await context.project()).config.python_compat === "2026-08";
}

function wantsJson(result: Result, command: Command, globals: Set<string>, host: Host): boolean {
  if (globals.has("json") || !(result.text ?? result.view ?? result.stream)) return true;
  const output = result.format ?? command.output;
  return output === "auto" ? globals.has("pretty") || !host.stdoutIsTerminal : output === "json";
}

export function printError(thrown: TuskError, host: Host): void {
  const error = explainCodexSandbox(thrown, (name) => host.env(name));
  const lines = [`error: ${oneLine(error.message)}`, ...error.details.map((detail) => `  ${harmless(detail)}`)];
  const hint = error.hint && wordMessage(error.hint, host.wordMention);
  if (hint) lines.push(`hint: ${harmless(hint).replaceAll("\n", "\n      ")}`);
  if (host.env("TUSK_DEBUG")) lines.push((error.cause instanceof Error ? error.cause : error).stack ?? "");
  host.writeStderr(`${lines.join("\n")}\n`);
}
