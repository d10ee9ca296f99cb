import { sqlTime } from "../../../platform/clock.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { foldUnicode } from "../../../platform/text/fold.ts";
import { whileReopening } from "../../store/validation-triggers.ts";
import type { MappedCriterion, MappedNote, MappedTask, TaskValues } from "./map-to-config.ts";
import type { Remembered } from "./match.ts";

type StoredCriterion = MappedCriterion & { id: number; commit_hash: string | null; updated_at: string | null };

export interface Refresh {
  outcome: "updated" | "unchanged" | "kept";
  /** What of the source's change was not taken, and why. */
  reason?: string;
}

/** Columns that make sense only together, each group under its name. Any other column stands alone. */
const COLUMN_GROUPS: Record<string, string> = {
  closed_reason: "status",
  closed_at: "status",
  started_at: "status",
  is_deferred: "summary",
};

export function createTask(db: Database, task: MappedTask): number {
  const createdAt = task.createdAt ?? task.updatedAt ?? sqlTime();
  const updatedAt = task.updatedAt ?? createdAt;
  const id = db.insert("tasks", { ...task.values, created_at: createdAt, updated_at: updatedAt });
  for (const criterion of task.criteria) addCriterion(db, id, criterion, updatedAt);
  for (const note of task.notes) addNote(db, id, note, updatedAt);
  return id;
}

/** Brings a task up to date with its record. Nothing that was changed here since the last import is overwritten. */
export function refreshTask(db: Database, { taskId, record }: Remembered, task: MappedTask): Refresh {
  const { format, taken: _taken, ...earlier } = record;
  if (isSame(earlier, task)) return { outcome: "unchanged" };
  if (isOlderVersion(task, earlier)) return { outcome: "kept", reason: "a later version of it was imported before" };
  if (db.get("SELECT 1 FROM task_sessions WHERE task_id = ? AND ended_at IS NULL", taskId)) {
    return { outcome: "kept", reason: "it is being worked on here" };
  }
  const here = db.get<TaskValues>("SELECT * FROM tasks WHERE id = ?", taskId) ?? {};
  const criteria = db.all<StoredCriterion>("SELECT * FROM acceptance_criteria WHERE task_id = ? ORDER BY id", taskId);
  // A record that tusk 1.0 read differs even when the source is the same, so its times decide nothing.
  if (format !== undefined && isNewerHere(here, criteria, earlier, task)) {
    return { outcome: "kept", reason: "it is newer here" };
  }

  const time = task.updatedAt ?? sqlTime();
  const { changes, conflicts } = mergeValues(here, earlier.values, task.values);
  const updatedAt = [time, String(here.updated_at ?? "")].sort().at(-1);
  whileReopening(db, () => db.update("tasks", taskId, { ...changes, updated_at: updatedAt }));
  mergeCriteria(db, taskId, criteria, earlier.criteria, task.criteria, time);
  const knownNotes = new Set(earlier.notes.map((note) => JSON.stringify(note)));
  for (const note of task.notes) {
    if (!knownNotes.has(JSON.stringify(note))) addNote(db, taskId, note, time);
  }
  if (conflicts.length === 0) return { outcome: "updated" };
  return { outcome: "updated", reason: `both sides changed its ${conflicts.join(" and ")}; the rest was updated` };
}

export function isOlderVersion(task: MappedTask, earlier: MappedTask): boolean {
  return task.updatedAt !== null && earlier.updatedAt !== null && task.updatedAt < earlier.updatedAt;
}

function isNewerHere(here: TaskValues, criteria: StoredCriterion[], earlier: MappedTask, task: MappedTask): boolean {
  const isEdited = Object.entries(earlier.values).some(([column, value]) => here[column] !== value) ||
    !isSame(criteria.map(comparedValues).sort(), earlier.criteria.map(comparedValues).sort());
  if (!isEdited) return false;
  const { updatedAt } = task;
  return updatedAt === null || [here, ...criteria].some((row) => String(row.updated_at ?? "") >= updatedAt);
}

function mergeValues(
  here: TaskValues,
  earlier: TaskValues,
  incoming: TaskValues,
): { changes: TaskValues; conflicts: string[] } {
  const changes: TaskValues = {};
  const conflicts: string[] = [];
  for (const [name, columns] of Map.groupBy(Object.keys(incoming), (column) => COLUMN_GROUPS[column] ?? column)) {
    const agree = (one: TaskValues, other: TaskValues): boolean => columns.every((key) => one[key] === other[key]);
    if (agree(incoming, earlier) || agree(incoming, here)) continue;
    if (!agree(here, earlier)) conflicts.push(name);
    else for (const column of columns) changes[column] = incoming[column] ?? null;
  }
  return { changes, conflicts };
}

function mergeCriteria(
  db: Database,
  taskId: number,
  here: StoredCriterion[],
  earlier: MappedCriterion[],
  incoming: MappedCriterion[],
  time: string,
): void {
  const [stored, before, after] = [byText(here), byText(earlier), byText(incoming)];
  for (const [key, old] of before) {
    const row = stored.get(key);
    const next = after.get(key);
    if (!row || row.commit_hash !== null || comparedValues(row) !== comparedValues(old)) continue;
    if (!next) db.run("DELETE FROM acceptance_criteria WHERE id = ?", row.id);
    else if (comparedValues(next) !== comparedValues(old)) {
      db.update("acceptance_criteria", row.id, criterionColumns(next, time));
    }
  }
  for (const [key, criterion] of after) {
    if (!before.has(key) && !stored.has(key)) addCriterion(db, taskId, criterion, time);
  }
}

/** Criteria have no ids in the source, so each goes by its text and by how many before it have the same. */
function byText<Criterion extends MappedCriterion>(criteria: readonly Criterion[]): Map<string, Criterion> {
  const keyed = new Map<string, Criterion>();
  for (const [text, namesakes] of Map.groupBy(criteria, ({ criterion }) => foldUnicode(criterion))) {
    namesakes.forEach((criterion, index) => keyed.set(`${index} ${text}`, criterion));
  }
  return keyed;
}

function comparedValues(
  { criterion, is_completed, criterion_type, verification_spec, deferred_reason = null }: MappedCriterion,
): string {
  return JSON.stringify([criterion, is_completed, criterion_type, verification_spec, deferred_reason]);
}

function criterionColumns(criterion: MappedCriterion, time: string): TaskValues {
  return {
    ...criterion,
    is_deferred: Number(Boolean(criterion.deferred_reason)),
    deferred_reason: criterion.deferred_reason ?? null,
    is_untrusted: Number(criterion.verification_spec !== null),
    completed_at: criterion.is_completed ? time : null,
    updated_at: time,
  };
}

function addCriterion(db: Database, taskId: number, criterion: MappedCriterion, time: string): void {
  db.insert("acceptance_criteria", { task_id: taskId, ...criterionColumns(criterion, time), created_at: time });
}

function addNote(db: Database, taskId: number, { note, created_at }: MappedNote, time: string): void {
  db.insert("task_progress", { task_id: taskId, note, created_at: created_at ?? time });
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
