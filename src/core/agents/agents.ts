import { join } from "node:path";
import { isDirectory } from "../../platform/fs/files.ts";
import { findInAnyCase } from "../../platform/fs/locations.ts";

export const AGENT_NAMES = ["claude", "codex"] as const;

export type AgentName = typeof AGENT_NAMES[number];

/** Where a coding agent looks for what a project tells it. Paths are from the project's root. */
export interface Agent {
  readonly title: string;
  readonly guidanceFile: string;
  readonly skillsFolder: string;
  readonly hooksFile: string;
  /** Folders that show that the project uses it, as its guidance file does. */
  readonly signs: readonly string[];
  /** What is typed before a skill's name to run it. */
  readonly skillPrefix: string;
}

export const AGENTS: Readonly<Record<AgentName, Agent>> = {
  claude: {
    title: "Claude Code",
    guidanceFile: "CLAUDE.md",
    skillsFolder: ".claude/skills",
    hooksFile: ".claude/settings.json",
    signs: [".claude"],
    skillPrefix: "/",
  },
  codex: {
    title: "Codex",
    guidanceFile: "AGENTS.md",
    skillsFolder: ".agents/skills",
    hooksFile: ".codex/hooks.json",
    signs: [".codex", ".agents"],
    skillPrefix: "$",
  },
};

/** Where each host keeps what one person allows, out of git. */
export const LOCAL_SETTINGS_FILE = ".claude/settings.local.json";
export const UNATTENDED_RULES_FILE = ".codex/rules/tusk-unattended.rules";
/** What `init --unattended` added to Claude Code's local settings, so that just that can be taken out. */
export const LOCAL_RECORD_FILE = "tusk/installed.local.json";

/** The agents that the project shows signs of. Claude Code when it shows none. */
export function findAgents(root: string): AgentName[] {
  const found = AGENT_NAMES.filter((name) => {
    const { guidanceFile, signs } = AGENTS[name];
    return signs.some((folder) => isDirectory(join(root, folder))) || findInAnyCase(join(root, guidanceFile));
  });
  return found.length > 0 ? found : ["claude"];
}
