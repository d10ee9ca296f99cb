import { isAbsolute, resolve } from "node:path";
import { isDirectory } from "../../platform/fs/files.ts";
import type { Git } from "../../platform/git.ts";
import { configValues } from "./repository.ts";
import { listWorktrees } from "./worktrees.ts";

/**
 * The options that let a linked worktree reach a remote given as a relative path, such as `../origin.git`.
 * git reads that path from whichever checkout it runs in, while the user wrote it for the main one.
 */
export async function relativeRemoteOptions(git: Git): Promise<string[]> {
  const relative = (await configValues(git, "^remote\\..*\\.(push)?url$")).filter(isRelativePath);
  if (relative.length === 0) return [];
  const [main] = await listWorktrees(git);
  if (main === undefined || main.path === git.cwd) return [];
  return relative.flatMap((url) => {
    const path = resolve(main.path, url);
    if (!isDirectory(path) && !isDirectory(`${path}.git`)) return [];
    // An equals sign would end the setting's name.
    return ["-c", `url.file://${encodeURI(path).replaceAll("=", "%3D")}.insteadOf=${url}`];
  });
}

/** To git, a colon before the first slash marks a URL or a host. */
function isRelativePath(url: string): boolean {
  return url !== "" && !isAbsolute(url) && !/^[^/]*:/.test(url);
}
