import { LIMITS, requireLength } from "../../platform/limits.ts";
import type { Database } from "../../platform/sqlite.ts";
import { foldCase } from "../../platform/text/fold.ts";
import { requireText } from "../../platform/text/text.ts";
import { requireTask } from "./task.ts";

// A label is free text on one line. It keeps the spelling that it was given, and is compared in any letter case.

/** What to store for a typed label. Refuses a blank or overlong one. */
export function labelValue(text: string): string {
  requireLength(text, LIMITS.label, "A label");
  return oneSpaced(requireText(text, "label"));
}

/** In alphabetical order. */
export function labelsOf(db: Database, taskId: number): string[] {
  return db.column<string>("SELECT CAST(label AS TEXT) FROM task_labels WHERE task_id = ? ORDER BY label", taskId);
}

/** Returns the labels that the task did not have yet. */
export function addLabels(db: Database, taskId: number, labels: readonly string[]): string[] {
  return db.write(() => {
    requireTask(db, taskId);
    const present = new Set(labelsOf(db, taskId).map(labelKey));
    const added: string[] = [];
    for (const label of labels.map(labelValue)) {
      if (present.has(labelKey(label))) continue;
      present.add(labelKey(label));
      db.insert("task_labels", { task_id: taskId, label });
      added.push(label);
    }
    return added;
  });
}

/** Returns the labels that the task had, as they were spelt. */
export function removeLabels(db: Database, taskId: number, labels: readonly string[]): string[] {
  return db.write(() => {
    requireTask(db, taskId);
    const unwanted = new Set(labels.map(labelKey));
    const removed = labelsOf(db, taskId).filter((label) => unwanted.has(labelKey(label)));
    for (const label of removed) {
      db.run("DELETE FROM task_labels WHERE task_id = ? AND CAST(label AS TEXT) = ?", taskId, label);
    }
    return removed;
  });
}

/** The stored spellings of a label, for an SQL `IN`. SQLite itself folds the case of ASCII letters only. */
export function spellingsOf(db: Database, label: string): string[] {
  const stored = db.column<string>("SELECT DISTINCT label FROM task_labels WHERE typeof(label) = 'text'");
  return stored.filter((each) => labelKey(each) === labelKey(label));
}

/** The same text for two spellings of one label. */
export function labelKey(label: string): string {
  return foldCase(oneSpaced(label));
}

function oneSpaced(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}
