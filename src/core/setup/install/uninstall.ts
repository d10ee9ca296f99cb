import { basename, dirname, join } from "node:path";
import { entriesOf, exists, isDirectory } from "../../../platform/fs/files.ts";
import { destinationOf, isLink, isProjectPath } from "../../../platform/fs/locations.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { UNATTENDED_RULES_FILE } from "../../agents/agents.ts";
import { IGNORED_LOGS, logsFolder } from "../../agents/loop/job-log.ts";
import { DRAFTS_FOLDER } from "../../config/drafts.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { planGitignoreRemoval, planInnerGitignore, planInnerGitignoreRemoval } from "./gitignore.ts";
import { planGuidanceRemoval } from "./guidance.ts";
import { emptyPlan } from "./install.ts";
import { type Manifest, manifestPath, planManifest, readManifest } from "./manifest.ts";
import type { Plan } from "./plan.ts";
import { planSettingsRemoval } from "./settings.ts";
import { planSkillsRemoval } from "./skills.ts";
import { planAccessRemoval } from "./unattended.ts";

export interface Removal {
  plan: Plan;
  /** The folders that the plan removes once they are empty. They are among its changes. */
  folders: string[];
  /** False when there is no manifest to say what init added. */
  wasInstalled: boolean;
}

/** Works out how to take out what init added. The database is never opened, so it may be damaged. */
export async function planUninstall(paths: ProjectPaths, options: { deleteTasks: boolean }): Promise<Removal> {
  const plan = emptyPlan(paths);
  const wasInstalled = exists(manifestPath(plan.root));
  const before = await readManifest(plan.root);
  const manifest = structuredClone(before);

  await planSettingsRemoval(plan, manifest);
  await planAccessRemoval(plan);
  await planGuidanceRemoval(plan, manifest);
  await planSkillsRemoval(plan, manifest);
  planGitignoreRemoval(plan, manifest);
  if (options.deleteTasks) planDeletion(plan, paths);
  else keepTasks(plan, paths, before);

  // What could not be taken out of a settings file stays on record, so that a second run can finish.
  if (Object.keys(manifest.settings).length > 0) planManifest(plan, before, manifest);
  else plan.remove(manifestPath(plan.root));

  const own = [
    join(plan.root, "tusk"),
    join(plan.root, DRAFTS_FOLDER),
    dirname(join(plan.root, UNATTENDED_RULES_FILE)),
    ...options.deleteTasks ? [located(paths.backups), located(logsFolder(paths))] : [],
  ];
  const made = before.folders.map((name) => join(plan.root, name));
  return { plan, folders: planEmptyFolders(plan, [...own, ...made]), wasInstalled };
}

function keepTasks(plan: Plan, paths: ProjectPaths, installed: Manifest): void {
  const database = located(paths.database);
  if (exists(database)) plan.keep(database, "your tasks; --delete-tasks removes them");
  if (exists(paths.config)) plan.keep(located(paths.config), "your config");
  if (Object.keys(installed.ignored).length === 0) return;

  const usual = join(plan.root, "tusk", "tasks.db");
  // Nothing records these lines: they belong with the tasks from now on.
  if (exists(usual) || exists(join(dirname(usual), "backups"))) planInnerGitignore(plan, structuredClone(installed));
  const actual = destinationOf(database);
  if (actual !== usual && exists(actual) && isProjectPath(plan.root, actual)) {
    plan.warnings.push(`git may no longer ignore ${plan.shown(actual)}. Add it to .gitignore to keep it out.`);
  }
}

/** Only files that bear tusk's names go: TUSK_DB may put the database in a folder that holds others. */
function planDeletion(plan: Plan, paths: ProjectPaths): void {
  const backups = located(paths.backups);
  for (const path of [located(paths.database), located(paths.config)]) {
    if (isLink(path)) plan.keep(destinationOf(path), `only the link ${plan.shown(path)} is removed`);
    removeNamedAfter(plan, path, dirname(path), /^(-wal|-shm|-journal|\.bak(\.\d+(-wal|-shm)?)?)?$/);
    removeNamedAfter(plan, path, backups, /^\.\d{4}-\d\d-\d\d-[a-z0-9-]+$/);
  }
  const ignoreFile = join(backups, ".gitignore");
  const isAllThatIsLeft = entriesOf(backups).every((path) => path === ignoreFile || !plan.has(path));
  if (isAllThatIsLeft && readTextIfPresent(ignoreFile) === "*\n") plan.remove(ignoreFile);
  planInnerGitignoreRemoval(plan);
  planLogsRemoval(plan, located(logsFolder(paths)));
}

function planLogsRemoval(plan: Plan, folder: string): void {
  removeNamedAfter(plan, "TASK-", folder, /^[\d-]+\.log$/);
  const ignoreFile = join(folder, ".gitignore");
  if (isDirectory(folder) && readTextIfPresent(ignoreFile) === IGNORED_LOGS) plan.remove(ignoreFile);
}

function removeNamedAfter(plan: Plan, file: string, folder: string, suffix: RegExp): void {
  const stem = basename(file);
  for (const path of entriesOf(folder)) {
    const name = basename(path);
    if (name.startsWith(stem) && suffix.test(name.slice(stem.length)) && !isDirectory(path)) plan.remove(path);
  }
}

function planEmptyFolders(plan: Plan, candidates: readonly string[]): string[] {
  const removed: string[] = [];
  for (const folder of [...new Set(candidates)].sort((a, b) => b.length - a.length)) {
    const isOwn = folder !== plan.root && isProjectPath(plan.root, folder) && destinationOf(folder) === folder;
    const isGone = (path: string): boolean => plan.pending(path)?.action === "removed";
    if (!isOwn || !isDirectory(folder) || !entriesOf(folder).every(isGone)) continue;
    plan.remove(folder);
    removed.push(folder);
  }
  return removed;
}

/** The entry itself, even if it is a link, in the real place of its folder. */
function located(path: string): string {
  return join(destinationOf(dirname(path)), basename(path));
}
