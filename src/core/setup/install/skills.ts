import { join } from "node:path";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { destinationOf, findInAnyCase, isProjectPath } from "../../../platform/fs/locations.ts";
import { decodeLeniently } from "../../../platform/fs/text-file.ts";
import { type AgentName, AGENTS } from "../../agents/agents.ts";
import { contentHash, type Manifest } from "./manifest.ts";
import type { Plan } from "./plan.ts";

/** The text of each file of a skill, by its path in the skill's folder. */
export type Skill = Readonly<Record<string, string>>;

/** Skills by name. */
export type Skills = Readonly<Record<string, Skill>>;

interface SkillFile {
  path: string;
  /** Its name in the manifest. */
  key: string;
  /** Absent for a file that only an earlier release had. */
  text: string | undefined;
  /** Hashes of what is shipped, of what tusk wrote last, and of what is there now. */
  shipped: string | undefined;
  recorded: string | undefined;
  present: string | undefined;
}

/** Stands for the hash of what tusk never writes: a link or a folder in place of a file. */
const NOT_A_PLAIN_FILE = "not a plain file";

/** Installs or updates the skills for each agent, and notes them in `manifest`. */
export async function planSkills(
  plan: Plan,
  agents: readonly AgentName[],
  skills: Skills,
  manifest: Manifest,
): Promise<void> {
  // One agent's folder, or one skill in it, is often a link to the other's.
  const planned = new Set<string>();
  for (const agent of agents) {
    const skillsFolder = plan.reach(join(plan.root, AGENTS[agent].skillsFolder));
    if (skillsFolder === null) continue;
    for (const [name, skill] of Object.entries(skills)) {
      const folder = plan.reach(join(skillsFolder, name));
      if (folder === null || planned.has(folder)) continue;
      planned.add(folder);
      await planSkill(plan, folder, skill, manifest);
    }
  }
}

/** A skill's pages refer to each other, so one changed page keeps all of them as they are. */
async function planSkill(plan: Plan, folder: string, skill: Skill, manifest: Manifest): Promise<void> {
  const files = await surveySkill(plan, folder, skill, manifest);
  const isUsers = ({ present, shipped, recorded }: SkillFile): boolean => {
    return present !== undefined && present !== shipped && present !== recorded;
  };
  if (files.some(isUsers)) {
    const wasInstalled = files.some(({ recorded }) => recorded !== undefined);
    const reason = wasInstalled ? "you edited it" : "this tusk did not install it";
    return plan.keep(folder, `${reason}; to get the built-in skill, move it away and run tusk init`);
  }

  for (const { path, key, text, shipped, present } of files) {
    if (text === undefined || shipped === undefined) {
      if (present !== undefined) plan.remove(path);
      delete manifest.skills[key];
    } else {
      if (present !== shipped) plan.write(path, text);
      manifest.skills[key] = shipped;
    }
  }
}

function surveySkill(plan: Plan, folder: string, skill: Skill, manifest: Manifest): Promise<SkillFile[]> {
  const prefix = `${plan.shown(folder)}/`;
  const recordedNames = Object.keys(manifest.skills)
    .filter((key) => key.startsWith(prefix) && plan.shown(join(plan.root, key)) === key)
    .map((key) => key.slice(prefix.length));
  const names = [...new Set([...Object.keys(skill), ...recordedNames])];
  return Promise.all(names.map(async (name) => {
    const path = findInAnyCase(join(folder, name)) ?? join(folder, name);
    const [key, text] = [prefix + name, Object.hasOwn(skill, name) ? skill[name] : undefined];
    const shipped = text === undefined ? undefined : await contentHash(text);
    return { path, key, text, shipped, recorded: manifest.skills[key], present: await presentHash(plan, path) };
  }));
}

async function presentHash(plan: Plan, path: string): Promise<string | undefined> {
  if (destinationOf(path) !== path) return NOT_A_PLAIN_FILE;
  const bytes = plan.read(path);
  if (bytes === null) return plan.has(path) ? NOT_A_PLAIN_FILE : undefined;
  return await contentHash(decodeLeniently(bytes));
}

/** Removes the skills that `manifest` lists, except those of which the user has edited a page. */
export async function planSkillsRemoval(plan: Plan, manifest: Manifest): Promise<void> {
  const folders = Object.values(AGENTS)
    .map(({ skillsFolder }) => join(plan.root, skillsFolder))
    .filter(isDirectory)
    .flatMap((parent) => Array.from(Deno.readDirSync(parent), ({ name }) => destinationOf(join(parent, name))))
    .filter((folder) => isProjectPath(plan.root, folder));
  for (const folder of new Set(folders.sort())) {
    const files = await surveySkill(plan, folder, {}, manifest);
    const isEdited = files.some(({ present, recorded }) => present !== undefined && present !== recorded);
    if (isEdited) plan.keep(folder, "you edited it");
    else for (const { path } of files) plan.remove(path);
  }
  manifest.skills = {};
}

/** The loop skill was first installed as `loop`, which hides Claude Code's own. A project that has it keeps the name. */
export function keepingLoopName(plan: Plan, skills: Skills, manifest: Manifest): Skills {
  const hasLoop = Object.values(AGENTS).some(({ skillsFolder }) => {
    const path = destinationOf(join(plan.root, skillsFolder, "loop", "SKILL.md"));
    // The Python tusk's is in no manifest of ours, but the plan already takes it away.
    return exists(path) && (plan.shown(path) in manifest.skills || plan.pending(path) !== undefined);
  });
  const page = skills["tusk-loop"]?.["SKILL.md"];
  if (!hasLoop || page === undefined) return skills;
  const loop = { ...skills["tusk-loop"], "SKILL.md": page.replace(/^name: tusk-loop$/m, "name: loop") };
  return { ...skills, loop, "tusk-loop": {} };
}
