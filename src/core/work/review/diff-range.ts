import { TuskError } from "../../../platform/errors.ts";
import { defaultRefs, type Upstream } from "../../../platform/git-upstream.ts";
import type { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { isAncestor, requireRepository, resolveCommit } from "../../git/repository.ts";
import { findTaskCommits } from "../../git/task-commits.ts";
import type { TaskStamp } from "../../git/task-stamp.ts";
import { taskTag } from "../../git/task-tags.ts";
import { findUpstream } from "../../git/upstream.ts";
import type { Project } from "../../store/project.ts";
import { findTask } from "../../tasks/task.ts";

export interface DiffRange {
  /** What to give `git diff`. */
  range: string;
  /** The lines that `git diff` prints, headers and context included. */
  diff_lines: number;
  /** The same, less those of lock files. */
  diff_lines_meaningful: number;
  /** The start of the diff. */
  summary: string;
  recovered_from_task_commits: boolean;
}

export interface ReviewMode {
  mode: "inline" | "agent";
  mode_reason: string;
}

const SUMMARY_LENGTH = 120;
const TASK_COMMIT_LIMIT = 50;
const AGENT_FROM_LINES = 200;
const NOT_CODE = /\.(md|markdown|rst|json|ya?ml)$/i;
/** Written by package managers, and read by no reviewer. */
const LOCK_FILES = [
  "*.lock",
  "*.lockb",
  "*.lockfile",
  "*-lock.json",
  "*-lock.yaml",
  "*.lock.json",
  "npm-shrinkwrap.json",
  "go.sum",
  "go.work.sum",
  "Package.resolved",
  ".terraform.lock.hcl",
];
/** Ample for the summary and for an error message. The rest of a diff is counted as it passes. */
const KEPT_BYTES = 16_384;
/** git's own defaults, spelt out so that no setting of the user's changes the result or runs another program. */
const PLAIN_DIFF = [
  "diff",
  "--no-color",
  "--no-ext-diff",
  "--no-textconv",
  "--find-renames",
  "--submodule=short",
  "--ignore-submodules=none",
];
const PLAIN_PATCH = ["--unified=3", "--inter-hunk-context=0", "--src-prefix=a/", "--dst-prefix=b/"];

/** What this checkout adds to the default branch or, where that is nothing, the span of the task's commits. */
export async function reviewDiffRange(project: Project, taskId: number): Promise<DiffRange> {
  const git = await requireRepository(project.paths.checkout);
  const upstream = await findUpstream(git);
  const { branch } = upstream;
  const onBranch = await measure(git, await branchRange(git, upstream));
  if (onBranch !== null) return { ...onBranch, recovered_from_task_commits: false };

  const range = await taskCommitRange(git, findTask(project.db, taskId) ?? { id: taskId, created_at: null });
  const recovered = await measure(git, range);
  if (recovered !== null) return { ...recovered, recovered_from_task_commits: true };

  const tag = taskTag(taskId);
  const cause = range === null ? `it has no ${tag} commit` : `its ${tag} commits change nothing in the end`;
  const commit = tusk("commit", taskId, "MESSAGE", "FILE...");
  throw new TuskError("refused", `No changes to review: HEAD adds nothing to ${branch}, and ${cause}.`, {
    hint: phrase`Switch to the task's branch, or commit the work first: ${commit}.`,
  });
}

/** Whether the diff is worth a separate reviewer agent, or the caller should read it. */
export async function reviewMode(project: Project, diff: DiffRange): Promise<ReviewMode> {
  const inline = (reason: string): ReviewMode => ({ mode: "inline", mode_reason: reason });
  const { review } = project.config;
  if (!review?.reviewer && !review?.reviewers?.length) return inline("No reviewer is configured.");

  const size = `The diff has ${plural(diff.diff_lines, "line")}`;
  if (diff.diff_lines < AGENT_FROM_LINES) return inline(`${size}, fewer than ${AGENT_FROM_LINES}.`);

  const git = await requireRepository(project.paths.checkout);
  const names = await git.records([...PLAIN_DIFF, "--name-only", "-z", diff.range, "--"]);
  const changesCode = names.some((path) => !NOT_CODE.test(path));
  if (!changesCode) return inline("Only documents and data files changed.");
  return { mode: "agent", mode_reason: `${size} and changes code.` };
}

/**
 * Null when HEAD shares no history with the branch. Task branches start from origin's copy, so a local copy that lags
 * would bring other people's commits into the diff: the copy that HEAD left later is the base.
 */
async function branchRange(git: Git, upstream: Upstream): Promise<string | null> {
  const [local = "", remote = local] = defaultRefs(upstream);
  const [localFork, remoteFork] = await Promise.all(
    [local, remote].map((ref) => git.query(["merge-base", ref, "HEAD"])),
  );
  if (!localFork && !remoteFork) return null;
  const localWillDo = localFork && (!remoteFork || await isAncestor(git, remoteFork, localFork));
  // git shortens the name only as far as it stays unambiguous, should a tag share it.
  const base = await git.output(["rev-parse", "--abbrev-ref=strict", localWillDo ? local : remote]);
  return `${base}...HEAD`;
}

async function taskCommitRange(git: Git, task: TaskStamp): Promise<string | null> {
  const commits = await findTaskCommits(git.cwd, task, { limit: TASK_COMMIT_LIMIT });
  const [newest, oldest] = [commits.at(0), commits.at(-1)];
  if (newest === undefined || oldest === undefined) return null;
  if (await resolveCommit(git, `${oldest.hash}^`) !== null) return `${oldest.hash}^..${newest.hash}`;
  // A root commit has no parent, so it is compared with the empty tree.
  const emptyTree = await git.output(["hash-object", "-t", "tree", "--stdin"], { input: "" });
  return `${emptyTree}..${newest.hash}`;
}

/** Null for no range or an empty diff. */
async function measure(git: Git, range: string | null): Promise<Omit<DiffRange, "recovered_from_task_commits"> | null> {
  if (range === null) return null;
  const { lines, start } = await readPatch(git, range, []);
  if (lines === 0) return null;
  const meaningful = await readPatch(git, range, LOCK_FILES.map((name) => `:(top,exclude,glob)**/${name}`));
  const summary = [...start].slice(0, SUMMARY_LENGTH).join("");
  return { range, diff_lines: lines, diff_lines_meaningful: meaningful.lines, summary };
}

async function readPatch(git: Git, range: string, pathspecs: string[]): Promise<{ lines: number; start: string }> {
  let lines = 0;
  const start = await git.output([...PLAIN_DIFF, ...PLAIN_PATCH, range, "--", ...pathspecs], {
    maxOutputBytes: KEPT_BYTES,
    onOutput(text, stream) {
      if (stream === "stdout") lines += text.split("\n").length - 1;
    },
  });
  return { lines, start };
}
