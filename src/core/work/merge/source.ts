import { TuskError } from "../../../platform/errors.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { currentBranch, taskBranches, taskBranchPrefix } from "../../git/task-branches.ts";
import { findTaskCommits } from "../../git/task-commits.ts";
import { type Job, readJournal } from "./job.ts";
import { abridge, branchRef, tipOf } from "./revisions.ts";

/** The work to merge: a task branch, or the default branch itself when the work is there already. */
export interface Source {
  branch: string;
  tip: string;
}

/** The work of an earlier run that got as far as deleting its branch, but not as far as closing the task. */
export async function finishedSource(job: Job): Promise<Source | null> {
  const { landed } = readJournal(job);
  if (!landed || landed.branch === job.target) return null;
  const branches = await taskBranches(job.git, job.taskId);
  const hasWorkLeft = branches.some(({ name, committedAt }) => name === landed.branch || committedAt > landed.at);
  return hasWorkLeft ? null : landed;
}

/** The task's branch with the newest commit, or null if it has none. */
export async function newestTaskBranch({ git, taskId, project }: Job): Promise<Source | null> {
  const [newest, ...others] = await taskBranches(git, taskId);
  if (newest === undefined) return null;
  const tied = others.filter((other) => other.committedAt === newest.committedAt);
  if (tied.length > 0) {
    throw new TuskError("invalid", `Task ${taskId} has several branches, and none is the newest.`, {
      details: [newest, ...tied].map(({ name }) => name),
      hint: "Rename or delete all but the one to merge: git branch --move OLD NEW",
    });
  }
  if (others.length > 0) {
    const names = others.map(({ name }) => name).join(", ");
    project.report.warn(
      `Task ${taskId} has several branches. Taking the newest, ${newest.name}, and keeping ${names}.`,
    );
  }
  return { branch: newest.name, tip: newest.hash };
}

/** For a task without a branch: the default branch, provided that the caller is on it and no work was left behind. */
export async function defaultBranchAsSource(job: Job): Promise<Source> {
  const { git, taskId, target } = job;
  const prefix = taskBranchPrefix(taskId);
  const tip = await tipOf(git, branchRef(target));
  if (tip === null || await currentBranch(git) !== target) {
    throw new TuskError("not_found", `No branch found matching ${prefix}*`, {
      hint: `Give the task's branch such a name with git branch --move. If it is merged, run this from ${target}.`,
    });
  }
  const merged = await findTaskCommits(git.cwd, taskId, {
    revisions: [tip, `refs/remotes/origin/${target}`],
    limit: 1,
  });
  const [stranded] = merged.length > 0 ? [] : await findTaskCommits(git.cwd, taskId, { revisions: ["--branches"] });
  if (stranded === undefined) return { branch: target, tip };

  const format = "--format=%(refname:lstrip=2)";
  const branches = await git.output(["for-each-ref", format, `--contains=${stranded.hash}`, "refs/heads"]);
  throw new TuskError("refused", `Task ${taskId} is not merged: its commits are on another branch than ${target}.`, {
    details: abridge(branches.split("\n")),
    hint: phrase`Name that branch for the task with git branch --move OLD ${prefix}SLUG, then run: ${job.retry}`,
  });
}
