import { basename, dirname, join } from "node:path";
import { isBelow, isWithin, mayLeaveFolder } from "../../../platform/fs/containment.ts";
import { exists, isDirectory, statOrNull } from "../../../platform/fs/files.ts";
import { destinationOf, isLink, isProjectPath } from "../../../platform/fs/locations.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { readUserFile } from "../../../platform/fs/user-file.ts";
import { AGENTS } from "../../agents/agents.ts";

export const MANIFESTS = [".claude/tusk-manifest.json", "tusk/tusk-manifest.json"];
export const PROGRAM_FOLDERS = [".claude/bin", "tusk/bin"];
export const HOOKS_FOLDER = ".claude/hooks";
const SKILLS_FOLDER = ".claude/skills";
const PROMPTS_FOLDER = ".codex/prompts";
const FOLDERS = [...PROGRAM_FOLDERS, HOOKS_FOLDER, SKILLS_FOLDER, PROMPTS_FOLDER];

export const HOOK_SCRIPTS = [
  "setup-path",
  "inject-task-context",
  "block-raw-sqlite",
  "dupe-gate",
  "block-sql-neq",
  "commit-msg-format",
  "branch-naming",
  "conventions-preflight",
  "check-criteria-on-stop",
].map((name) => `${HOOKS_FOLDER}/${name}.sh`);

const SKILL_NAMES = [
  "address-issue",
  "chain",
  "create-task",
  "groom-backlog",
  "investigate",
  "investigate-directory",
  "loop",
  "report-tusk-issue",
  "resume-task",
  "retro",
  "review-commits",
  "tusk",
  "tusk-init",
  "tusk-insights",
  "tusk-update",
];

/** The files that a manifest names, and the entries refused for leading out of the tool's folders. Null if unusable. */
export function readPythonManifest(root: string, path: string): { files: string[]; refused: string[] } | null {
  let entries: unknown;
  try {
    entries = JSON.parse(readTextIfPresent(path) ?? "");
  } catch {
    return null;
  }
  if (!Array.isArray(entries)) return null;
  const names = entries.filter((entry) => typeof entry === "string" && !MANIFESTS.includes(entry));
  const refused = names.filter((name) => confine(root, name) === null);
  return { files: existingFiles(root, names), refused };
}

/** The program's files, by name. A manifest does not list what Python compiled, and may be missing. */
export function programFiles(root: string): string[] {
  const isProgram = (name: string): boolean =>
    /^(tusk|tusk[-_].*\.(pyc?|py\.hash)|config\.default\.json|install-mode)$/.test(basename(name));
  const folders = PROGRAM_FOLDERS.flatMap((folder) => [folder, `${folder}/__pycache__`]);
  return existingFiles(root, folders.flatMap((folder) => entriesOf(root, folder)).filter(isProgram));
}

/** For a clone, which never has the manifest. The names are common ones, so the text must speak of tusk too. */
export function guessHookScripts(root: string): string[] {
  const isTusks = (path: string): boolean => /tusk|\.claude\/bin/i.test(textOf(path));
  return existingFiles(root, HOOK_SCRIPTS).filter(isTusks);
}

/** As `guessHookScripts`, for skills and prompts. Nothing tells a companion page from a user's, so those stay. */
export function guessSkills(root: string, shipped: (name: string) => readonly string[]): string[] {
  return SKILL_NAMES.flatMap((name) => {
    const pages = ["SKILL.md", ...shipped(name)].map((page) => `${SKILLS_FOLDER}/${name}/${page}`);
    return existingFiles(root, [...pages, `${PROMPTS_FOLDER}/${name}.md`]).filter((path) => /tusk/i.test(textOf(path)));
  });
}

/** The name of the skill or prompt that one of its files belongs to. `shown` is from the root. */
export function pythonSkillAt(shown: string): string | undefined {
  const folder = [SKILLS_FOLDER, AGENTS.codex.skillsFolder, PROMPTS_FOLDER].find((folder) => isBelow(shown, folder));
  return folder && shown.slice(folder.length + 1).split("/")[0]?.replace(/\.md$/, "");
}

/** Its git hooks, told by their calling the hook that they displaced or a guard in the program folder. */
export function gitHooks(root: string): string[] {
  const folder = join(root, ".git", "hooks");
  if (!isDirectory(folder) || !isWithin(destinationOf(folder), root)) return [];
  return ["pre-commit", "commit-msg", "pre-push"].map((event) => join(destinationOf(folder), event)).filter((path) => {
    const text = textOf(path);
    return /\.pre-tusk|(\.claude|tusk)\/bin\/hooks\//.test(text) ||
      (exists(earlierHookOf(path)) && /tusk/i.test(text));
  });
}

/** Where the Python tusk put the git hook that was at `path` before its own. */
export function earlierHookOf(path: string): string {
  return `${path}.pre-tusk`;
}

/** The Python tusk installed no links, so a link is the user's. */
export function isPlainFile(path: string): boolean {
  return !isLink(path) && statOrNull(path)?.isFile === true;
}

/** Empty for anything but a file. */
export function textOf(path: string): string {
  return statOrNull(path)?.isFile ? readUserFile(path).text : "";
}

function entriesOf(root: string, folder: string): string[] {
  if (!isDirectory(join(root, folder))) return [];
  return Array.from(Deno.readDirSync(join(root, folder)), ({ name }) => `${folder}/${name}`).sort();
}

function existingFiles(root: string, names: readonly string[]): string[] {
  return names.flatMap((name) => confine(root, name) ?? []).filter(isPlainFile);
}

/** Where the named entry really is. Null when its name, or a link on the way, leads out of the tool's folders. */
function confine(root: string, name: string): string | null {
  const folder = FOLDERS.find((folder) => isBelow(name, folder));
  if (folder === undefined || mayLeaveFolder(name) || /[\\\0]/.test(name)) return null;
  const path = join(destinationOf(dirname(join(root, name))), basename(name));
  // One agent's skills folder is often a link to the other's.
  const allowed = folder === SKILLS_FOLDER ? [folder, AGENTS.codex.skillsFolder] : [folder];
  const isInside = allowed.some((folder) => isBelow(path, join(root, folder)));
  return isInside && isProjectPath(root, path) ? path : null;
}
