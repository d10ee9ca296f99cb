import type { Database } from "../../../platform/sqlite.ts";
import { type Claim, claimOn } from "../../tasks/claims.ts";
import { commentsOf, type TaskComment } from "../../tasks/comments.ts";
import { type BriefCriterion, briefCriterion, criteriaOf } from "../../tasks/criteria/criterion.ts";
import { labelsOf } from "../../tasks/labels.ts";
import type { TaskHeading } from "../../tasks/links/dependency-queries.ts";
import { objectivesOf, type ServedObjective } from "../../tasks/objectives.ts";
import { childrenOf } from "../../tasks/parents.ts";
import { type Progress, progressOf } from "../../tasks/progress.ts";
import type { Task } from "../../tasks/task.ts";

export interface TaskDetails {
  task: Task;
  acceptance_criteria: BriefCriterion[];
  task_progress: Progress[];
  /** The task's own, repeated for scripts that read it from here. */
  summary: string;
  /** Null unless it is in progress. */
  claim: Claim | null;
  labels: string[];
  comments: TaskComment[];
  children: TaskHeading[];
  objectives: ServedObjective[];
}

export function detailsOf(db: Database, task: Task): TaskDetails {
  return {
    task,
    acceptance_criteria: criteriaOf(db, task.id).map(briefCriterion),
    task_progress: progressOf(db, task.id),
    summary: task.summary,
    claim: claimOn(db, task.id),
    labels: labelsOf(db, task.id),
    comments: commentsOf(db, task.id),
    children: childrenOf(db, task.id),
    objectives: objectivesOf(db, task.id),
  };
}
