import { parseTime, sqlTime } from "../../../platform/clock.ts";
import { Git } from "../../../platform/git.ts";
import { type ChangedCommit, changedPaths, withChanges } from "../../git/commit-changes.ts";
import { isAncestor } from "../../git/repository.ts";
import { findTaskCommits, WORK_REFS } from "../../git/task-commits.ts";
import type { Task } from "../../tasks/task.ts";

export interface TaskDiff {
  commits: number;
  files_changed: number;
  lines_added: number;
  lines_removed: number;
}

/** What a task's commits changed. Those from before its start belong to an earlier task that had the same id. */
export async function taskDiff(checkout: string, task: Task): Promise<TaskDiff> {
  const start = parseTime(task.started_at ?? "");
  const since = start ? sqlTime(start) : "";
  const tagged = await findTaskCommits(checkout, task, { revisions: ["--date-order", ...WORK_REFS] });
  const recent = await withChanges(checkout, tagged.filter(({ committedAt }) => committedAt >= since));
  const commits = await withoutCopies(new Git(checkout), recent);
  const files = commits.flatMap((commit) => commit.files);
  return {
    commits: commits.length,
    files_changed: changedPaths(commits).length,
    lines_added: files.reduce((sum, { added }) => sum + added, 0),
    lines_removed: files.reduce((sum, { removed }) => sum + removed, 0),
  };
}

/** Drops what a rebase left behind on another ref. `commits` are newest first, and no parent precedes its child. */
async function withoutCopies(git: Git, commits: readonly ChangedCommit[]): Promise<ChangedCommit[]> {
  const kept: ChangedCommit[] = [];
  for (const commit of commits) {
    const twin = kept.find((other) => looksTheSame(commit, other));
    // A script can make two alike commits within a second. Unlike copies, one then descends from the other.
    const isOwnWork = !twin || await isAncestor(git, commit.hash, twin.hash);
    if (isOwnWork) kept.push(commit);
  }
  return kept;
}

/** Rewording changes the subject, and settling a conflict changes the lines, so either may differ. */
function looksTheSame(one: ChangedCommit, other: ChangedCommit): boolean {
  if (one.authorship !== other.authorship) return false;
  return one.subject === other.subject || JSON.stringify(one.files) === JSON.stringify(other.files);
}
