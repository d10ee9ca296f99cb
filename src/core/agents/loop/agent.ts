import { join, parse } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { type ProcessOptions, runProcess } from "../../../platform/process.ts";
import type { Project } from "../../store/project.ts";
import { type AgentName, AGENTS, UNATTENDED_RULES_FILE } from "../agents.ts";

const PLACEHOLDER = "{prompt}";

/** These grant no permission: what an unattended agent may do is for its own settings to say. */
const HEADLESS_COMMANDS: Readonly<Record<AgentName, readonly string[]>> = {
  claude: ["claude", "-p", PLACEHOLDER],
  codex: ["codex", "exec", PLACEHOLDER],
};

export type CommandLine = readonly [program: string, ...args: string[]];

/** The configured agent's command line, with the prompt still to be filled in. */
export function agentTemplate({ config, paths }: Project, worktrees: string | undefined): CommandLine {
  const agent = config.loop?.agent ?? "claude";
  // Codex has no settings file for one clone, so the rest of what `init --unattended` allows goes here.
  if (agent === "codex" && worktrees !== undefined && exists(join(paths.checkout, UNATTENDED_RULES_FILE))) {
    return ["codex", "exec", "--sandbox", "workspace-write", "--add-dir", worktrees, PLACEHOLDER];
  }
  const [program = "", ...args] = typeof agent === "string" ? HEADLESS_COMMANDS[agent] : agent;
  if (program.trim() !== "" && args.some((arg) => arg.includes(PLACEHOLDER))) return [program, ...args];
  throw new TuskError("config", `loop.agent must list a program, then arguments of which one holds ${PLACEHOLDER}.`, {
    hint: `In tusk/config.json, write for example: "loop": {"agent": ["my-agent", "--run", "${PLACEHOLDER}"]}`,
  });
}

/** The command line that has the agent run a skill. `request` is the skill's name, then its arguments. */
export function skillCommand([program, ...args]: CommandLine, request: string): CommandLine {
  const { skillPrefix } = parse(program).name.toLowerCase() === "codex" ? AGENTS.codex : AGENTS.claude;
  return [program, ...args.map((arg) => arg.split(PLACEHOLDER).join(skillPrefix + request))];
}

/** Runs an agent to its end and returns its exit status. Its output is passed on, and none of it is kept. */
export async function runAgent(
  [program, ...args]: CommandLine,
  options: Pick<ProcessOptions, "cwd" | "onOutput">,
): Promise<number> {
  try {
    // An endless limit still gives it a process group, so that what it started ends with it.
    return (await runProcess(program, args, { ...options, maxOutputBytes: 0, timeoutSeconds: Infinity })).code;
  } catch (error) {
    if (!(error instanceof TuskError) || error.kind !== "failed") throw error;
    const hint = `${error.hint} To use another agent, set loop.agent in tusk/config.json.`;
    throw new TuskError("failed", error.message, { hint, cause: error });
  }
}
