import type { CallToolResult } from "@modelcontextprotocol/server";
import { Context, type Host } from "../commands/context.ts";
import { execute } from "../commands/execute.ts";
import { type Surroundings, unattendedHost } from "../commands/unattended-host.ts";
import { asTuskError, type TuskError } from "../platform/errors.ts";
import { type Mention, wordMessage } from "../platform/text/phrase.ts";
import type { Allowance } from "./allow-list.ts";
import { type Arguments, bindArguments } from "./bind-arguments.ts";
import { boundedJson } from "./bounded-json.ts";
import type { Tool } from "./tools.ts";
import { wordMention } from "./word-mention.ts";

interface Ending {
  outcome: "ok" | "error" | NonNullable<Allowance["otherOutcome"]>;
  result?: unknown;
  errors?: readonly TuskError[];
}

/** Runs one call. It never throws: a failure is a result, so that the model can read it. */
export async function callTool(
  tool: Tool,
  given: Arguments,
  surroundings: Surroundings,
  tools: readonly Tool[],
): Promise<CallToolResult> {
  const printed: string[] = [];
  const word = (mention: Mention): string => wordMention(mention, tool, tools);
  const host = unattendedHost(surroundings, printed, word);
  const { outcome, result, errors = [] } = await run(tool, given, host);
  const notes = printed.map((note) => note.trimEnd());
  const text = boundedJson({
    outcome,
    ...errors.length > 0 && { errors: errors.map((error) => describeError(error, word)) },
    ...notes.length > 0 && { notes },
    result,
  });
  return { content: [{ type: "text", text }], isError: outcome !== "ok" && outcome !== "nothing_ready" };
}

/**
 * Each call opens the project afresh, so nothing that another process changes can be stale. An idle server holds no
 * connection either, whose log would corrupt a database that someone copied over the file.
 */
async function run(tool: Tool, given: Arguments, host: Host): Promise<Ending> {
  try {
    const input = bindArguments(tool, given);
    const commandLine = `tusk mcp: ${tool.name} ${JSON.stringify(given)}`;
    using context = new Context(host, { writes: tool.command.writes, commandLine });
    const { json, exitCode, errors } = await execute(tool.command, input, context);
    return { outcome: exitCode ? tool.otherOutcome ?? "error" : "ok", result: json, errors };
  } catch (thrown) {
    return { outcome: "error", errors: [asTuskError(thrown)] };
  }
}

function describeError({ kind, message, details, hint }: TuskError, word: (mention: Mention) => string): object {
  return {
    kind,
    message,
    ...details.length > 0 && { details: details.join("\n") },
    hint: hint && wordMessage(hint, word),
  };
}
