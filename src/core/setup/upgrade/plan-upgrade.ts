import { join } from "node:path";
import { mayLeaveFolder } from "../../../platform/fs/containment.ts";
import { destinationOf, findInAnyCase } from "../../../platform/fs/locations.ts";
import { AGENTS } from "../../agents/agents.ts";
import { parseConfig, readConfigText } from "../../config/load.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import type { FileState } from "../../store/file-state.ts";
import { type ConfigUpgrade, upgradeConfig } from "../../store/legacy/upgrade-config.ts";
import { snapshotPath, UPGRADE_REASON } from "../../store/snapshot-names.ts";
import { emptyPlan, planInstall } from "../install/install.ts";
import { type Manifest, readManifest } from "../install/manifest.ts";
import type { Kept } from "../install/plan.ts";
import type { Skills } from "../install/skills.ts";
import { withCurrentBlock } from "./guidance-block.ts";
import { PlanWithBackups } from "./plan-with-backups.ts";
import { isPlainFile, MANIFESTS } from "./python-files.ts";
import { findPythonInstall, type PythonInstall } from "./python-install.ts";
import { planTakeOver, rewrite } from "./take-over.ts";

export interface UpgradePlan {
  python: PythonInstall | null;
  config: ConfigUpgrade;
  changes: PlanWithBackups;
}

/** Works out the upgrade, and refuses whatever would stop it midway. Writes nothing. */
export async function planUpgrade(
  paths: ProjectPaths,
  database: FileState,
  shipped: Skills,
  force: boolean,
): Promise<UpgradePlan> {
  const config = await upgradeConfig(readConfigText(paths.config), paths.config, database);
  await parseConfig(config.text, paths.config, { onUnknownKey: () => {} });

  const { root } = emptyPlan(paths);
  const manifest = await readManifest(root);
  const python = await findPythonInstall(root);
  // A skill that only an earlier release had is installed as an empty one, so that its files go.
  const skills = { ...Object.fromEntries(installedSkillNames(manifest).map((name) => [name, {}])), ...shipped };
  // In the project even when the database is elsewhere, since these are copies of the project's files.
  const backup = snapshotPath({ ...paths, backups: join(root, "tusk", "backups") }, "files", UPGRADE_REASON);

  const planReplacing = async (edited: readonly Kept[]): Promise<PlanWithBackups> => {
    const changes = new PlanWithBackups(emptyPlan(paths), backup);
    if (python) await planTakeOver(changes, python);
    for (const { path } of edited) replaceEdited(changes, path, skills, manifest);
    await planInstall(paths, { skills, plan: changes.plan });
    // Planned again so that it goes last: after a failure, the next run still knows that tool's files.
    for (const path of MANIFESTS.map((name) => join(root, name))) {
      if (changes.moved.has(path)) changes.move(path);
    }
    return changes;
  };
  const gentle = await planReplacing([]);
  return { python, config, changes: force ? await planReplacing(gentle.plan.kept) : gentle };
}

/** The name of the skill that a path from the root belongs to. */
export function skillAt(shown: string): string | undefined {
  const folder = Object.values(AGENTS).find(({ skillsFolder }) => shown.startsWith(`${skillsFolder}/`))?.skillsFolder;
  return folder && shown.slice(folder.length + 1).split("/")[0];
}

function installedSkillNames(manifest: Manifest): string[] {
  return Object.keys(manifest.skills).flatMap((key) => skillAt(key) ?? []).filter((name) => /^[a-z0-9-]+$/.test(name));
}

/** Clears the way in a skill's folder or a guidance file. Links, and pages that tusk never shipped, stay. */
function replaceEdited(changes: PlanWithBackups, path: string, skills: Skills, manifest: Manifest): void {
  if (destinationOf(path) !== path) return;
  const shown = changes.plan.shown(path);
  const name = skillAt(shown);
  if (name === undefined) {
    if (/\.md$/i.test(path)) rewrite(changes, path, withCurrentBlock);
    return;
  }
  const recorded = Object.keys(manifest.skills).filter((key) => key.startsWith(`${shown}/`));
  const pages = [...Object.keys(skills[name] ?? {}), ...recorded.map((key) => key.slice(shown.length + 1))];
  for (const page of pages.filter((page) => !mayLeaveFolder(page))) {
    const file = findInAnyCase(join(path, page));
    if (file && isPlainFile(file) && destinationOf(file) === file) changes.move(file);
  }
}
