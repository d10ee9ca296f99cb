import type { Project } from "../../store/project.ts";
import { type Claim, claimOn } from "../../tasks/claims.ts";
import { commentsOf, type TaskComment } from "../../tasks/comments.ts";
import { type BriefCriterion, briefCriterion, criteriaOf } from "../../tasks/criteria/criterion.ts";
import { type Hold, holdsOn } from "../../tasks/holds.ts";
import { labelsOf } from "../../tasks/labels.ts";
import { objectivesOf, type ServedObjective } from "../../tasks/objectives.ts";
import { isCheckpoint, type Progress, progressOf } from "../../tasks/progress.ts";
import type { TaskState } from "../../tasks/state.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { type TaskLine, taskLines } from "./listing.ts";
import { type WorkPlace, workPlaces } from "./work-places.ts";

export type RelatedTaskLine = Pick<TaskLine, "id" | "summary" | "status" | "state" | "closed_reason">;

/** A task with all that stands around it. */
export interface TaskPage extends Partial<WorkPlace> {
  task: Task;
  state: TaskState;
  criteria: BriefCriterion[];
  labels: string[];
  comments: TaskComment[];
  parent: RelatedTaskLine | null;
  children: RelatedTaskLine[];
  depends_on: RelatedTaskLine[];
  dependents: RelatedTaskLine[];
  objectives: ServedObjective[];
  /** Empty for a task that is Done. */
  holds: Hold[];
  claim: Claim | null;
  /** The newest. */
  checkpoint: Progress | null;
}

export async function pageOf(project: Project, id: number): Promise<TaskPage> {
  const { db } = project;
  const page = db.read((): TaskPage => {
    const task = requireTask(db, id);
    const childIds = db.column<number>("SELECT id FROM tasks WHERE parent_id = ?", id);
    const upstreamIds = db.column<number>("SELECT depends_on_id FROM task_dependencies WHERE task_id = ?", id);
    const dependentIds = db.column<number>("SELECT task_id FROM task_dependencies WHERE depends_on_id = ?", id);
    // One query for all, since working out a state is slow to prepare.
    const everyId = JSON.stringify([id, task.parent_id, ...childIds, ...upstreamIds, ...dependentIds]);
    const lines = taskLines(db, "id IN (SELECT value FROM json_each(?))", [everyId])
      .map(({ id, summary, status, state, closed_reason }) => ({ id, summary, status, state, closed_reason }));
    const related = (ids: readonly (number | null)[]): RelatedTaskLine[] => {
      const wanted = new Set(ids);
      return lines.filter((line) => wanted.has(line.id));
    };
    return {
      task,
      state: related([id])[0]?.state ?? "blocked",
      criteria: criteriaOf(db, id).map(briefCriterion),
      labels: labelsOf(db, id),
      comments: commentsOf(db, id),
      parent: related([task.parent_id])[0] ?? null,
      children: related(childIds),
      depends_on: related(upstreamIds),
      dependents: related(dependentIds),
      objectives: objectivesOf(db, id),
      holds: task.status === "Done" ? [] : holdsOn(db, id),
      claim: claimOn(db, id),
      checkpoint: progressOf(db, id).find(isCheckpoint) ?? null,
    };
  });
  const wasBegun = page.state !== "done" && page.task.started_at !== null;
  return wasBegun ? { ...page, ...(await workPlaces(project))(id) } : page;
}
