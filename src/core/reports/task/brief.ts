import type { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { commentsOf, type TaskComment } from "../../tasks/comments.ts";
import { type ContextItem, contextItemsOf, type ItemType } from "../../tasks/context-items.ts";
import { criteriaOf, type Criterion } from "../../tasks/criteria/criterion.ts";
import { type Hold, holdsOn } from "../../tasks/holds.ts";
import { labelsOf } from "../../tasks/labels.ts";
import {
  dependenciesOf,
  dependentsOf,
  type LinkedTask,
  type TaskHeading,
} from "../../tasks/links/dependency-queries.ts";
import { objectivesOf, type ServedObjective } from "../../tasks/objectives.ts";
import { childrenOf } from "../../tasks/parents.ts";
import { type Progress, progressOf } from "../../tasks/progress.ts";
import { scopeOf, type ScopeRow } from "../../tasks/scope.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { type HealthWarning, healthWarnings } from "./brief-health.ts";

/** All that the database holds for someone who takes up a task with no memory of it. */
export interface StoredBrief {
  task: Task;
  acceptance_criteria: Criterion[];
  verification_specs: { criterion_id: number; spec: string; untrusted?: true }[];
  scope: ScopeRow[];
  entry_points: ContextItem[];
  dependencies: { blocked_by: LinkedTask[]; dependents: LinkedTask[] };
  holds: Hold[];
  labels: string[];
  comments: TaskComment[];
  parent: Pick<Task, "id" | "summary" | "description" | "status"> | null;
  children: TaskHeading[];
  progress: Progress[];
  objectives: ServedObjective[];
  context: Record<"memories" | "assumptions" | "open_questions" | "risks" | "decisions", ContextItem[]>;
}

export interface Brief extends StoredBrief {
  context_health_warnings: HealthWarning[];
}

export async function briefOf(project: Project, taskId: number): Promise<Brief> {
  const { db } = project;
  const stored = db.read(() => storedBrief(db, taskId));
  return { ...stored, context_health_warnings: await healthWarnings(project, stored) };
}

function storedBrief(db: Database, taskId: number): StoredBrief {
  const task = requireTask(db, taskId);
  const criteria = criteriaOf(db, taskId);
  const active = (type: ItemType): ContextItem[] => contextItemsOf(db, taskId, { type, status: "active" });
  return {
    task,
    acceptance_criteria: criteria,
    verification_specs: criteria.flatMap(specOf),
    scope: scopeOf(db, taskId),
    entry_points: active("entry_point"),
    dependencies: { blocked_by: dependenciesOf(db, taskId), dependents: dependentsOf(db, taskId) },
    holds: holdsOn(db, taskId),
    labels: labelsOf(db, taskId),
    comments: commentsOf(db, taskId),
    parent: db.get("SELECT id, summary, description, status FROM tasks WHERE id = ?", task.parent_id) ?? null,
    children: childrenOf(db, taskId),
    progress: progressOf(db, taskId),
    objectives: objectivesOf(db, taskId),
    context: {
      memories: active("memory"),
      assumptions: active("assumption"),
      open_questions: active("question"),
      risks: active("risk"),
      decisions: active("decision"),
    },
  };
}

function specOf({ id, verification_spec: spec, is_untrusted }: Criterion): StoredBrief["verification_specs"] {
  return spec ? [{ criterion_id: id, spec, untrusted: is_untrusted ? true : undefined }] : [];
}
