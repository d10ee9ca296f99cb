import type { AgentName } from "../../agents/agents.ts";
import { REVIEW_PERMISSIONS, SETTINGS_FILE } from "../../agents/review-permissions.ts";
import { type Manifest, noteCreated, type SettingsRecord } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { type Hook, SettingsFile } from "./settings-file.ts";

export interface AgentSettings {
  /** From the project's root. */
  readonly file: string;
  readonly rules: readonly string[];
  readonly hooks: readonly Hook[];
}

const HOOK_TIMEOUT_SECONDS = 10;

/** What tusk adds for each agent. `Bash(tusk:*)` is never among the rules: tusk runs commands that tasks hold. */
export const AGENT_SETTINGS: Readonly<Record<AgentName, AgentSettings>> = {
  claude: { file: SETTINGS_FILE, rules: [...REVIEW_PERMISSIONS, "Bash(tusk lint:*)"], hooks: hooksFor("Edit|Write") },
  codex: { file: ".codex/hooks.json", rules: [], hooks: hooksFor("apply_patch|Edit|Write") },
};

function hooksFor(editTools: string): Hook[] {
  // The file is shared, so the command must succeed in silence for a teammate who has no tusk.
  const hook = (name: string, event: string, matcher?: string): Hook => {
    const command = `if command -v tusk >/dev/null 2>&1; then tusk hook ${name}; fi`;
    return { event, matcher, command, timeout: HOOK_TIMEOUT_SECONDS };
  };
  return [
    hook("session-start", "SessionStart"),
    hook("pre-edit", "PreToolUse", editTools),
    hook("pre-bash", "PreToolUse", "Bash"),
    hook("stop", "Stop"),
  ];
}

/** Whether the file runs this one of tusk's hooks, however the user has worded the command. */
export function hasHook(file: SettingsFile, wanted: Hook): boolean {
  const nameIn = ({ command }: Hook): string | undefined => /\btusk["']?\s+hook\s+([a-z-]+)/.exec(command)?.[1];
  return file.hooks().some((hook) => hook.event === wanted.event && nameIn(hook) === nameIn(wanted));
}

/** Adds the missing permissions and hooks for each agent, and notes in `manifest` just those that it added. */
export async function planSettings(plan: Plan, agents: readonly AgentName[], manifest: Manifest): Promise<void> {
  for (const agent of agents) {
    const wanted = AGENT_SETTINGS[agent];
    const file = await SettingsFile.open(plan, wanted.file);
    if (file === null) continue;
    const name = plan.shown(file.path);
    const record = manifest.settings[name] ?? { rules: [], hooks: [], containers: {} };
    const commands = wanted.hooks.map(({ command }) => command);

    // What an earlier release added and this one does not want goes.
    removeRecorded(file, {
      rules: record.rules.filter((rule) => !wanted.rules.includes(rule)),
      hooks: record.hooks.filter((command) => !commands.includes(command)),
    });
    const rules = wanted.rules.filter((rule) => !file.rules().includes(rule));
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
