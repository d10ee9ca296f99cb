import { resolve } from "node:path";
import { exists } from "../../platform/fs/files.ts";
import { splitLines } from "../../platform/fs/text-file.ts";
import { linkedGitFolder } from "../../platform/git-files.ts";
import { type Git, splitRecords } from "../../platform/git.ts";

export interface Worktree {
  path: string;
  /** Null when its HEAD is detached. */
  branch: string | null;
  /** Null for a bare repository. */
  head: string | null;
  /** The repository's own checkout, as opposed to a linked one. */
  isMain: boolean;
  /** Its folder is gone, though git still has a record of it. */
  isPrunable: boolean;
}

/** Every checkout of the repository, the main one first. */
export async function listWorktrees(git: Git): Promise<Worktree[]> {
  const list = ["worktree", "list", "--porcelain"];
  // Before 2.36 git has no -z here.
  const listing = await git.query([...list, "-z"]);
  const records: string[][] = [];
  for (const line of listing === null ? splitLines(await git.output(list)) : splitRecords(listing)) {
    if (line.startsWith("worktree ")) records.push([]);
    records.at(-1)?.push(line);
  }
  return records.map((fields, index) => {
    const field = (start: string): string | undefined => fields.find((f) => f.startsWith(start))?.slice(start.length);
    return {
      path: resolve(field("worktree ") ?? ""),
      branch: field("branch refs/heads/") ?? null,
      head: field("HEAD ") ?? null,
      isMain: index === 0,
      isPrunable: field("prunable") !== undefined,
    };
  });
}

/** The checkout that has the branch checked out, if any does. */
export async function worktreeOn(git: Git, branch: string): Promise<Worktree | null> {
  return (await listWorktrees(git)).find((worktree) => worktree.branch === branch) ?? null;
}

/** After the main checkout has been moved, its linked worktrees still name the old place. This mends that. */
export async function repairWorktrees(git: Git): Promise<void> {
  const isCutOff = ({ path }: Worktree): boolean => !exists(linkedGitFolder(path) ?? git.cwd);
  if ((await listWorktrees(git)).some(isCutOff)) await git.output(["worktree", "repair"]);
}
