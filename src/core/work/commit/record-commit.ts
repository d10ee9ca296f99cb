import { basename, resolve } from "node:path";
import { exists, statOrNull } from "../../../platform/fs/files.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import type { Git } from "../../../platform/git.ts";
import type { Message } from "../../../platform/text/phrase.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { gitDirectory, requireNoOperation, resolveCommit, withRepositoryLock } from "../../git/repository.ts";
import { type Commit, headCommit } from "../../git/task-commits.ts";
import type { Reporter } from "../../store/project.ts";
import { type Draft, DraftIndex } from "./draft-index.ts";
import type { NamedPath } from "./named-paths.ts";
import { nothingToCommit, selectFiles } from "./selection.ts";

export interface CommitPlan {
  taskId: number;
  /** The whole message, tag included. */
  message: string;
  named: readonly NamedPath[];
  skipHooks: boolean;
  /** Whether a file is one that no commit may hold. */
  isBarred(path: string): boolean;
  /** For a commit-msg hook that refuses the message. */
  messageHint?: Message;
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

/** Commits the named paths. It throws only when no commit was made, and the index is then as it was. */
export async function recordCommit(git: Git, report: Reporter, plan: CommitPlan): Promise<RecordedCommit> {
  return await withRepositoryLock(git, `commit-${basename(await gitDirectory(git))}`, async () => {
    using index = await DraftIndex.of(git);
    using guard = new InterruptGuard();
    // One may have begun while the tests ran.
    await requireNoOperation(git);
    const base = await baseOf(git);
    let made: { commit: RecordedCommit; draft: Draft };
    try {
      made = await stageAndCommit(git, index, report, plan, base);
    } catch (error) {
      await guard.finish(() => index.unstage());
      throw error;
    }
    return await updateIndex(git, index, report, made.commit, made.draft, base);
  });
}

async function stageAndCommit(
  git: Git,
  index: DraftIndex,
  report: Reporter,
  plan: CommitPlan,
  base: string,
): Promise<{ commit: RecordedCommit; draft: Draft }> {
  const stage = async (): Promise<Draft> => {
    await index.unstage();
    const draft = await index.stage(await selectFiles(git, plan.named, base, plan.isBarred), base);
    if (draft.files.length === 0) throw nothingToCommit();
    return draft;
  };

  let draft = await stage();
  let attempt = await attemptCommit(git, index, report, plan, base);
  if (!attempt.made && attempt.mayRetry) {
    const refused = draft;
    draft = await stage();
    if (draft.tree !== refused.tree) {
      report.note("A hook rewrote the files and stopped the commit. Trying once more with its changes.");
      attempt = await attemptCommit(git, index, report, plan, base);
    }
  }
  if (!attempt.made) throw attempt.error;
  return { commit: { ...attempt.made, files: draft.files, error: attempt.error }, draft };
}

/** Whether a commit was made is read from HEAD: git can fail, or be stopped, after making one. */
async function attemptCommit(
  git: Git,
  index: DraftIndex,
  report: Reporter,
  plan: CommitPlan,
  base: string,
): Promise<Attempt> {
  const error = await runGitCommit(git, index, report, plan);
  const head = await headCommit(git.cwd);
  const hasMoved = head !== null && head.hash !== base;
  if (hasMoved && (!error || head.taskIds.includes(plan.taskId))) return { made: head, error };
  if (error) return { error, mayRetry: !hasMoved && error.kind !== "interrupted" };
  const hint = "Look for a post-commit hook that moves HEAD. git reflog lists the commit.";
  return { error: new TuskError("failed", "git made a commit, but HEAD is not on it.", { hint }), mayRetry: false };
}

async function runGitCommit(
  git: Git,
  index: DraftIndex,
  report: Reporter,
  { message, skipHooks, messageHint }: CommitPlan,
): Promise<TuskError | undefined> {
  const args = ["commit", "--quiet", "--cleanup=whitespace", "--file=-", ...skipHooks ? ["--no-verify"] : []];
  try {
    const places = await git.output(["rev-parse", "--git-path", "hooks/commit-msg", "--git-path", "COMMIT_EDITMSG"]);
    const [hook = "", messageFile = ""] = splitLines(places).map((place) => resolve(git.cwd, place));
    const writtenAt = (): number | undefined => statOrNull(messageFile)?.mtime?.getTime();
    const before = writtenAt();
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
    // git writes the message to that file only once the pre-commit hook has passed.
    const isAboutMessage = messageHint && !skipHooks && exists(hook) && writtenAt() !== before;
    const hint = isAboutMessage ? messageHint : "Mend what git or its hook reports, then commit again.";
    return new TuskError("failed", `git commit failed with exit status ${code}.`, { details, hint });
  } catch (thrown) {
    return asTuskError(thrown);
  }
}

/** Brings the real index up to the commit, and says where hooks made it differ from what was asked. */
async function updateIndex(
  git: Git,
  index: DraftIndex,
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
