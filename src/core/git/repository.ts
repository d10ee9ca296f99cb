import { join, resolve } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { exists } from "../../platform/fs/files.ts";
import { acquireLock } from "../../platform/fs/lock.ts";
import { readTextIfPresent } from "../../platform/fs/text-file.ts";
import { Git, splitRecords } from "../../platform/git.ts";

export type Operation = "rebase" | "merge" | "cherry-pick" | "revert" | "am";

/** The file that git keeps while each operation waits to be finished. `am` shares a folder with `rebase`. */
const OPERATION_MARKS: readonly (readonly [string, Operation])[] = [
  ["rebase-apply/applying", "am"],
  ["rebase-apply", "rebase"],
  ["rebase-merge", "rebase"],
  ["MERGE_HEAD", "merge"],
  ["CHERRY_PICK_HEAD", "cherry-pick"],
  ["REVERT_HEAD", "revert"],
];

/** git at the top of the checkout that holds `directory`. The other modules here expect such a one. */
export async function requireRepository(directory: string): Promise<Git> {
  const result = await new Git(directory).attempt(["rev-parse", "--show-toplevel"]);
  if (result.code === 0) return new Git(resolve(result.stdout.replace(/\n$/, "")));
  throw new TuskError("refused", `${directory} is not inside a git checkout.`, {
    details: result.stderr.trim().split("\n"),
    hint: "Change to your project's folder, or make this one a repository with `git init`.",
  });
}

/** The full hash of the commit that a revision names, or null. */
export function resolveCommit(git: Git, revision: string): Promise<string | null> {
  return git.query(["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`]);
}

/** Whether `descendant` holds every commit of `ancestor`. */
export async function isAncestor(git: Git, ancestor: string, descendant: string): Promise<boolean> {
  return await git.query(["merge-base", "--is-ancestor", ancestor, descendant]) !== null;
}

/** git's folder for this checkout alone. */
export function gitDirectory(git: Git): Promise<string> {
  return git.output(["rev-parse", "--absolute-git-dir"]);
}

/** git's folder that all worktrees share. */
export async function commonDirectory(git: Git): Promise<string> {
  return resolve(git.cwd, await git.output(["rev-parse", "--git-common-dir"]));
}

export async function operationInProgress(git: Git): Promise<Operation | null> {
  const directory = await gitDirectory(git);
  return OPERATION_MARKS.find(([mark]) => exists(join(directory, mark)))?.[1] ?? null;
}

/** Where the branch stood when the rebase in progress began. Null when there is none. */
export async function tipBeforeRebase(git: Git): Promise<string | null> {
  const directory = await git.query(["rev-parse", "--absolute-git-dir"]);
  if (directory === null) return null;
  const read = (kind: string): string | undefined => readTextIfPresent(join(directory, kind, "orig-head"))?.trim();
  return read("rebase-merge") ?? read("rebase-apply") ?? null;
}

/** Stashing or switching branches in the middle of an operation would make git forget it. */
export async function requireNoOperation(git: Git): Promise<void> {
  const operation = await operationInProgress(git);
  if (operation === null) return;
  throw new TuskError("refused", `A git ${operation} is in progress in ${git.cwd}.`, {
    hint: `Finish it with \`git ${operation} --continue\`, or undo it with \`git ${operation} --abort\`.`,
  });
}

/**
 * Runs `work` while no other tusk in any worktree of the repository holds the lock of that name.
 * The system frees the lock however the process ends. Taking a lock that is already held here waits for ever.
 */
export async function withRepositoryLock<T>(git: Git, name: string, work: () => Promise<T>): Promise<T> {
  using _lock = await acquireLock(join(await commonDirectory(git), "tusk", `${name}.flock`), { holder: name });
  return await work();
}

/** The values of the settings whose names match a regular expression. */
export async function configValues(git: Git, namePattern: string): Promise<string[]> {
  const entries = splitRecords(await git.query(["config", "--null", "--get-regexp", namePattern]));
  return entries.flatMap((entry) => entry.includes("\n") ? entry.slice(entry.indexOf("\n") + 1) : []);
}
