import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { isWithin, pathWithin } from "./containment.ts";
import { exists, isDirectory, isMissing } from "./files.ts";

/** A path as git and people write it: from `root`, with forward slashes. */
export function shownPath(root: string, path: string): string {
  return relative(root, path).replaceAll(sep, "/");
}

/** Where a write to `path` would land, following every link, even one whose target does not exist yet. */
export function destinationOf(path: string): string {
  if (exists(path)) return Deno.realPathSync(path);
  const folder = destinationOf(dirname(path));
  const entry = join(folder, basename(path));
  return isLink(entry) ? destinationOf(resolve(folder, Deno.readLinkSync(entry))) : entry;
}

export function isLink(path: string): boolean {
  try {
    return Deno.lstatSync(path).isSymlink;
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}

/** Whether a path is one of the project's own files: under `root`, and not one of git's. */
export function isProjectPath(root: string, path: string): boolean {
  const route = pathWithin(path, root);
  return route !== null && !isWithin(route.toLowerCase(), ".git");
}

/** The entry that has this path's name in any letter case, if there is one. The exact spelling wins. */
export function findInAnyCase(path: string): string | undefined {
  const [folder, wanted] = [dirname(path), basename(path)];
  if (!isDirectory(folder)) return undefined;
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  const name = names.includes(wanted) ? wanted : names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  return name && join(folder, name);
}
