import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { PathSet } from "../../../platform/fs/containment.ts";
import type { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { TestOptions } from "../../checks/tests/run-tests.ts";
import { readChanges } from "../../git/changes.ts";
import { requireNoOperation, requireRepository } from "../../git/repository.ts";
import { currentBranch } from "../../git/task-branches.ts";
import { taskTag } from "../../git/task-commits.ts";
import type { Project } from "../../store/project.ts";
import { requireCriterion } from "../../tasks/criteria/criterion.ts";
import { requireTask } from "../../tasks/task.ts";
import { completeCriteria, type Completion } from "../close/complete.ts";
import { lintGate, type Stop, testGate } from "./gates.ts";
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
  const message = taggedMessage(taskId, request.message);
  const task = requireTask(project.db, taskId);
  for (const id of request.criteria) requireOwnCriterion(project, taskId, id);
  if (request.paths.includes("")) {
    throw new TuskError("usage", "A path is empty.", { hint: "Name a file or folder. The current folder is a dot." });
  }

  const git = await requireRepository(project.paths.checkout);
  await requireNoOperation(git);
  const base = await baseOf(git);
  const named = await resolvePaths(git, request.cwd, request.paths, base);
  const { files } = await selectFiles(git, named, base);
  if (files.length === 0) throw nothingToCommit();

  if (!skipVerify) {
    const changed = new PathSet(files);
    const unchanged = named.map(({ path }) => path).filter((path) => !changed.hasAnyWithin(path));
    const stop = (request.skipLint ? undefined : await lintGate(project, task)) ??
      await testGate(project, task, [...files, ...unchanged], request.tests);
    if (stop) return stop;
  }

  const commit = await recordCommit(git, project.report, { taskId, message, named, skipHooks: skipVerify });
  if (commit.error) return { outcome: "committed", commit, completions: [], errors: [commit.error] };
  try {
    await warnOfLeftovers(project, git, commit);
    await warnIfDetached(project, git);
    const completions = await completeCriteria(project, request.criteria, { skipVerify, allowSharedCommit: true });
    return { outcome: "committed", commit, completions, errors: completions.flatMap(({ error }) => error ?? []) };
  } catch (thrown) {
    return { outcome: "committed", commit, completions: [], errors: [asTuskError(thrown)] };
  }
}

function taggedMessage(taskId: number, message: string): string {
  const text = message.replace(/^\s*(\[TASK-\d+\]\s*)*/i, "").trimEnd();
  if (text !== "") return `${taskTag(taskId)} ${text}\n`;
  const hint = phrase`Say what the change does: ${tusk("commit", taskId, "Add the login form", "FILE...")}`;
  throw new TuskError("usage", "The commit message is blank.", { hint });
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
