import type { Command, Result } from "../commands/command.ts";
import type { Context, Host } from "../commands/context.ts";
import type { ErrorKind, TuskError } from "../platform/errors.ts";
import { harmless, oneLine } from "../platform/text/terminal-text.ts";

/** Any other kind of error exits 2, unless the command declares its own status for it. */
const EXIT_CODES: Partial<Record<ErrorKind, number>> = { gate: 3, no_project: 7, interrupted: 130 };

export function exitCodeFor(error: TuskError, command: Command | undefined): number {
  return command?.exitCodes?.[error.kind] ?? EXIT_CODES[error.kind] ?? 2;
}

export function printResult(result: Result, command: Command, globals: Set<string>, context: Context): void {
  for (const error of result.errors ?? []) printError(error, context.host);
  const isPretty = globals.has("pretty") || context.isEnabled("TUSK_PRETTY");
  const isJson = result.json !== undefined && wantsJson(result, command, globals, context.host);
  const printed = isJson ? JSON.stringify(result.json, null, isPretty ? 2 : undefined) : result.text?.() ?? null;
  if (printed !== null) context.host.writeStdout(result.isBare && !isJson ? printed : `${printed}\n`);
}

function wantsJson(result: Result, command: Command, globals: Set<string>, host: Host): boolean {
  if (globals.has("json") || !result.text) return true;
  const output = result.format ?? command.output;
  return output === "auto" ? globals.has("pretty") || !host.stdoutIsTerminal : output === "json";
}

export function printError(error: TuskError, host: Host): void {
  const lines = [`error: ${oneLine(error.message)}`, ...error.details.map((detail) => `  ${harmless(detail)}`)];
  if (error.hint) lines.push(`hint: ${harmless(String(error.hint)).replaceAll("\n", "\n      ")}`);
  if (host.env("TUSK_DEBUG")) lines.push((error.cause instanceof Error ? error.cause : error).stack ?? "");
  host.writeStderr(`${lines.join("\n")}\n`);
}
