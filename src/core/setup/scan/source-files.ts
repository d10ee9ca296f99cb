import { join } from "node:path";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { Git } from "../../../platform/git.ts";
import { ignoredPaths } from "../../git/list-files.ts";

const SKIPPED_FOLDERS = ["node_modules", "vendor", "dist", "build", "tusk", "__pycache__", "target", "coverage"];

export interface WalkOptions {
  /** More folders to skip: a name at any depth, or a path from the root. */
  exclude: readonly string[];
  warn(message: string): void;
}

/** The regular files under `root` that are the project's own, as sorted relative paths. Links are never followed. */
export async function listSourceFiles(root: string, { exclude, warn }: WalkOptions): Promise<string[]> {
  const skipped = new Set([...SKIPPED_FOLDERS, ...exclude]);
  const ignored = new Set<string>();
  const files: string[] = [];
  // Each is empty or ends in a slash, as git prints folders.
  const folders = [""];
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop()) {
    let entries: Deno.DirEntry[];
    try {
      entries = Array.from(Deno.readDirSync(join(root, folder)));
    } catch (error) {
      warn(`Skipped ${folder || root}, which could not be listed: ${messageOf(error)}`);
      continue;
    }
    // A submodule or nested repository has ignore rules of its own.
    if (folder === "" || entries.some((entry) => entry.name === ".git")) {
      for (const path of await ignoredIfInRepository(join(root, folder))) ignored.add(folder + path);
    }
    for (const { name, isFile, isDirectory } of entries) {
      const path = folder + name;
      if (isFile && !ignored.has(path)) files.push(path);
      const isSkipped = name.startsWith(".") || skipped.has(name) || skipped.has(path) || ignored.has(`${path}/`);
      if (isDirectory && !isSkipped) folders.push(`${path}/`);
    }
  }
  return files.sort();
}

/** Nothing is ignored outside a repository, or where git is not installed. */
async function ignoredIfInRepository(folder: string): Promise<string[]> {
  try {
    return await ignoredPaths(new Git(folder));
  } catch (error) {
    if (error instanceof TuskError && error.kind === "failed") return [];
    throw error;
  }
}
