import type { Git } from "../../platform/git.ts";

/** The tracked files and the untracked ones that git does not ignore. A nested repository ends in a slash. */
export async function projectFiles(git: Git): Promise<string[]> {
  return [...new Set(await git.records(["ls-files", "-z", "--cached", "--others", "--exclude-standard"]))];
}

/** What git ignores. A folder that is ignored whole is one path, which ends in a slash. */
export function ignoredPaths(git: Git): Promise<string[]> {
  // The folder may be a stranger's, whose config could name a program as its file monitor.
  const noMonitor = ["-c", "core.fsmonitor=false"];
  return git.records([...noMonitor, "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
}
