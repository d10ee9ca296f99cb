import { basename, join } from "node:path";
import { destinationOf, findInAnyCase, isLink, isProjectPath, shownPath } from "../../../platform/fs/locations.ts";
import { AGENTS } from "../../agents/agents.ts";
import { EMBEDDED_SKILLS } from "../install/embedded-skills.ts";
import { readManifest } from "../install/manifest.ts";
import { hasUnendedBlock } from "./guidance-block.ts";
import {
  gitHooks,
  guessHookScripts,
  guessSkills,
  HOOK_SCRIPTS,
  HOOKS_FOLDER,
  isPlainFile,
  MANIFESTS,
  PROGRAM_FOLDERS,
  programFiles,
  readPythonManifest,
  textOf,
} from "./python-files.ts";

/** What the Python tusk left in a project. Paths are absolute. */
export interface PythonInstall {
  /** Its program, hook scripts, skills and prompts, and last its manifests. */
  files: string[];
  gitHooks: string[];
  /** Agent settings that run its hook scripts. */
  settings: string[];
  /** Those scripts, from the root, whether or not they still exist. */
  hookScripts: string[];
  /** Files that hold its guidance block. */
  guidance: string[];
  /** The .gitignore, if it has that tool's lines. */
  gitignore: string | null;
  warnings: string[];
}

const IGNORED = [...PROGRAM_FOLDERS.map((folder) => `${folder}/`), ".claude/settings.json", ...MANIFESTS];
const SETTINGS = [".claude/settings.json", ".claude/settings.local.json"];

/** Null when the project shows no sign of the Python tusk, its database aside. Reads only. */
export async function findPythonInstall(projectRoot: string): Promise<PythonInstall | null> {
  const root = Deno.realPathSync(projectRoot);
  const ours = await readManifest(root);
  const inProject = (path: string): boolean => isProjectPath(root, destinationOf(path));
  const inRoot = (name: string): string => join(root, name);

  const manifests = MANIFESTS.map(inRoot).filter((path) => isPlainFile(path) && inProject(path));
  const { listed, warnings } = readManifests(root, manifests);
  const program = programFiles(root);
  const scripts = listed?.filter((path) => shownPath(root, path).startsWith(HOOKS_FOLDER)) ?? guessHookScripts(root);
  const lostScripts = HOOK_SCRIPTS.filter((name) => !isPlainFile(inRoot(name)));
  const hookScripts = [...scripts.map((path) => shownPath(root, path)), ...lostScripts];
  const runsScript = (path: string): boolean => {
    return hookCommandsIn(textOf(path)).some((command) => runsHookScript(command, root, hookScripts));
  };
  const settings = SETTINGS.map(inRoot).filter(inProject).filter(runsScript).map(destinationOf);
  const guidanceFiles = Object.values(AGENTS).flatMap(({ guidanceFile }) => findInAnyCase(inRoot(guidanceFile)) ?? []);
  const guidance = [...new Set(guidanceFiles.filter(inProject).map(destinationOf))]
    .filter((path) => hasUnendedBlock(textOf(path)) && !Object.hasOwn(ours.guidance, shownPath(root, path)));
  const ignoreText = isLink(inRoot(".gitignore")) ? "" : textOf(inRoot(".gitignore"));
  const hooks = gitHooks(root);

  // A file named tusk, or a script that calls tusk, could as well be the user's: neither is a sign by itself.
  const signs = [
    manifests,
    program.filter((path) => !["tusk", "install-mode"].includes(basename(path))),
    guidance,
    hooks,
  ];
  const isRegistered = settings.some((path) => textOf(path).includes("setup-path.sh"));
  const ignoresManifest = MANIFESTS.some((name) => ignoreText.split(/\r?\n/).includes(name));
  if (!isRegistered && !ignoresManifest && signs.every((found) => found.length === 0)) return null;

  const installed = listed ?? [...scripts, ...guessSkills(root, (name) => Object.keys(EMBEDDED_SKILLS[name] ?? {}))];
  const files = [...new Set([...program, ...installed, ...manifests])]
    .filter((path) => !Object.hasOwn(ours.skills, shownPath(root, path)));
  const gitignore = withoutPythonPatterns(ignoreText) === ignoreText ? null : inRoot(".gitignore");
  return { files, gitHooks: hooks, settings, hookScripts, guidance, gitignore, warnings };
}

/** The commands of the hooks in an agent's settings, which need not be valid JSON. */
export function hookCommandsIn(settings: string): string[] {
  const found = settings.matchAll(/"command"\s*:\s*"((?:[^"\\]|\\.)*)"/g);
  return Array.from(found, ([, command = ""]) => command.replaceAll("\\n", "\n").replaceAll("\\", ""));
}

/** Whether a hook's command runs one of the project's `scripts` and does nothing else. */
export function runsHookScript(command: string, root: string, scripts: readonly string[]): boolean {
  const path = command.replace(/["']/g, "").trim().replace(/^(ba)?sh +/, "");
  const name = path.replace(/^(\$CLAUDE_PROJECT_DIR|\$\{CLAUDE_PROJECT_DIR\}|\.)\//, "");
  return scripts.some((script) => name === script || name === `${root}/${script}`);
}

export function withoutPythonPatterns(gitignore: string): string {
  return gitignore.split(/(?<=\n)/).filter((line) => !IGNORED.includes(line.trimEnd())).join("");
}

function readManifests(root: string, paths: readonly string[]): { listed: string[] | null; warnings: string[] } {
  let listed: string[] | null = null;
  const warnings: string[] = [];
  for (const path of paths) {
    const shown = shownPath(root, path);
    const manifest = readPythonManifest(root, path);
    if (manifest === null) {
      warnings.push(`${shown} is not a JSON array of paths, so the Python tusk's files are recognised by name.`);
      continue;
    }
    listed = [...listed ?? [], ...manifest.files];
    for (const name of manifest.refused) {
      warnings.push(`${shown} lists ${JSON.stringify(name)}, which is outside that tool's folders. It stays as it is.`);
    }
  }
  return { listed, warnings };
}
