import { TuskError } from "../../../platform/errors.ts";
import { createTask } from "../../backlog/create.ts";
import { draftProblems, type NewTask } from "../../backlog/insert.ts";
import type { Project } from "../../store/project.ts";
import { type BootstrapTask, distrusted } from "./bootstrap-file.ts";

export interface SeedResult {
  seeded_tasks: { task_id: number; summary: string }[];
  skipped_tasks: { summary: string; reason: string }[];
}

/** Stores a lib's tasks in one transaction. One that the config rejects, or that is already open, is skipped. */
export function seedBootstrapTasks(project: Project, tasks: readonly BootstrapTask[]): SeedResult {
  return project.db.write(() => {
    const result: SeedResult = { seeded_tasks: [], skipped_tasks: [] };
    for (const task of tasks) {
      const { summary } = task;
      const draft = draftOf(task);
      const outcome = draftProblems(project, draft)[0]?.error ?? createTask(project, draft);
      if (outcome instanceof TuskError) {
        result.skipped_tasks.push({ summary, reason: `${outcome.message} ${outcome.hint ?? ""}`.trim() });
      } else if ("duplicate" in outcome) {
        result.skipped_tasks.push({ summary, reason: `duplicate of TASK-${outcome.matched_task_id}` });
      } else {
        result.seeded_tasks.push({ task_id: outcome.task_id, summary: outcome.summary });
      }
    }
    return result;
  });
}

function draftOf(task: BootstrapTask): NewTask {
  const { summary, description, priority, task_type, complexity } = task;
  const hints = (task.migration_hints ?? []).filter((hint) => hint.trim() !== "");
  const criteria = [...task.criteria.map(distrusted), ...hints.map((hint) => `[Migration] ${hint}`)]
    .map((criterion) => (typeof criterion === "string" ? { text: criterion } : criterion));
  return { summary, description, priority, task_type, complexity, criteria };
}
