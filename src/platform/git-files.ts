// What git's own files tell, without running git.
import { join, resolve } from "node:path";
import { exists, isDirectory, statOrNull } from "./fs/files.ts";
import { readTextIfPresent } from "./fs/text-file.ts";

/** Whether a folder is the top of a checkout. An empty `.git` folder, such as Codex's sandbox mounts, makes none. */
export function isCheckout(folder: string): boolean {
  return exists(join(folder, ".git", "HEAD")) || statOrNull(join(folder, ".git"))?.isFile === true;
}

/** The folder that a checkout's `.git` file names. Undefined when `.git` is no such file. */
export function linkedGitFolder(checkout: string): string | undefined {
  const marker = join(checkout, ".git");
  const named = isDirectory(marker) ? undefined : /^gitdir: *(.+?)\s*$/m.exec(readTextIfPresent(marker) ?? "")?.[1];
  return named && resolve(checkout, named);
}
