import { McpServer, ProtocolError, ProtocolErrorCode } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import type { Host } from "../commands/context.ts";
import { STOP_SIGNALS } from "../platform/process.ts";
import { oneLine } from "../platform/text/terminal-text.ts";
import { shorten } from "../platform/text/text.ts";
import { VERSION } from "../platform/version.ts";
import { callTool } from "./call.ts";
import { listingOf, loadTools, type Tool } from "./tools.ts";
import { DrainingTransport } from "./transport.ts";

const INSTRUCTIONS = "tusk tracks this repository's tasks. The usual order: start_task, do the work, commit it " +
  "with a message that starts with [TASK-<id>], verify_criteria, close_task. Before stopping halfway, " +
  "record_progress. Every answer is JSON: read its outcome first, then any errors, notes and cut. Hints are " +
  "written for the tusk command line; a step that no tool offers needs a shell or the user.";

const INTERRUPT_EVERY_MS = 200;

/** Serves the tools on the standard streams, until standard input closes or a signal stops it. */
export async function serve(host: Host): Promise<void> {
  const tools = await loadTools();
  const running = new Set<Promise<unknown>>();
  const transport = new DrainingTransport();
  for (const signal of STOP_SIGNALS) Deno.addSignalListener(signal, () => transport.close());
  serveStdio(() => createServer(tools, host, running), {
    transport,
    onerror: ({ message }) => host.writeStderr(`warning: MCP: ${shorten(oneLine(message), 200)}\n`),
  });
  await transport.closed;
  await interrupt(running);
}

/** The handlers are set directly, since the SDK's own validation would answer before tusk's and without a hint. */
function createServer(tools: readonly Tool[], host: Host, running: Set<Promise<unknown>>): McpServer {
  const mcp = new McpServer({ name: "tusk", version: VERSION }, { instructions: INSTRUCTIONS });
  mcp.server.registerCapabilities({ tools: {} });
  mcp.server.setRequestHandler("tools/list", () => ({ tools: tools.map(listingOf) }));
  mcp.server.setRequestHandler("tools/call", ({ params }) => {
    const tool = tools.find(({ name }) => name === params.name);
    if (!tool) throw unknownTool(params.name, tools);
    const call = callTool(tool, params.arguments ?? {}, host, tools);
    running.add(call);
    return call.finally(() => running.delete(call));
  });
  return mcp;
}

function unknownTool(name: string, tools: readonly Tool[]): ProtocolError {
  const names = tools.map((tool) => tool.name).join(", ");
  const message = `There is no tool ${JSON.stringify(shorten(name, 60))}. The tools are: ${names}.`;
  return new ProtocolError(ProtocolErrorCode.InvalidParams, message);
}

/** A check leads its own process group and would outlive tusk. The signal has `runProcess` end it, as Ctrl-C does. */
async function interrupt(running: Set<Promise<unknown>>): Promise<void> {
  const timer = setInterval(() => Deno.kill(Deno.pid, "SIGTERM"), INTERRUPT_EVERY_MS);
  await Promise.all(running);
  clearInterval(timer);
}
