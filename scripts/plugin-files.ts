// The repository is also a plugin for Claude Code and Codex: skills/ as it is, and these files.
import { hookGroup } from "../src/core/setup/install/settings-file.ts";
import { hooksFor } from "../src/core/setup/install/settings.ts";
import { VERSION } from "../src/platform/version.ts";

const DESCRIPTION = "Skills, hooks and MCP tools for the tusk task tracker. The tusk program must be on PATH.";

/** The text of each file, by its path from the top of the repository. */
export function pluginFiles(): Record<string, string> {
  const byEvent = Map.groupBy(hooksFor("plugin"), ({ event }) => event);
  const hooks = [...byEvent].map(([event, hooks]) => [event, hooks.map(hookGroup)]);
  const files = {
    ".claude-plugin/plugin.json": {
      name: "tusk",
      version: VERSION,
      description: DESCRIPTION,
      author: { name: "The tusk project" },
      mcpServers: "./.claude-plugin/mcp.json",
    },
    ".claude-plugin/marketplace.json": {
      name: "tusk",
      description: DESCRIPTION,
      owner: { name: "The tusk project" },
      plugins: [{ name: "tusk", source: "./", description: DESCRIPTION }],
    },
    ".claude-plugin/mcp.json": { mcpServers: { tusk: { command: "tusk", args: ["mcp"] } } },
    "hooks/hooks.json": { hooks: Object.fromEntries(hooks) },
  };
  return Object.fromEntries(Object.entries(files).map(([path, json]) => [path, `${JSON.stringify(json, null, 2)}\n`]));
}
