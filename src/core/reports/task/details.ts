import type { Database } from "../../../platform/sqlite.ts";
import { type Claim, claimOn } from "../../tasks/claims.ts";
import { type BriefCriterion, briefCriterion, criteriaOf } from "../../tasks/criteria/criterion.ts";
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
}

export function detailsOf(db: Database, task: Task): TaskDetails {
  return {
    task,
    acceptance_criteria: criteriaOf(db, task.id).map(briefCriterion),
    task_progress: progressOf(db, task.id),
    summary: task.summary,
    claim: claimOn(db, task.id),
  };
}
