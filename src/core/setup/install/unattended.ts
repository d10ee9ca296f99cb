// What a loop or a chain needs, since its agents cannot ask. It goes in files of this clone alone, never in git.
import { join } from "node:path";
import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { Git } from "../../../platform/git.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { requireValid } from "../../../platform/text/validation.ts";
import {
  type AgentName,
  AGENTS,
  LOCAL_RECORD_FILE,
  LOCAL_SETTINGS_FILE,
  UNATTENDED_RULES_FILE,
} from "../../agents/agents.ts";
import { type Step, stepsOf } from "../../agents/hooks/shell-script.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { addExcludes, literalPattern } from "../../git/excludes.ts";
import { SETTINGS_RECORD } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { SettingsFile } from "./settings-file.ts";
import { skillRules } from "./settings.ts";

const RECORD = z.extend(z.omit(SETTINGS_RECORD, { hooks: true }), {
  folders: z.array(z.string()),
  created: z.boolean(),
});
export const LOCAL_FILES: readonly string[] = [LOCAL_SETTINGS_FILE, UNATTENDED_RULES_FILE, LOCAL_RECORD_FILE];

export interface Access {
  agents: readonly AgentName[];
  config: ConfigFile;
  /** The folder that holds this project's worktrees. */
  worktrees: string;
}

/** What the access allows, for a person to read before it is granted. */
export function describeAccess({ agents, config, worktrees }: Access): string[] {
  const allowed: Record<AgentName, string> = {
    claude: `run ${
      [...gitPrograms(config), ...testPrograms(config)].join(", ")
    }, and edit this project and ${worktrees}`,
    codex: `run ${
      gitPrograms(config).join(", ")
    } outside its sandbox, and in a loop edit this project and ${worktrees}`,
  };
  return [
    ...agents.map((agent) => `${AGENTS[agent].title} will be able, without asking, to ${allowed[agent]}.`),
    "Through tests, criteria and git hooks, that is any command, as you. It holds for every session in this clone,",
    "even one that reads a stranger's issue, so use a container or an account that can lose little.",
  ];
}

/** Replaces what an earlier run granted. Once the plan is applied, call `prepareAccess`. */
export async function planAccess(plan: Plan, access: Access): Promise<void> {
  await requireUntracked(plan.root);
  await planAccessRemoval(plan);
  if (access.agents.includes("claude")) await planClaudeAccess(plan, access);
  const rulesFile = access.agents.includes("codex") && plan.reach(join(plan.root, UNATTENDED_RULES_FILE));
  if (!rulesFile) return;
  const rules = gitPrograms(access.config).map((program) => {
    return `prefix_rule(pattern = ${JSON.stringify(program.split(" "))}, decision = "allow")\n`;
  });
  plan.write(rulesFile, `# Written by tusk init --unattended, and removed by tusk init --attended.\n${rules.join("")}`);
}

export function prepareAccess(paths: ProjectPaths, { worktrees }: Access): void {
  if (paths.gitFolder) addExcludes(paths.gitFolder, LOCAL_FILES.map(literalPattern));
  // Claude Code passes over a folder that is missing when it starts.
  Deno.mkdirSync(worktrees, { recursive: true });
}

export async function planAccessRemoval(plan: Plan): Promise<void> {
  const rulesFile = join(plan.root, UNATTENDED_RULES_FILE);
  if (exists(rulesFile)) plan.remove(rulesFile);
  const path = join(plan.root, LOCAL_RECORD_FILE);
  const text = readTextIfPresent(path);
  if (text === null) return;
  const hint = `Delete it, and take tusk's entries out of ${LOCAL_SETTINGS_FILE} yourself.`;
  const record = requireValid(RECORD, await parseJson(text, path), path, hint);
  const file = await SettingsFile.open(plan, LOCAL_SETTINGS_FILE);
  if (file === null) return;
  for (const rule of record.rules) file.removeRule(rule);
  for (const folder of record.folders) file.removeRule(folder, "additionalDirectories");
  file.restore(record.containers);
  if (file.isEmpty && record.created) plan.remove(file.path);
  else file.save();
  plan.remove(path);
}

async function planClaudeAccess(plan: Plan, { config, worktrees }: Access): Promise<void> {
  const file = await SettingsFile.open(plan, LOCAL_SETTINGS_FILE);
  if (file === null) return;
  const created = !plan.has(file.path);
  const wanted = [
    ...[...gitPrograms(config), ...testPrograms(config)].map((program) => `Bash(${program}:*)`),
    // One slash starts at the project, and two at the top of the disk.
    "Edit(/**)",
    `Edit(/${worktrees}/**)`,
    ...skillRules(["tusk", "chain", "resume-task"]),
  ];
  const rules = [...new Set(wanted)].filter((rule) => !file.rules().includes(rule));
  const folders = file.rules("additionalDirectories").includes(worktrees) ? [] : [worktrees];
  for (const rule of rules) file.addRule(rule);
  for (const folder of folders) file.addRule(folder, "additionalDirectories");
  file.save();
  const record: z.output<typeof RECORD> = { rules, folders, containers: file.filled, created };
  plan.write(join(plan.root, LOCAL_RECORD_FILE), `${JSON.stringify(record, null, 2)}\n`);
}

async function requireUntracked(root: string): Promise<void> {
  const [tracked] = (await new Git(root).query(["ls-files", "--", ...LOCAL_FILES]))?.split("\n") ?? [];
  if (!tracked) return;
  throw new TuskError("refused", `git tracks ${tracked}, so your whole team would get these permissions.`, {
    hint: `Stop tracking it first: git rm --cached ${tracked}`,
  });
}

/** The commands that write in git's folder or use the network. */
function gitPrograms(config: ConfigFile): string[] {
  return ["tusk", "git", ...config.merge?.mode === "pr" ? ["gh pr"] : []];
}

/** The programs that the configured test commands run, so that an agent can run one test or install what they need. */
function testPrograms({ test_command, path_test_commands = {}, domain_test_commands = {} }: ConfigFile): string[] {
  const commands = [test_command ?? "", ...Object.values(path_test_commands), ...Object.values(domain_test_commands)];
  const programsIn = (steps: readonly Step[]): string[] =>
    steps.flatMap((step) => {
      return "subshell" in step ? programsIn(step.subshell) : step.words.find((word) => !/^\w+=/.test(word)) ?? [];
    });
  const programs = commands.flatMap((command) => programsIn(stepsOf(command)));
  return [...new Set(programs)].filter((program) => /^[\w./-]+$/.test(program) && program !== "cd");
}
