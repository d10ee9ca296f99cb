import { removeIfPresent, statOrNull } from "../../platform/fs/files.ts";
import { type Git, type GitOptions, joinRecords } from "../../platform/git.ts";

/** How a checkout differs from HEAD. Paths are literal, from its top. A rename is listed under both its names. */
export interface Changes {
  /** Tracked paths that differ in the index or on disk, deleted ones included. */
  changed: string[];
  staged: string[];
  /** Each file that is neither tracked nor ignored. A nested repository is one path that ends in a slash. */
  untracked: string[];
  conflicted: string[];
  /** Announced with `git add -N`. */
  intentToAdd: string[];
}

const CONFLICT = /U|AA|DD/;

/** Edits inside a submodule belong to that repository, and are left out. */
export async function readChanges(git: Git): Promise<Changes> {
  const args = ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", "--ignore-submodules=dirty"];
  const entries = await git.records(args, { env: { GIT_OPTIONAL_LOCKS: "0" } });
  const paths = (state: RegExp): string[] =>
    entries.filter((entry) => state.test(entry.slice(0, 2))).map((entry) => entry.slice(3));
  return {
    changed: paths(/^[^?]/),
    staged: paths(/^[^ ?]/),
    untracked: paths(/^\?/),
    conflicted: paths(CONFLICT),
    intentToAdd: paths(/^ A/),
  };
}

/** Runs a git command such as `add` or `reset` on exactly these paths, however many. With none it does nothing. */
export async function runOnPaths(
  git: Git,
  args: readonly string[],
  paths: readonly string[],
  options: GitOptions = {},
): Promise<void> {
  if (paths.length === 0) return;
  const input = joinRecords(paths.map((path) => `:(top,literal)${path}`));
  await git.output([...args, "--pathspec-from-file=-", "--pathspec-file-nul"], { ...options, input });
}

/** Makes these paths as HEAD has them. A hard reset would also wipe edits that `--assume-unchanged` hides. */
export function revertPaths(git: Git, paths: readonly string[]): Promise<void> {
  const restore = ["restore", "--source=HEAD", "--staged", "--worktree", "--no-recurse-submodules"];
  // git would run the post-checkout hook, and fail with it, though no branch is being checked out.
  const noHooks = { GIT_CONFIG_PARAMETERS: "'core.hooksPath=/dev/null'" };
  return runOnPaths(git, restore, paths, { env: noHooks });
}

/** Copies an index with its time, by which git notices a file that was edited in the instant it was staged. */
export function copyIndex(from: string, to: string): void {
  const original = statOrNull(from);
  if (!original) return removeIfPresent(to);
  Deno.copyFileSync(from, to);
  if (original.mtime) Deno.utimeSync(to, original.mtime, original.mtime);
}
