import { join } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { PathSet } from "../../platform/fs/containment.ts";
import { removeIfPresent } from "../../platform/fs/files.ts";
import type { Git } from "../../platform/git.ts";
import { copyIndex, readChanges, revertPaths, runOnPaths } from "./changes.ts";
import { hideEdits, readChangesByOwner } from "./own-files.ts";
import { gitDirectory, withRepositoryLock } from "./repository.ts";

/** One entry of the stash. All worktrees share the stash, so an entry's position can change at any moment. */
export interface SetAside {
  hash: string;
  message: string;
  /** Files announced with `git add -N`, which a stash entry can hold only as staged. */
  intentToAdd?: readonly string[];
}

/** A stash entry is a commit, but a user who has not told git their name yet should not be stopped by that. */
export const STASH_IDENTITY = {
  GIT_AUTHOR_NAME: "tusk",
  GIT_AUTHOR_EMAIL: "tusk@localhost",
  GIT_COMMITTER_NAME: "tusk",
  GIT_COMMITTER_EMAIL: "tusk@localhost",
};

/**
 * Moves the user's edits to tracked files, staged or not, into a stash entry. Null when there are none.
 * tusk's own files stay, unstaged, and so do those that `keeps` names.
 */
export async function setAside(git: Git, message: string, keeps?: (path: string) => boolean): Promise<SetAside | null> {
  const { own, user: { changed, untracked, conflicted, intentToAdd } } = await readChangesByOwner(git, keeps);
  await runOnPaths(git, ["reset", "--quiet"], [...own.staged, ...own.intentToAdd]);
  if (changed.length === 0) return null;
  requireNoConflicts(conflicted);
  requireNothingInTheWay(git, changed, untracked);

  await runOnPaths(git, ["add", "--force"], intentToAdd);
  let hash: string;
  try {
    // `stash create` names the commit it makes, which `stash push` does not. The path keeps the hash apart from that
    // of the same edits in another worktree.
    hash = await createEntry(git, `${message}\n\n${git.cwd}`, own.changed);
    if (hash !== "") await storeEntry(git, { hash, message });
  } catch (error) {
    await markIntentToAdd(git, intentToAdd);
    throw error;
  }
  if (hash === "") return null;
  await revertPaths(git, changed);
  return { hash, message, intentToAdd };
}

/**
 * Puts the edits back, staged as they were where that still applies, and drops the entry.
 * False when they do not fit the files as they are now: the entry then stays in the stash.
 */
export async function bringBack(git: Git, entry: SetAside): Promise<boolean> {
  const { own, user } = await readChangesByOwner(git);
  const wasClean = user.changed.length + own.staged.length === 0;
  for (const mode of [["--index"], []]) {
    if (await git.query(["stash", "apply", "--quiet", ...mode, entry.hash]) !== null) {
      await markIntentToAdd(git, entry.intentToAdd ?? []);
      await dropEntry(git, entry);
      return true;
    }
    if (wasClean) await undoApply(git, own.changed);
    else if ((await readChanges(git)).conflicted.length > 0) break;
  }
  return false;
}

/** The entries with exactly this message, newest first. */
export async function findSetAside(git: Git, message: string): Promise<SetAside[]> {
  return (await listEntries(git)).filter((entry) => entry.message === message);
}

/** The command with which a user gets the edits back by hand. */
export function recoveryCommand(entry: SetAside): string {
  return `git stash apply --index ${entry.hash.slice(0, 12)}`;
}

export function requireNoConflicts(conflicted: readonly string[]): void {
  if (conflicted.length === 0) return;
  throw new TuskError("refused", "Some files have unresolved conflicts.", {
    details: conflicted,
    hint: "Resolve them, and mark each with `git add`.",
  });
}

/** Lists a commit that has the shape of a stash entry in the stash. */
export async function storeEntry(git: Git, entry: SetAside): Promise<void> {
  await withRepositoryLock(git, "stash", () => store(git, entry));
}

/** Removes that one entry, if it is still there. */
export function dropEntry(git: Git, entry: SetAside): Promise<void> {
  return withRepositoryLock(git, "stash", async () => {
    while (true) {
      const position = (await listEntries(git)).findIndex((other) => other.hash === entry.hash);
      if (position < 0) return;
      // git drops by position only, and a plain `git stash` elsewhere does not wait for the lock. Undo a wrong drop.
      const report = await git.output(["stash", "drop", `stash@{${position}}`]);
      const dropped = /\b[0-9a-f]{40,}\b/.exec(report)?.[0] ?? entry.hash;
      if (dropped === entry.hash) return;
      await store(git, { hash: dropped, message: await git.output(["log", "-1", "--format=%s", dropped]) });
    }
  });
}

/** Where a tracked file has become a folder or the reverse, a reset would delete files that no entry holds. */
function requireNothingInTheWay(git: Git, changed: readonly string[], untracked: readonly string[]): void {
  const tracked = new PathSet(changed);
  const removed = new Set(changed);
  const inTheWay = untracked.filter((path) => !removed.has(path) && tracked.overlaps(path));
  if (inTheWay.length === 0) return;
  throw new TuskError("refused", `Untracked files have taken the place of tracked ones in ${git.cwd}.`, {
    details: inTheWay,
    hint: "Stage them with `git add`, or move them away.",
  });
}

function store(git: Git, entry: SetAside): Promise<string> {
  return git.output(["stash", "store", "--message", entry.message, entry.hash]);
}

async function listEntries(git: Git): Promise<SetAside[]> {
  const listing = await git.output(["stash", "list", "--format=%H %gs"]);
  return [...listing.matchAll(/^(\S+) (?:On [^:\n]+: )?(.*)$/gm)].map(([, hash = "", message = ""]) => ({
    hash,
    message,
  }));
}

async function undoApply(git: Git, editedBefore: readonly string[]): Promise<void> {
  await git.output(["reset", "--merge", "--quiet", "--no-recurse-submodules"]);
  await revertPaths(git, (await readChanges(git)).changed.filter((path) => !editedBefore.includes(path)));
}

/** Makes the commit of a stash entry. It leaves edits out through a copy of the index, in which they are hidden. */
async function createEntry(git: Git, message: string, leftOut: readonly string[]): Promise<string> {
  if (leftOut.length === 0) return await git.output(["stash", "create", message], { env: STASH_IDENTITY });
  const index = join(await gitDirectory(git), "index");
  const env = { ...STASH_IDENTITY, GIT_INDEX_FILE: `${index}.tusk-stash` };
  copyIndex(index, env.GIT_INDEX_FILE);
  try {
    await hideEdits(git, leftOut, true, { env });
    return await git.output(["stash", "create", message], { env });
  } finally {
    removeIfPresent(env.GIT_INDEX_FILE);
  }
}

async function markIntentToAdd(git: Git, paths: readonly string[]): Promise<void> {
  await runOnPaths(git, ["reset", "--quiet", "--intent-to-add"], paths);
}
