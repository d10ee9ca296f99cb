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
import { childrenOf } from "../../tasks/parents.ts";
import { type Progress, progressOf } from "../../tasks/progress.ts";
import { requireTask, type Task } from "../../tasks/task.ts";
import { type HealthWarning, healthWarnings } from "./brief-health.ts";

export interface ScopeEntry {
  id: number;
  pattern: string;
  source: string;
  reason: string | null;
}

export interface Objective {
  id: number;
  summary: string;
  description: string | null;
  status: string;
  relationship_type: string;
}

/** All that the database holds for someone who takes up a task with no memory of it. */
export interface StoredBrief {
  task: Task;
  acceptance_criteria: Criterion[];
  verification_specs: { criterion_id: number; spec: string; untrusted?: true }[];
  scope: ScopeEntry[];
  entry_points: ContextItem[];
  dependencies: { blocked_by: LinkedTask[]; dependents: LinkedTask[] };
  holds: Hold[];
  labels: string[];
  comments: TaskComment[];
  parent: Pick<Task, "id" | "summary" | "description" | "status"> | null;
  children: TaskHeading[];
  progress: Progress[];
  objectives: Objective[];
  context: Record<"memories" | "assumptions" | "open_questions" | "risks" | "decisions", ContextItem[]>;
}

export interface Brief extends StoredBrief {
  context_health_warnings: HealthWarning[];
}

const OBJECTIVES = `
  SELECT objective.*, link.relationship_type
  FROM objective_tasks link JOIN objectives objective ON objective.id = link.objective_id
  WHERE link.task_id = ? ORDER BY objective.id`;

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
    scope: db.all<ScopeEntry>("SELECT * FROM task_scope WHERE task_id = ? ORDER BY id", taskId),
    entry_points: active("entry_point"),
    dependencies: { blocked_by: dependenciesOf(db, taskId), dependents: dependentsOf(db, taskId) },
    holds: holdsOn(db, taskId),
    labels: labelsOf(db, taskId),
    comments: commentsOf(db, taskId),
    parent: db.get("SELECT id, summary, description, status FROM tasks WHERE id = ?", task.parent_id) ?? null,
    children: childrenOf(db, taskId),
    progress: progressOf(db, taskId),
    objectives: db.all<Objective>(OBJECTIVES, taskId),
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
