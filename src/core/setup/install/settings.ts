import { type AgentName, AGENTS } from "../../agents/agents.ts";
import { hookNamesIn } from "../../agents/hooks/project-hooks.ts";
import { REVIEWER_RULES } from "../../agents/review-permissions.ts";
import { type Manifest, noteCreated, type SettingsRecord } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { READ_ONLY_RULES } from "./read-only-rules.ts";
import { type Hook, SettingsFile } from "./settings-file.ts";

const HOOK_TIMEOUT_SECONDS = 10;

/** Codex allows a hook no longer than this at the end of a session. */
const SESSION_END_TIMEOUT_SECONDS = 3;

/** The skills that other skills invoke. Any text that an agent reads could ask for one, so none grants code to run. */
export const INVOCABLE_SKILLS: readonly string[] = ["create-task", "report-tusk-issue", "retro", "review-commits"];

/** What Claude Code may do unasked, besides reading. Never `Bash(tusk:*)`: tusk runs the commands that tasks hold. */
const CLAUDE_RULES: readonly string[] = [
  ...REVIEWER_RULES,
  "Bash(tusk task-batch --check:*)",
  ...skillRules(INVOCABLE_SKILLS),
];

/** Each skill by its own name, and by the plugin's. */
export function skillRules(names: readonly string[]): string[] {
  return names.flatMap((name) => [`Skill(${name})`, `Skill(tusk:${name})`]);
}

/** tusk's hooks, for one agent's settings or for the plugin that serves both. */
export function hooksFor(host: AgentName | "plugin"): Hook[] {
  // The file is shared, so the command must succeed in silence for a teammate who has no tusk.
  const hook = (name: string, event: string, matcher?: string): Hook => {
    const command = `if command -v tusk >/dev/null 2>&1; then tusk hook ${name}${
      host === "plugin" ? " --plugin" : ""
    }; fi`;
    return { event, matcher, command, timeout: HOOK_TIMEOUT_SECONDS };
  };
  return [
    hook("session-start", "SessionStart"),
    hook("pre-edit", "PreToolUse", host === "claude" ? "Edit|Write" : "apply_patch|Edit|Write"),
    hook("pre-bash", "PreToolUse", "Bash"),
    hook("stop", "Stop"),
    { ...hook("session-end", "SessionEnd"), timeout: SESSION_END_TIMEOUT_SECONDS },
  ];
}

/** Whether the file runs this one of tusk's hooks, however the user has worded the command. */
export function hasHook(file: SettingsFile, wanted: Hook): boolean {
  const nameIn = ({ command }: Hook): string | undefined => hookNamesIn(command)[0];
  return file.hooks().some((hook) => hook.event === wanted.event && nameIn(hook) === nameIn(wanted));
}

/** Adds the missing permissions and hooks for each agent, and notes in `manifest` just those that it added. */
export async function planSettings(
  plan: Plan,
  agents: readonly AgentName[],
  manifest: Manifest,
): Promise<void> {
  for (const agent of agents) {
    // In Codex, the sandbox lets a command read.
    const wanted = { rules: agent === "claude" ? [...CLAUDE_RULES, ...READ_ONLY_RULES] : [], hooks: hooksFor(agent) };
    const file = await SettingsFile.open(plan, AGENTS[agent].hooksFile);
    if (file === null) continue;
    const name = plan.shown(file.path);
    const record = manifest.settings[name] ?? { rules: [], hooks: [], containers: {} };
    const commands = wanted.hooks.map(({ command }) => command);

    // What an earlier release added and this one does not want goes.
    removeRecorded(file, {
      rules: record.rules.filter((rule) => !wanted.rules.includes(rule)),
      hooks: record.hooks.filter((command) => !commands.includes(command)),
    });
    const present = file.rules();
    const rules = wanted.rules.filter((rule) => !present.includes(rule));
    const hooks = wanted.hooks.filter((hook) => !hasHook(file, hook));
    for (const rule of rules) file.addRule(rule);
    for (const hook of hooks) file.addHook(hook);
    noteCreated(plan, manifest, file.path);
    file.save();

    const [ownRules, ownHooks] = [[...record.rules, ...rules], [...record.hooks, ...hooks.map((hook) => hook.command)]];
    if (ownRules.length + ownHooks.length === 0) continue;
    manifest.settings[name] = {
      rules: wanted.rules.filter((rule) => ownRules.includes(rule)),
      hooks: commands.filter((command) => ownHooks.includes(command)),
      containers: { ...file.filled, ...record.containers },
    };
  }
}

/** Takes out what the manifest says was added. A file that cannot be edited stays in the manifest. */
export async function planSettingsRemoval(plan: Plan, manifest: Manifest): Promise<void> {
  for (const [name, record] of Object.entries(manifest.settings)) {
    const file = await SettingsFile.open(plan, name);
    if (file === null) continue;
    removeRecorded(file, record);
    file.restore(record.containers);
    if (file.isEmpty && manifest.created.includes(name)) plan.remove(file.path);
    else file.save();
    delete manifest.settings[name];
  }
}

function removeRecorded(file: SettingsFile, { rules, hooks }: Pick<SettingsRecord, "rules" | "hooks">): void {
  for (const rule of rules) file.removeRule(rule);
  file.removeHooks(({ command }) => hooks.includes(command));
}
