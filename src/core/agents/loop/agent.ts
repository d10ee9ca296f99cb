import { basename, isAbsolute, join, parse } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { findProgram } from "../../../platform/find-program.ts";
import { exists, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";
import { type ProcessOptions, runProcess } from "../../../platform/process.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireRepository } from "../../git/repository.ts";
import type { Project } from "../../store/project.ts";
import { type Agent, type AgentName, AGENTS, UNATTENDED_RULES_FILE } from "../agents.ts";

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
  const { skillPrefix } = agentBehind(program);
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

/** Refuses, before any task is claimed, an agent that could do nothing in a worktree. */
export async function requireAgentForWorktrees(project: Project, worktrees: string | undefined): Promise<void> {
  const [program] = agentTemplate(project, worktrees);
  if (isAbsolute(program) ? !exists(program) : basename(program) === program && !findProgram(program)) {
    throw new TuskError("failed", `Could not run ${program}: there is no such program.`, {
      hint: "Install it, and put it on PATH. To use another agent, set loop.agent in tusk/config.json.",
    });
  }
  const skill = `${agentBehind(program).skillsFolder}/tusk/SKILL.md`;
  const git = await requireRepository(project.paths.checkout);
  if (!await git.query(["ls-files", "--others", "--exclude-standard", "--", skill])) return;
  throw new TuskError("refused", `${skill} is not committed, so an agent in a worktree would not have it.`, {
    hint: phrase`On the default branch, commit the files that ${tusk("init")} wrote.`,
  });
}

/**
 * Copies the rules of `init --unattended` to a worktree, until the result is disposed of: Codex reads them only in the
 * checkout where it starts. git ignores the copy. Claude Code finds its own settings from a worktree.
 */
export function withCodexRules(checkout: string, worktree: string): Disposable | null {
  const [rules, copy] = [join(checkout, UNATTENDED_RULES_FILE), join(worktree, UNATTENDED_RULES_FILE)];
  if (!exists(rules) || exists(copy)) return null;
  replaceFile(copy, Deno.readFileSync(rules));
  return { [Symbol.dispose]: () => removeIfPresent(copy) };
}

/** A program of the user's own is taken to wrap Claude Code. */
function agentBehind(program: string): Agent {
  return parse(program).name.toLowerCase() === "codex" ? AGENTS.codex : AGENTS.claude;
}
