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
  const related = (condition: string): RelatedTaskLine[] => {
    return taskLines(db, condition, [id]).map(({ id, summary, status, state, closed_reason }) => {
      return { id, summary, status, state, closed_reason };
    });
  };
  const page = db.read((): TaskPage => {
    const task = requireTask(db, id);
    return {
      task,
      state: related("id = ?")[0]?.state ?? "blocked",
      criteria: criteriaOf(db, id).map(briefCriterion),
      labels: labelsOf(db, id),
      comments: commentsOf(db, id),
      parent: related("id = (SELECT parent_id FROM tasks WHERE id = ?)")[0] ?? null,
      children: related("parent_id = ?"),
      depends_on: related("id IN (SELECT depends_on_id FROM task_dependencies WHERE task_id = ?)"),
      dependents: related("id IN (SELECT task_id FROM task_dependencies WHERE depends_on_id = ?)"),
      objectives: objectivesOf(db, id),
      holds: task.status === "Done" ? [] : holdsOn(db, id),
      claim: claimOn(db, id),
      checkpoint: progressOf(db, id).find(isCheckpoint) ?? null,
    };
  });
  const wasBegun = page.state !== "done" && page.task.started_at !== null;
  return wasBegun ? { ...page, ...(await workPlaces(project))(id) } : page;
}
