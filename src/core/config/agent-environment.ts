import { join, resolve } from "node:path";

export type Provider = "claude" | "codex";

/** One conversation with a coding agent. Codex calls it a thread. */
export interface AgentSession {
  provider: Provider;
  id: string;
}

/** Where the coding agents keep their transcripts, and which conversation is running tusk. */
export interface AgentEnvironment {
  /** The folder that tusk was run in. */
  cwd?: string;
  /** Claude Code's `projects` folders. */
  claudeRoots: readonly string[];
  /** The name that Claude Code was told to give this project's folder. */
  claudeFolderName?: string;
  /** Codex's folders of live and archived rollouts. */
  codexRoots: readonly string[];
  /** Two when one agent runs the other, Codex first. */
  sessions: readonly AgentSession[];
}

export const NO_AGENT: AgentEnvironment = { claudeRoots: [], codexRoots: [], sessions: [] };

export function agentEnvironmentFrom(env: (name: string) => string | undefined, cwd: string): AgentEnvironment {
  const home = env("HOME") ?? env("USERPROFILE");
  const folders = (override: string | undefined, ...usual: string[]): string[] => {
    if (override !== undefined) return [resolve(cwd, override)];
    return home === undefined ? [] : usual.map((folder) => join(home, folder));
  };
  const session = (provider: Provider, variable: string): AgentSession[] => {
    const id = env(variable)?.trim() ?? "";
    // The id becomes part of a file name.
    return /^[\w-]{1,200}$/.test(id) ? [{ provider, id }] : [];
  };

  const claudeConfig = env("CLAUDE_CONFIG_DIR");
  return {
    cwd,
    claudeRoots: folders(claudeConfig, ".claude", ".config/claude").map((folder) => join(folder, "projects")),
    claudeFolderName: claudeConfig && env("CLAUDE_CODE_PROJECT_DIR_NAME"),
    codexRoots: folders(env("CODEX_HOME"), ".codex").flatMap((folder) => [
      join(folder, "sessions"),
      join(folder, "archived_sessions"),
    ]),
    sessions: [...session("codex", "CODEX_THREAD_ID"), ...session("claude", "CLAUDE_CODE_SESSION_ID")],
  };
}
