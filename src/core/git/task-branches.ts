import { sqlTime } from "../../platform/clock.ts";
import { remoteRef } from "../../platform/git-upstream.ts";
import type { Git } from "../../platform/git.ts";
import { predates, type TaskStamp } from "./task-stamp.ts";

export interface TaskBranch {
  name: string;
  hash: string;
  /** When its newest commit was made, in seconds since 1970. */
  committedAt: number;
}

/** What every branch of the task starts with. The final dash keeps task 1 from matching task 12. */
export function taskBranchPrefix(taskId: number): string {
  return `feature/TASK-${taskId}-`;
}

/** The id of the task that a branch is for, or null. */
export function parseTaskBranch(name: string): number | null {
  const id = Number(/^feature\/TASK-(\d+)-/.exec(name)?.[1]);
  return Number.isSafeInteger(id) ? id : null;
}

/** Null when HEAD is detached, as during a rebase. */
export async function currentBranch(git: Git): Promise<string | null> {
  const ref = await git.query(["symbolic-ref", "--quiet", "HEAD"]);
  return ref?.replace(/^refs\/heads\//, "") ?? null;
}

/**
 * The task's local branches, or those of a remote as last fetched, the one with the newest commit first.
 * One that has not moved since before the task was made is left out: it belongs to an earlier task with the same id.
 */
export async function taskBranches(git: Git, task: TaskStamp, remote?: string): Promise<TaskBranch[]> {
  const folder = remote === undefined ? "refs/heads/" : remoteRef(remote, "");
  const prefix = folder + taskBranchPrefix(task.id);
  const format = "--format=%(refname) %(objectname) %(committerdate:unix)";
  const listing = await git.output(["for-each-ref", "--sort=-committerdate", format, `${prefix}*`, `${prefix}*/**`]);
  const isOld = (seconds: string): boolean => predates(sqlTime(new Date(Number(seconds) * 1000)), task);
  const branches: TaskBranch[] = [];
  for (const [, ref = "", hash = "", seconds = "0"] of listing.matchAll(/^(\S+) (\S+) (\d+)$/gm)) {
    // A new branch stands on an old commit until its first one. A remote's reflog tells only when it was fetched.
    if (isOld(seconds) && (remote !== undefined || isOld(await lastMoved(git, ref) ?? `${Date.now() / 1000}`))) {
      continue;
    }
    branches.push({ name: ref.slice(folder.length), hash, committedAt: Number(seconds) });
  }
  return branches;
}

/** In seconds since 1970. Undefined where git keeps no reflog. */
async function lastMoved(git: Git, ref: string): Promise<string | undefined> {
  return /@\{(\d+)\}$/.exec(await git.output(["log", "-g", "-1", "--date=unix", "--format=%gD", ref, "--"]))?.[1];
}
