import { dirname, join, relative } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { isBelow, PathSet } from "../../../platform/fs/containment.ts";
import { FileTree } from "../../../platform/fs/file-tree.ts";
import { realPathOrNull } from "../../../platform/fs/files.ts";
import { isCheckout } from "../../../platform/git-files.ts";
import { Git } from "../../../platform/git.ts";
import { makeReadableFolder } from "../../../platform/sandbox/scratch.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { projectFiles } from "../../git/list-files.ts";
import type { SpecProject } from "./run.ts";

const PAGE_BYTES = 4096;

/**
 * Copies the checkout's tracked and unignored files as they stand, and returns the bytes they take.
 * `mountPoints` are left free for the folders that will appear there.
 */
export async function copyCheckout(project: SpecProject, to: string, mountPoints: readonly string[]): Promise<number> {
  const { checkout } = project.paths;
  if (!isCheckout(checkout)) {
    throw new TuskError("refused", `There is no repository to copy: ${checkout} is not in one.`, {
      hint: "Run it inside the project's git repository.",
    });
  }
  const tree = new FileTree(checkout);
  const isTaskData = taskDataTest(project.paths);
  const mounted = new PathSet(mountPoints);
  const folders = new Set(["."]);
  const makeFolder = (folder: string): void => {
    if (folders.has(folder)) return;
    makeFolder(dirname(folder));
    makeReadableFolder(join(to, folder));
    folders.add(folder);
  };

  let bytes = 0;
  for (const path of await listFiles(tree, "")) {
    if (isTaskData(path) || mounted.overlaps(path)) continue;
    // Null for a deleted file, and for one whose folder has become a link.
    const info = tree.stat(path);
    if (info === null && path.includes("\ufffd")) project.report.warn(`Left out ${path}: its name is not UTF-8.`);
    if (!info?.isFile && !info?.isSymlink) continue;
    makeFolder(dirname(path));
    copyEntry(join(checkout, path), join(to, path), info);
    bytes += info.size + PAGE_BYTES;
  }
  return bytes;
}

/** The files that git knows or would add under a folder, and those of the repositories within it. */
async function listFiles(tree: FileTree, folder: string): Promise<string[]> {
  const files: string[][] = [];
  for (const name of await projectFiles(new Git(join(tree.root, folder)))) {
    const path = join(folder, name.replace(/\/$/, ""));
    files.push(tree.stat(`${path}/.git`) === null ? [path] : await listFiles(tree, path));
  }
  return files.flat();
}

/** Matches the database, whatever is named after it (its log, `.bak` copies) and the backups, in any checkout. */
function taskDataTest({ root, checkout, database, backups }: ProjectPaths): (path: string) => boolean {
  const placesOf = (path: string): string[] =>
    [root, checkout].flatMap((top) => [
      relative(top, path),
      relative(realPathOrNull(top) ?? top, realPathOrNull(path) ?? path),
    ]);
  const databases = ["tusk/tasks.db", ...placesOf(database)];
  const folders = ["tusk/backups", ...placesOf(backups)];
  return (path) =>
    folders.some((folder) => isBelow(path, folder)) ||
    databases.some((file) => path.startsWith(file) && /^($|[-.])/.test(path.slice(file.length)));
}

/** A file gets the permissions of a fresh checkout, so that the sandbox's user can read it. */
function copyEntry(source: string, target: string, info: Deno.FileInfo): void {
  if (info.isSymlink) return Deno.symlinkSync(Deno.readLinkSync(source), target);
  Deno.copyFileSync(source, target);
  Deno.chmodSync(target, (info.mode ?? 0) & 0o100 ? 0o755 : 0o644);
  if (info.mtime) Deno.utimeSync(target, info.mtime, info.mtime);
}
