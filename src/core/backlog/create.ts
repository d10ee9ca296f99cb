import { findDuplicates } from "../search/duplicates/check.ts";
import type { Project } from "../store/project.ts";
import { fieldValue } from "../tasks/fields.ts";
import { rescore } from "../tasks/score.ts";
import { type InsertedTask, insertTask, type NewTask, requireValidDraft } from "./insert.ts";

export interface DuplicateFound {
  duplicate: true;
  matched_task_id: number;
  matched_summary: string;
  similarity: number;
}

/**
 * Stores a task unless an open one in its domain looks the same. Looking and storing share the write lock,
 * so of several identical tasks created at once, one is stored.
 */
export function createTask(
  project: Project,
  draft: NewTask,
  options: { skipDupe?: boolean } = {},
): InsertedTask | DuplicateFound {
  return project.db.write(() => {
    requireValidDraft(project, draft);
    const domain = fieldValue(project.config, "domain", draft.domain ?? "") ?? undefined;
    const [match] = options.skipDupe ? [] : findDuplicates(project, draft.summary, { domain });
    if (match) {
      const { id, summary, similarity } = match;
      return { duplicate: true, matched_task_id: id, matched_summary: summary, similarity };
    }
    const inserted = insertTask(project, draft);
    // Rows that raw SQL added have no score until now.
    rescore(project.db);
    return inserted;
  });
}
