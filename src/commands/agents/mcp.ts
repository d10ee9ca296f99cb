import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "mcp",
  summary: "Serve the everyday commands as MCP tools, over stdio",
  details: "An MCP client starts it, in the project's folder. Its tools find, create, start, verify and close " +
    "tasks, record progress and link dependencies. Standard output holds only the protocol. It needs no project " +
    "to start, and exits 0 when standard input closes. To register it in Claude Code: " +
    "claude mcp add tusk -- tusk mcp",
  example: "tusk mcp",
  writes: true,
  usesNetwork: true,
  output: "json",
  async run(_input, { host, report }) {
    if (!host.serveMcp) {
      const hint = phrase`Have the MCP client start it: ${tusk("mcp")}`;
      throw new TuskError("refused", "The MCP server needs a process of its own.", { hint });
    }
    if (host.stdinIsTerminal) {
      report.note(phrase`Waiting for an MCP client. Ctrl-D ends it. See: ${tusk("mcp", "--help")}`);
    }
    await host.serveMcp();
    return {};
  },
});
