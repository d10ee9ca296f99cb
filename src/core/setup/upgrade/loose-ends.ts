import { join } from "node:path";
import { isDirectory } from "../../../platform/fs/files.ts";
import { shownPath } from "../../../platform/fs/locations.ts";
import { Git } from "../../../platform/git.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { listWorktrees } from "../../git/worktrees.ts";
import type { Skills } from "../install/skills.ts";
import { guessSkills, pythonSkillAt } from "./python-files.ts";
import { findPythonInstall } from "./python-install.ts";

// What a take-over from the Python tusk cannot mend, and so has to name.

/** Its skills that are here under another name. */
const SUCCESSORS: Readonly<Record<string, string>> = { loop: "tusk-loop" };

/** Of the skills that its `files` make up, those that get no successor. */
export function droppedSkills(root: string, files: readonly string[], shipped: Skills): string[] {
  return skillNames(root, files).filter((name) => !Object.hasOwn(shipped, SUCCESSORS[name] ?? name));
}

/** A linked worktree has its branch's copy of the skills, which an upgrade of the main checkout does not reach. */
export async function worktreesWithOldSkills(
  { root, gitFolder }: ProjectPaths,
  { isTakingOver }: { isTakingOver: boolean },
): Promise<string[]> {
  if (gitFolder === null || !isDirectory(join(gitFolder, "worktrees"))) return [];
  const outdated: string[] = [];
  for (const { path, isMain } of await listWorktrees(new Git(root))) {
    if (isMain || !isDirectory(path)) continue;
    const folder = Deno.realPathSync(path);
    // Another branch's broken files are no reason to stop this checkout's upgrade.
    const install = await findPythonInstall(folder).catch(() => null);
    // git ignored most signs of that tool, so a worktree may have its skills and no other.
    const files = install?.files ?? (isTakingOver ? guessSkills(folder, () => []) : []);
    if (skillNames(folder, files).length > 0) outdated.push(path);
  }
  return outdated;
}

function skillNames(root: string, files: readonly string[]): string[] {
  return [...new Set(files.flatMap((path) => pythonSkillAt(shownPath(root, path)) ?? []))].sort();
}
