import { Git } from "../../platform/git.ts";
import { changedPaths, withChanges } from "../git/commit-changes.ts";
import { tipBeforeRebase } from "../git/repository.ts";
import { headCommit, readCommit } from "../git/task-commits.ts";
import { isTaskWork } from "../git/task-work.ts";
import type { Project } from "../store/project.ts";
import { addProgress, type Progress } from "../tasks/progress.ts";
import { changeTask, requireOpenTask } from "../tasks/task.ts";

export interface CheckpointTexts {
  nextSteps?: string;
  note?: string;
}

/** Records where the work on an open task stands: HEAD and its files if that is its work, and what the caller says of it. */
export async function recordCheckpoint(
  { db, paths, report }: Project,
  taskId: number,
  { nextSteps, note }: CheckpointTexts,
): Promise<Omit<Progress, "created_at">> {
  const current = await headCommit(paths.checkout);
  // In the middle of a rebase HEAD may be a commit of the new base, which is someone else's work.
  const rebased = current && await tipBeforeRebase(new Git(paths.checkout));
  const tip = rebased ? await readCommit(paths.checkout, rebased) : current;
  const head = tip && await isTaskWork(new Git(paths.checkout), requireOpenTask(db, taskId), tip) ? tip : null;
  const checkpoint = {
    commit_hash: head?.shortHash ?? null,
    commit_message: head?.subject ?? null,
    files_changed: head && changedPaths(await withChanges(paths.checkout, [head])).join(", "),
    next_steps: nextSteps ?? null,
    note: note ?? null,
  };
  const id = db.write(() => {
    requireOpenTask(db, taskId);
    changeTask(db, taskId, {});
    return addProgress(db, taskId, checkpoint);
  });
  if (!head) {
    report.warn(
      `${tip ? "HEAD is not this task's work" : "There is no commit here yet"}, so the checkpoint names no commit.`,
    );
  } else if (rebased) {
    report.warn("A rebase is in progress, so the checkpoint names the branch's last commit before it.");
  }
  return { id, task_id: taskId, ...checkpoint };
}
