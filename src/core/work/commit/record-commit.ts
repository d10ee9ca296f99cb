import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import type { Git } from "../../../platform/git.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { requireNoOperation, resolveCommit } from "../../git/repository.ts";
import { type Commit, headCommit, taskTag } from "../../git/task-commits.ts";
import type { Reporter } from "../../store/project.ts";
import { type Draft, LockedIndex } from "./locked-index.ts";
import type { NamedPath } from "./named-paths.ts";
import { nothingToCommit, selectFiles } from "./selection.ts";

export interface CommitPlan {
  taskId: number;
  /** The whole message, tag included. */
  message: string;
  named: readonly NamedPath[];
  skipHooks: boolean;
}

export interface RecordedCommit extends Commit {
  /** What git says it changed. */
  files: string[];
  /** What went wrong once it existed, such as Ctrl-C during a post-commit hook. */
  error?: TuskError;
}

type Attempt = { made: Commit; error?: TuskError } | { made?: undefined; error: TuskError; mayRetry: boolean };

const MAX_HOOK_OUTPUT_BYTES = 64 * 1024;

/** What the next commit builds on: HEAD, or the empty tree on a branch with no commit yet. */
export async function baseOf(git: Git): Promise<string> {
  return await resolveCommit(git, "HEAD") ??
    await git.output(["hash-object", "-t", "tree", "--stdin"], { input: "" });
}

/** Commits the named paths. It throws only when no commit was made, and the index is then untouched. */
export async function recordCommit(git: Git, report: Reporter, plan: CommitPlan): Promise<RecordedCommit> {
  using index = await LockedIndex.take(git);
  // One may have begun while the tests ran.
  await requireNoOperation(git);
  const base = await baseOf(git);
  const stage = async (): Promise<Draft> => {
    const draft = await index.draft(await selectFiles(git, plan.named, base), base);
    if (draft.files.length === 0) throw nothingToCommit();
    return draft;
  };
  const commit = (): Promise<Attempt> => attemptCommit(git, index, report, plan, base);

  let draft = await stage();
  let attempt = await commit();
  if (!attempt.made && attempt.mayRetry) {
    const refused = draft;
    draft = await stage();
    if (draft.tree !== refused.tree) {
      report.note("A hook rewrote the files and stopped the commit. Trying once more with its changes.");
      attempt = await commit();
    }
  }
  if (!attempt.made) throw attempt.error;
  return await updateIndex(
    git,
    index,
    report,
    { ...attempt.made, files: draft.files, error: attempt.error },
    draft,
    base,
  );
}

/** Whether a commit was made is read from HEAD: git can fail, or be stopped, after making one. */
async function attemptCommit(
  git: Git,
  index: LockedIndex,
  report: Reporter,
  plan: CommitPlan,
  base: string,
): Promise<Attempt> {
  const error = await runGitCommit(git, index, report, plan);
  const head = await headCommit(git.cwd);
  const hasMoved = head !== null && head.hash !== base;
  if (hasMoved && (!error || head.subject.includes(taskTag(plan.taskId)))) return { made: head, error };
  if (error) return { error, mayRetry: !hasMoved && error.kind !== "interrupted" };
  const hint = "Look for a post-commit hook that moves HEAD. git reflog lists the commit.";
  return { error: new TuskError("failed", "git made a commit, but HEAD is not on it.", { hint }), mayRetry: false };
}

async function runGitCommit(
  git: Git,
  index: LockedIndex,
  report: Reporter,
  { message, skipHooks }: CommitPlan,
): Promise<TuskError | undefined> {
  const args = ["commit", "--quiet", "--cleanup=whitespace", "--file=-", ...skipHooks ? ["--no-verify"] : []];
  try {
    const { code, stdout, stderr } = await git.attempt(args, {
      env: index.env,
      input: message,
      maxOutputBytes: MAX_HOOK_OUTPUT_BYTES,
      onHeartbeat: (seconds) => report.note(`Waiting for git and its hooks: ${seconds} s`),
    });
    const printed = (stdout + stderr).trim();
    if (code === 0) {
      if (printed) report.note(harmless(printed));
      return undefined;
    }
    const details = printed ? splitLines(printed) : ["It printed nothing. The cause is most likely a hook."];
    const hint = "Mend what git or its hook reports, then commit again.";
    return new TuskError("failed", `git commit failed with exit status ${code}.`, { details, hint });
  } catch (thrown) {
    return asTuskError(thrown);
  }
}

/** Brings the real index up to the commit, and says where hooks made it differ from what was asked. */
async function updateIndex(
  git: Git,
  index: LockedIndex,
  report: Reporter,
  commit: RecordedCommit,
  draft: Draft,
  base: string,
): Promise<RecordedCommit> {
  let { files } = commit;
  try {
    const listing = ["diff-tree", "-r", "--no-renames", "--name-only", "-z", base, commit.hash, "--"];
    files = await git.records(listing);
    const added = new Set(files).difference(new Set(draft.files));
    // A version of such a file that the user had staged may exist nowhere else.
    const unclaimed = added.difference(new Set(draft.leftOut));
    await index.adopt(commit.hash, [...new Set([...draft.selected, ...draft.files, ...unclaimed])]);
    if (added.size > 0) report.warn(oneLine(`A hook added to the commit: ${[...added].join(", ")}`));
  } catch (cause) {
    const hint = "Unstage the committed files with git reset -- FILE..., or the next plain git commit will undo them.";
    const message = `The commit was made, but the index was not updated: ${asTuskError(cause).message}`;
    return { ...commit, files, error: new TuskError("failed", message, { hint, cause }) };
  }
  return { ...commit, files };
}
