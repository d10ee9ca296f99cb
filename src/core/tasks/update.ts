import { sqlTimeInDays } from "../../platform/clock.ts";
import type { Columns } from "../../platform/sqlite.ts";
import { requireText } from "../../platform/text/text.ts";
import type { Project } from "../store/project.ts";
import { DEFERRAL_DAYS, hasDeferredPrefix, withDeferredPrefix, withoutDeferredPrefix } from "./deferral.ts";
import { fieldValue, LISTED_FIELD_NAMES, type ListedField, notBeforeValue } from "./fields.ts";
import { addLabels, labelKey, removeLabels } from "./labels.ts";
import { setParent, warnIfParentIsDone } from "./parents.ts";
import { rescore } from "./score.ts";
import { changeTask, requireTask, type Task } from "./task.ts";

/** What to change. A field left out stays as it is. */
export interface TaskChanges extends Partial<Record<ListedField, string>> {
  summary?: string;
  description?: string;
  deferred?: boolean;
  not_before?: string;
  /** Null for none. */
  parent_id?: number | null;
  addLabels?: readonly string[];
  removeLabels?: readonly string[];
}

/** Makes the same changes to every task, or to none. Returns each task once, in the order given. */
export function updateTasks(project: Project, ids: readonly number[], changes: TaskChanges): Task[] {
  return project.db.write(() => [...new Set(ids)].map((id) => updateTask(project, id, changes)));
}

export function updateTask(project: Project, id: number, changes: TaskChanges): Task {
  const { db, config } = project;
  return db.write(() => {
    const task = requireTask(db, id);
    const columns: Columns = { description: changes.description, ...summaryAndDeferral(task, changes) };
    if (changes.not_before !== undefined) columns.not_before = notBeforeValue(changes.not_before);
    for (const field of LISTED_FIELD_NAMES) {
      const value = changes[field];
      if (value !== undefined) columns[field] = fieldValue(config, field, value);
    }
    changeTask(db, id, columns);
    changeLabels(project, id, changes);
    if (changes.parent_id !== undefined && setParent(db, id, changes.parent_id)) {
      warnIfParentIsDone(project, requireTask(db, id));
    }
    if ([columns.priority, columns.complexity, columns.is_deferred].some((value) => value !== undefined)) {
      rescore(db, [id]);
    }
    return requireTask(db, id);
  });
}

/** Removing comes first, so that one change can respell a label. */
function changeLabels({ db, report }: Project, id: number, changes: TaskChanges): void {
  if (changes.removeLabels?.length) {
    const removed = removeLabels(db, id, changes.removeLabels).map(labelKey);
    for (const label of changes.removeLabels.filter((label) => !removed.includes(labelKey(label)))) {
      report.warn(`Task ${id} has no label ${JSON.stringify(label)}.`);
    }
  }
  if (changes.addLabels?.length) addLabels(db, id, changes.addLabels);
}

/** The summary's prefix and the flag say the same thing, so a change to either keeps them in step. */
function summaryAndDeferral(task: Task, changes: TaskChanges): Columns {
  if (changes.summary === undefined && changes.deferred === undefined) return {};
  const summary = changes.summary ?? task.summary;
  const bare = requireText(withoutDeferredPrefix(summary), "summary");

  if (changes.deferred === false) return { summary: bare, is_deferred: 0, expires_at: null };
  if (changes.deferred || (hasDeferredPrefix(summary) && !task.is_deferred)) {
    const expiry = task.expires_at ?? sqlTimeInDays(DEFERRAL_DAYS);
    return { summary: withDeferredPrefix(summary), is_deferred: 1, expires_at: expiry };
  }
  return { summary: task.is_deferred ? withDeferredPrefix(summary) : summary };
}
