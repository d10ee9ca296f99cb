// tusk's own files stay where they are, whatever else is set aside: without its config it would run no tests.
import { type Git, type GitOptions, joinRecords } from "../../platform/git.ts";
import { type Changes, readChanges, runOnPaths } from "./changes.ts";

const OWN_FILE = /^tusk\/(config\.json|installed\.json|\.gitignore|tasks\.db[^/]*|backups\/.*)$/;
/** What `init` and `upgrade` also write. They count as tusk's until the manifest of that run has been committed. */
const INSTALLED_FILE = /^(\.gitignore|CLAUDE\.md|AGENTS\.md|\.(claude|agents|codex)\/.*)$/;

/** A checkout's changes, parted into tusk's own and the user's. `isAlsoOwn` names more of the first kind. */
export async function readChangesByOwner(
  git: Git,
  isAlsoOwn: (path: string) => boolean = () => false,
): Promise<{ own: Changes; user: Changes }> {
  const changes = await readChanges(git);
  const isInstalling = [changes.changed, changes.untracked].some((paths) => paths.includes("tusk/installed.json"));
  const isOwn = (path: string): boolean =>
    !changes.conflicted.includes(path) &&
    (OWN_FILE.test(path) || (isInstalling && INSTALLED_FILE.test(path)) || isAlsoOwn(path));
  const only = (keep: (path: string) => boolean): Changes => ({
    changed: changes.changed.filter(keep),
    staged: changes.staged.filter(keep),
    untracked: changes.untracked.filter(keep),
    conflicted: changes.conflicted.filter(keep),
    intentToAdd: changes.intentToAdd.filter(keep),
  });
  return { own: only(isOwn), user: only((path) => !isOwn(path)) };
}

/** The user's uncommitted work: edited and untracked files. */
export async function uncommittedWork(git: Git): Promise<string[]> {
  const { user } = await readChangesByOwner(git);
  return [...user.changed, ...user.untracked];
}

/** Has git overlook edits to these tracked files, or see them again. Even a hard reset then leaves them alone. */
export async function hideEdits(
  git: Git,
  paths: readonly string[],
  isHidden: boolean,
  options?: GitOptions,
): Promise<void> {
  if (paths.length === 0) return;
  const indexed = new Set(await git.records(["ls-files", "-z", "--", ...paths], options));
  const input = joinRecords(paths.filter((path) => indexed.has(path)));
  await git.output(["update-index", isHidden ? "--skip-worktree" : "--no-skip-worktree", "-z", "--stdin"], {
    ...options,
    input,
  });
}

/** git will not move to a commit over an edited file, even one that is as the commit has it, unless that is staged. */
export async function stageOwnFilesEqualTo(git: Git, commit: string): Promise<void> {
  const { own } = await readChangesByOwner(git);
  const equal: string[] = [];
  for (const path of [...own.changed, ...own.untracked]) {
    const blob = await git.query(["rev-parse", "--quiet", "--verify", `${commit}:${path}`]);
    if (blob !== null && blob === await git.query(["hash-object", "--", path])) equal.push(path);
  }
  await runOnPaths(git, ["add", "--force"], equal);
}
