import { createTask } from "../../backlog/create.ts";
import type { Project } from "../../store/project.ts";
import { requireComment, resolveComment } from "./comments.ts";

export interface Deferral {
  created_task_id: number | null;
  skipped_reason: "duplicate" | null;
  matched_task_id: number | null;
}

/** Turns a comment into a deferred task, unless a task covers it already, and resolves it as deferred. */
export function deferComment(project: Project, id: number, fields: { domain?: string; taskType?: string }): Deferral {
  const { db } = project;
  return db.write(() => {
    const { comment, resolution, deferred_task_id: ownTask } = requireComment(db, id);
    if (resolution === "deferred" && ownTask !== null) return duplicateOf(ownTask);

    const summary = comment.trim().split(/[\r\n]/)[0]?.trim() ?? "";
    const outcome = createTask(project, {
      summary,
      description: comment,
      criteria: [{ text: `Address deferred finding: ${summary}` }],
      deferred: true,
      domain: fields.domain,
      task_type: fields.taskType?.trim() || undefined,
    });
    if ("duplicate" in outcome) {
      resolveComment(db, id, "deferred", { note: `Duplicate of TASK-${outcome.matched_task_id}` });
      return duplicateOf(outcome.matched_task_id);
    }
    resolveComment(db, id, "deferred", { note: `Filed as TASK-${outcome.task_id}`, deferredTaskId: outcome.task_id });
    return { created_task_id: outcome.task_id, skipped_reason: null, matched_task_id: null };
  });
}

function duplicateOf(taskId: number): Deferral {
  return { created_task_id: null, skipped_reason: "duplicate", matched_task_id: taskId };
}
