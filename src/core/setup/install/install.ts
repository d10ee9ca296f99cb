import { exists } from "../../../platform/fs/files.ts";
import { destinationOf } from "../../../platform/fs/locations.ts";
import { type AgentName, findAgents } from "../../agents/agents.ts";
import { committedConfigText } from "../../config/committed-config.ts";
import { DEFAULT_CONFIG, formatConfig } from "../../config/defaults.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { planGitignore } from "./gitignore.ts";
import { planGuidance } from "./guidance.ts";
import { isFromNewerRelease, planManifest, readManifest } from "./manifest.ts";
import { Plan } from "./plan.ts";
import { planSettings } from "./settings.ts";
import { keepingLoopName, planSkills, type Skills } from "./skills.ts";

export interface InstallOptions {
  skills: Skills;
  /** The agents to set up from now on. Without it, those named before, or else those found. */
  agents?: readonly AgentName[];
  /** Leaves .gitignore and the agents' guidance files alone. */
  skipSharedFiles?: boolean;
  /** A plan from `emptyPlan` to go on with. What it already writes and removes counts as done. */
  plan?: Plan;
}

/** Works out every file that the project needs besides its database. Nothing is written until the plan is applied. */
export async function planInstall(
  paths: ProjectPaths,
  options: InstallOptions,
): Promise<{ plan: Plan; agents: AgentName[] }> {
  const plan = options.plan ?? emptyPlan(paths);
  const before = await readManifest(plan.root);
  const manifest = structuredClone(before);
  if (options.agents) manifest.agents = [...options.agents];
  const agents = manifest.agents ?? findAgents(plan.root);

  // A teammate on an older release must not take the project's skills back to its own.
  const mayInstall = !isFromNewerRelease(before);
  if (!mayInstall) {
    plan.warnings.push(`Skills and settings stay as tusk ${before.version} left them. Update tusk to change them.`);
  }
  if (!options.skipSharedFiles) {
    planGitignore(plan, paths.database, manifest);
    if (mayInstall) await planGuidance(plan, agents, manifest);
  }
  if (mayInstall) {
    await planSkills(plan, agents, keepingLoopName(plan, options.skills, before), manifest);
    await planSettings(plan, agents, manifest);
  }
  if (!exists(paths.config) && committedConfigText(paths.config) === null) {
    plan.write(destinationOf(paths.config), formatConfig(DEFAULT_CONFIG));
  }
  planManifest(plan, before, manifest);
  return { plan, agents };
}

/** The worktrees of a bare repository keep their database in it, but no agent reads files there. */
export function emptyPlan(paths: ProjectPaths): Plan {
  return new Plan(paths.isBare ? paths.checkout : paths.root);
}
