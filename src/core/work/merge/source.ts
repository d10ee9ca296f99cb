import { TuskError } from "../../../platform/errors.ts";
import { branchRef, tipOf } from "../../git/revisions.ts";
import { currentBranch, taskBranches, taskBranchPrefix } from "../../git/task-branches.ts";
import { findWorkspace } from "../branch/workspaces.ts";
import { type Job, readJournal } from "./job.ts";

/** The work to merge: a task branch, or the default branch itself when the work is there already. */
export interface Source {
  branch: string;
  tip: string;
}

/** The work of an earlier run that got as far as deleting its branch, but not as far as closing the task. */
export async function finishedSource(job: Job): Promise<Source | null> {
  const { landed } = readJournal(job);
  if (!landed || landed.branch === job.target) return null;
  const branches = await taskBranches(job.git, job.task);
  const hasWorkLeft = branches.some(({ name, committedAt }) => name === landed.branch || committedAt > landed.at);
  return hasWorkLeft ? null : landed;
}

/** The branch of the task's worktree, else its branch with the newest commit. Null if it has none. */
export async function taskBranchAsSource({ git, task, taskId, target, project }: Job): Promise<Source | null> {
  const branches = await taskBranches(git, task);
  const recorded = findWorkspace(project.db, taskId)?.branch;
  const tip = recorded === undefined || recorded === target ? null : await tipOf(git, branchRef(recorded));
  if (recorded !== undefined && tip !== null) {
    const kept = branches.map(({ name }) => name).filter((name) => name !== recorded).join(", ");
    if (kept) project.report.warn(`Task ${taskId} has several branches. Taking its worktree's, and keeping ${kept}.`);
    return { branch: recorded, tip };
  }
  const [newest, ...others] = branches;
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

/** For a task without a branch: the default branch, provided that the caller is on it. */
export async function defaultBranchAsSource({ git, taskId, target }: Job): Promise<Source> {
  const tip = await tipOf(git, branchRef(target));
  if (tip !== null && await currentBranch(git) === target) return { branch: target, tip };
  throw new TuskError("not_found", `No branch found matching ${taskBranchPrefix(taskId)}*`, {
    hint: `Give the task's branch such a name with git branch --move. If it is merged, run this from ${target}.`,
  });
}
