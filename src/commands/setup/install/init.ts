import { AGENT_NAMES } from "../../../core/agents/agents.ts";
import { TuskError } from "../../../platform/errors.ts";
import { defineCommand } from "../../command.ts";
import { renderInit } from "./render-init.ts";
import { runInit } from "./run-init.ts";

export default defineCommand({
  name: "init",
  summary: "Set tusk up in this project",
  details: "Creates the config and the database, has git ignore the database, adds a marked block to CLAUDE.md or " +
    "AGENTS.md, and installs the skills for Claude Code, Codex or both. It adds tusk's hooks and permission for " +
    "its commands that only read to .claude/settings.json, and the hooks to .codex/hooks.json; a file there that is not " +
    "valid JSON is kept and reported. No git hooks are installed. A new database gets the pillars of " +
    "docs/PILLARS.md. Safe to repeat: tasks stay, and a skill or block is updated only if you have not edited it, " +
    "which tusk/installed.json tells. Exits 1 when the config is invalid or you decline a question.",
  flags: {
    agent: {
      type: "string",
      placeholder: "AGENT",
      choices: [...AGENT_NAMES, "both"],
      help: "The agents to set up from now on, instead of those found",
    },
    force: { type: "boolean", help: "Save the database as tasks.db.bak.<epoch> and start an empty one" },
    yes: {
      type: "boolean",
      aliases: ["y"],
      help: "Do not ask before --force or --unattended; only a terminal is asked",
    },
    unattended: {
      type: "boolean",
      help: "Let agents edit, test, commit and push unasked, in this clone's own settings",
    },
    attended: { type: "boolean", help: "Take back what --unattended allowed" },
    skipGitignore: { type: "boolean", help: "Leave .gitignore, CLAUDE.md and AGENTS.md alone" },
  },
  example: "tusk init --agent both",
  writes: true,
  usesNetwork: true,
  output: "text",
  exitCodes: { config: 1, refused: 1 },
  async run({ agent, force, yes, skipGitignore, unattended, attended }, context) {
    if (unattended && attended) {
      throw new TuskError("usage", "--unattended and --attended contradict each other.", { hint: "Pass only one." });
    }
    const access = unattended ? "unattended" : attended ? "attended" : undefined;
    const agents = agent === "both" ? AGENT_NAMES : agent && [agent];
    const outcome = await runInit(context, { agents, force, yes, access, skipSharedFiles: skipGitignore });
    return { json: outcome, text: () => renderInit(outcome) };
  },
});
