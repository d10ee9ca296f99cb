import { exists } from "../../../platform/fs/files.ts";
import { isDatabaseFile } from "../../config/database-files.ts";
import { readChangesByOwner } from "../../git/own-files.ts";
import { abridge } from "../../git/revisions.ts";
import { taggedMessage, type TagPlace } from "../../git/task-tags.ts";
import { filesOutsideScope } from "../../tasks/scope.ts";
import { provideHooks } from "../branch/prepare-worktree.ts";
import { findWorkspace } from "../branch/workspaces.ts";
import { recordCheckpoint } from "../checkpoint.ts";
import type { Selection } from "./selection.ts";
import { DraftIndex } from "./draft-index.ts";
import { Passes } from "../../checks/passes.ts";
import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { PathSet } from "../../../platform/fs/containment.ts";
import type { Git } from "../../../platform/git.ts";
import { flag, hintLines, type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { TestOptions } from "../../checks/tests/run-tests.ts";
import { readChanges } from "../../git/changes.ts";
import { requireNoOperation, requireRepository } from "../../git/repository.ts";
import { currentBranch, parseTaskBranch } from "../../git/task-branches.ts";
import type { Project } from "../../store/project.ts";
import { requireCriterion } from "../../tasks/criteria/criterion.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { completeCriteria, type Completion } from "../close/complete.ts";
import { lintGate, type Stop, testGate, testsFor } from "../gates.ts";
import { resolvePaths } from "./named-paths.ts";
import { baseOf, recordCommit, type RecordedCommit } from "./record-commit.ts";
import { nothingToCommit, selectFiles } from "./selection.ts";

export interface CommitRequest {
  taskId: number;
  message: string;
  /** Files and folders as typed in `cwd`. */
  paths: readonly string[];
  cwd: string;
  /** The criteria to complete with the new commit. */
  criteria: readonly number[];
  skipLint: boolean;
  /** Skips lint, the tests, git's checking hooks and the criteria's checks. */
  skipVerify: boolean;
  /** Keeps quiet when the branch is not the task's. */
  allowBranchMismatch?: boolean;
  /** Stored as a checkpoint on the new commit. */
  nextSteps?: string;
  tests: Pick<TestOptions, "timeoutSeconds" | "onOutput">;
}

export interface Committed {
  outcome: "committed";
  commit: RecordedCommit;
  completions: Completion[];
  /** All that went wrong after the commit was made. */
  errors: TuskError[];
}

/** Checks, commits exactly the named paths, and completes criteria. It throws only when no commit was made. */
export async function commitForTask(project: Project, request: CommitRequest): Promise<Committed | Stop> {
  const { taskId, skipVerify } = request;
  const place = project.config.commit?.tag ?? "prefix";
  const message = taggedMessage(taskId, request.message, place);
  if (message === null) {
    const hint = phrase`Say what the change does: ${tusk("commit", taskId, "Add the login form", "FILE...")}`;
    throw new TuskError("usage", "The commit message is blank.", { hint });
  }
  const task = requireTask(project.db, taskId);
  for (const id of request.criteria) requireOwnCriterion(project, taskId, id);
  if (request.paths.includes("")) {
    throw new TuskError("usage", "A path is empty.", { hint: "Name a file or folder. The current folder is a dot." });
  }

  const git = await requireRepository(project.paths.checkout);
  await requireNoOperation(git);
  const base = await baseOf(git);
  const named = await resolvePaths(git, request.cwd, request.paths, base);
  const isBarred = (path: string): boolean => isDatabaseFile(project.paths, git.cwd, path);
  const selection = await selectFiles(git, named, base, isBarred);
  if (selection.files.length === 0) throw nothingToCommit();
  if (!request.allowBranchMismatch) await warnOfOtherBranch(project, git, taskId);
  warnOfFilesOutsideScope(project, taskId, selection.files);

  if (!skipVerify) {
    const changed = new PathSet(selection.files);
    const unchanged = named.map(({ path }) => path).filter((path) => !changed.hasAnyWithin(path));
    const lintHint = phrase`Nothing was committed. Mend what is listed and commit again, or pass ${flag("skip-lint")}.`;
    const stop = (request.skipLint ? undefined : await lintGate(project, task, lintHint)) ??
      await testSelection(project, git, task, { selection, base, unchanged }, request.tests);
    if (stop) return stop;
    await provideHooks(project, git);
  }

  const plan = { taskId, message, named, skipHooks: skipVerify, isBarred, messageHint: messageHint(place) };
  const commit = await recordCommit(git, project.report, plan);
  if (commit.error) return { outcome: "committed", commit, completions: [], errors: [commit.error] };
  try {
    await warnOfLeftovers(project, git, commit);
    await warnIfDetached(project, git);
    const completions = await completeCriteria(project, request.criteria, { skipVerify, allowSharedCommit: true });
    if (request.nextSteps?.trim()) await recordCheckpoint(project, taskId, { nextSteps: request.nextSteps });
    return { outcome: "committed", commit, completions, errors: completions.flatMap(({ error }) => error ?? []) };
  } catch (thrown) {
    return { outcome: "committed", commit, completions: [], errors: [asTuskError(thrown)] };
  }
}

/** A pass is remembered for the merge only when the tests saw the commit's very files and no others. */
async function testSelection(
  project: Project,
  git: Git,
  task: Task,
  { selection, base, unchanged }: { selection: Selection; base: string; unchanged: readonly string[] },
  options: CommitRequest["tests"],
): Promise<Stop | undefined> {
  const commands = testsFor(project, task, [...selection.files, ...unchanged]);
  if (commands.length === 0) return undefined;
  const { user } = await readChangesByOwner(git);
  const [selected, fromDisk] = [new Set(selection.files), new Set(selection.fromDisk)];
  const isWhole = user.changed.every((path) => selected.has(path)) &&
    user.untracked.every((path) => fromDisk.has(path));
  using index = await DraftIndex.of(git);
  const passes = isWhole ? await Passes.ofTree(git, (await index.preview(selection, base)).tree) : undefined;
  const hint = phrase`Nothing was committed. To see whether they fail without your changes too: ${
    tusk("test-precheck")
  }`;
  return await testGate(project, task, commands, { ...options, hint, passes });
}

function messageHint(place: TagPlace): Message {
  const mend = "The commit-msg hook refused the message. Mend what it reports, then commit again.";
  if (place === "trailer") return mend;
  return hintLines(mend, phrase`If it minds the task's tag, move that: ${tusk("config set", "commit.tag", "trailer")}`);
}

async function warnOfOtherBranch({ db, report }: Project, git: Git, taskId: number): Promise<void> {
  const branch = await currentBranch(git);
  const owner = parseTaskBranch(branch ?? "") ?? taskId;
  const workspace = findWorkspace(db, taskId);
  const isMisplaced = workspace !== undefined && workspace.branch !== branch && exists(workspace.workspace_path);
  if (owner === taskId && !isMisplaced) return;
  const fact = owner === taskId
    ? `Task ${taskId} has its worktree in ${workspace?.workspace_path}`
    : `${branch} is the branch of task ${owner}`;
  report.warn(
    phrase`${fact}, so merging task ${taskId} will not ship this commit. If that is meant, pass ${
      flag("allow-branch-mismatch")
    }.`,
  );
}

function warnOfFilesOutsideScope(project: Project, taskId: number, files: readonly string[]): void {
  const outside = filesOutsideScope(project, taskId, files);
  if (outside.length === 0) return;
  const fact = oneLine(`Outside the scope of task ${taskId}: ${abridge(outside).join(", ")}.`);
  project.report.warn(phrase`${fact} If that is meant: ${tusk("scope add", taskId, "PATH", "--reason", "WHY")}`);
}

function requireOwnCriterion({ db }: Project, taskId: number, id: number): void {
  const owner = requireCriterion(db, id).task_id;
  if (owner === taskId) return;
  const hint = phrase`Find this task's criteria with: ${tusk("criteria list", taskId)}`;
  throw new TuskError("invalid", `Criterion ${id} belongs to task ${owner}, not task ${taskId}.`, { hint });
}

/** A formatting hook may rewrite a file, stage nothing, and pass. */
async function warnOfLeftovers({ report }: Project, git: Git, commit: RecordedCommit): Promise<void> {
  const edited = new Set((await readChanges(git)).changed).intersection(new Set(commit.files));
  if (edited.size === 0) return;
  report.warn(
    oneLine(`These differ from the new commit, likely because a hook rewrote them: ${[...edited].join(", ")}`),
  );
}

async function warnIfDetached({ report }: Project, git: Git): Promise<void> {
  if (await currentBranch(git) !== null) return;
  report.warn("HEAD is detached, so this commit is on no branch. Keep it with: git switch -c NAME");
}
