// The ignored files that a project needs in order to run. Worktrees link them, and the sandbox can be shown them.
import { basename, dirname, join, posix, relative } from "node:path";
import { isWithin, pathWithin } from "../../platform/fs/containment.ts";
import { entriesOf, exists, realPathOrNull, replaceFile } from "../../platform/fs/files.ts";
import { decodeLeniently, readTextIfPresent, splitLines } from "../../platform/fs/text-file.ts";
import { linkedGitFolder } from "../../platform/git-files.ts";
import { Git } from "../../platform/git.ts";
import { shellQuote } from "../../platform/text/shell-quote.ts";
import { ignoredPaths } from "../git/list-files.ts";

const DEPENDENCY_FOLDERS = ["node_modules", ".venv", "venv"];
/** They may hold secrets, so no sandbox is ever offered them. */
const SETTINGS_FILES = [".env", ".env.local"];
const PYTHON_PATH_FILE = "tusk-python-path";

export const USUALLY_NEEDED: readonly string[] = [...DEPENDENCY_FOLDERS, ...SETTINGS_FILES];

export function isDependencyFolder(path: string): boolean {
  return DEPENDENCY_FOLDERS.includes(posix.basename(path));
}

/** The ignored files and folders of a checkout that bear one of the names, at any depth. */
export async function ignoredByName(git: Git, names: readonly string[]): Promise<string[]> {
  const paths = (await ignoredPaths(git)).map((path) => path.replace(/\/$/, ""));
  return paths.filter((path) => names.includes(posix.basename(path)));
}

export function dependencyFolders(git: Git): Promise<string[]> {
  return ignoredByName(git, DEPENDENCY_FOLDERS);
}

/** Whether a node_modules folder links to the checkout's own code, as npm's, pnpm's and Yarn's workspaces make it. */
export function hasWorkspaceLinks(folder: string, checkout: string): boolean {
  if (basename(folder) !== "node_modules") return false;
  const top = Deno.realPathSync(checkout);
  const leadsToOwnCode = (path: string): boolean => {
    const place = pathWithin(realPathOrNull(path) ?? "/", top);
    return place !== null && !place.split("/").includes("node_modules");
  };
  const scopes = entriesOf(folder).filter((path) => basename(path).startsWith("@"));
  return [folder, ...scopes].flatMap(entriesOf).some(leadsToOwnCode);
}

/** The folders of the checkout that a virtual environment imports from, as an editable install makes it. From the top. */
export function editableInstalls(venv: string, checkout: string): string[] {
  const top = Deno.realPathSync(checkout);
  const files = entriesOf(join(venv, "lib")).flatMap((python) => entriesOf(join(python, "site-packages")));
  const folders = files.flatMap((file) => {
    if (file.endsWith(".pth")) return splitLines(readLeniently(file)).filter((line) => line.startsWith("/"));
    // For a package that has no folder of sources above it, setuptools writes a table from name to place.
    const table = /^__editable__.*finder\.py$/.test(basename(file)) && /^MAPPING\b.*$/m.exec(readLeniently(file))?.[0];
    return [...(table || "").matchAll(/'(\/[^']*)'/g)].map(([, path = ""]) => dirname(path));
  });
  const own = folders.flatMap((folder) => realPathOrNull(folder.trim()) ?? [])
    .filter((folder) => isWithin(folder, top) && !isWithin(folder, Deno.realPathSync(venv)));
  return [...new Set(own.map((folder) => relative(top, folder) || "."))];
}

/** Has the checks of a linked worktree import these folders from it, before any installed copy. */
export function importFromWorktree(worktree: string, folders: readonly string[]): void {
  const gitFolder = linkedGitFolder(worktree);
  if (gitFolder !== undefined) replaceFile(join(gitFolder, PYTHON_PATH_FILE), folders.join("\n"));
}

/** The shell commands that put those folders on PYTHONPATH. Empty for most checkouts. */
export function pythonPathPrelude(checkout: string): string {
  const gitFolder = linkedGitFolder(checkout);
  const listed = gitFolder && readTextIfPresent(join(gitFolder, PYTHON_PATH_FILE));
  if (!listed) return "";
  const path = splitLines(listed).map((folder) => join(checkout, folder)).join(":");
  return `export PYTHONPATH=${shellQuote(path)}"\${PYTHONPATH:+:$PYTHONPATH}"; `;
}

/** The programs and libraries of the Python that a virtual environment links to, such as pyenv's or uv's. */
export function interpreterFolders(venv: string): string[] {
  if (!exists(join(venv, "pyvenv.cfg"))) return [];
  const home = /^home *= *(\/.*?)\s*$/m.exec(readLeniently(join(venv, "pyvenv.cfg")))?.[1];
  const real = realPathOrNull(join(venv, "bin", "python"));
  const prefixes = new Set([home, real && dirname(real)].flatMap((folder) => folder ? dirname(folder) : []));
  const hasLibrary = (prefix: string): boolean =>
    entriesOf(join(prefix, "lib")).some((path) => exists(join(path, "os.py")));
  return [...prefixes].filter(hasLibrary).flatMap((prefix) => [join(prefix, "bin"), join(prefix, "lib")]);
}

function readLeniently(path: string): string {
  return decodeLeniently(Deno.readFileSync(path));
}
