import { sqlTime } from "../../../platform/clock.ts";
import type { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { linkedBy, type LinkRequest, linkTasks, type SkippedLink, type SourceLinks } from "./link.ts";
import { allowedSpelling, describeHold, type MappedRecord, storable } from "./map-to-config.ts";
import { findLineage, type Remembered, type StoredRecord } from "./match.ts";
import { mergeComments, mergeHolds, mergeLabels, removeCommentNotes } from "./save-attachments.ts";
import { createTask, isOlderVersion, type Refresh, refreshTask } from "./save-task.ts";

export interface ImportedTask {
  source_id: string;
  task_id: number;
  outcome: "created" | Refresh["outcome"];
  reason?: string;
}

/** What storing a backlog did, in the report's terms. */
export interface Stored {
  dependencies_added: number;
  dependencies_removed: number;
  parents_changed: number;
  labels_added: number;
  labels_removed: number;
  comments_added: number;
  holds_released: number;
  /** The external blockers that were added. */
  held: { source_id: string; task_id: number; reason: string }[];
  skipped_dependencies: SkippedLink[];
  warnings: string[];
  tasks: ImportedTask[];
}

/** Where a backlog came from: its name on the command line, its name in prose, and its path. */
export interface Source {
  source: string;
  title: string;
  origin: string;
}

interface Entry extends LinkRequest {
  record: MappedRecord;
  earlier: Remembered | undefined;
  imported: ImportedTask;
}

/** Creates or updates each record's task, links them, and remembers what was taken for the next import. */
export function storeTasks({ db, config }: Project, from: Source, records: readonly MappedRecord[]): Stored {
  const { backlog, matches, taskIds } = findLineage(db, from.source, from.origin, records);
  const all = records.map((record) => saveFields(db, record, matches.get(record.task.sourceId)));
  for (const { sourceId, taskId } of all) taskIds.set(sourceId, taskId);
  const entries = all.filter(({ earlier, record }) => !earlier || !isOlderVersion(record.task, earlier.record));

  const links = linkTasks(db, entries, taskIds);
  const stored: Stored = {
    dependencies_added: links.added,
    dependencies_removed: links.removed,
    parents_changed: links.moved.size,
    labels_added: 0,
    labels_removed: 0,
    comments_added: 0,
    holds_released: 0,
    held: [],
    skipped_dependencies: links.skipped,
    warnings: entries.filter(({ sourceId }) => links.skippedParents.has(sourceId))
      .map(({ sourceId, parent }) => `The parent of ${sourceId}, ${parent}, ${links.skippedParents.get(sourceId)}.`),
    tasks: all.map(({ imported }) => imported),
  };
  const linkedOf = linkedBy(links);
  const absent = Map.groupBy(links.skipped.filter((link) => link.kind === "absent"), (link) => link.source_id);
  const blockerType = allowedSpelling(config, "blocker_types", "external");

  for (const entry of entries) {
    const { taskId, sourceId, record, earlier, imported } = entry;
    const { task } = record;
    const taken = earlier?.record.taken;
    const labels = mergeLabels(db, taskId, taken?.labels ?? [], record.labels);
    const comments = mergeComments(db, taskId, record.comments, task.updatedAt ?? task.createdAt ?? sqlTime());
    if (earlier && earlier.record.format === undefined) removeCommentNotes(db, taskId, earlier.record.notes);
    const waits = (absent.get(sourceId) ?? []).map((link) => `it waits for ${link.depends_on}, which was not imported`);
    const reasons = record.isClosed ? [] : [...new Set([...record.holds, ...waits])];
    const wanted = { holds: reasons.map((reason) => describeHold(from.title, reason)), values: task.values };
    const holds = mergeHolds(db, taskId, taken?.holds ?? [], wanted, blockerType);

    stored.labels_added += labels.added;
    stored.labels_removed += labels.removed;
    stored.comments_added += comments;
    stored.holds_released += holds.released;
    for (const reason of holds.added) stored.held.push({ source_id: sourceId, task_id: taskId, reason });
    const changes = labels.added + labels.removed + comments + holds.added.length + holds.released;
    if (imported.outcome === "unchanged" && (changes > 0 || links.moved.has(taskId))) imported.outcome = "updated";
    remember(db, from, backlog, entry, linkedOf(entry), holds.taken);
  }
  return stored;
}

function saveFields(db: Database, record: MappedRecord, earlier: Remembered | undefined): Entry {
  const { sourceId, dependsOn } = record.task;
  const taskId = earlier?.taskId ?? createTask(db, record.task);
  const result = earlier ? refreshTask(db, earlier, record.task) : { outcome: "created" as const };
  const linked = { dependsOn: earlier?.linked ?? [], parent: earlier?.record.taken?.parent ?? null };
  const imported = { source_id: sourceId, task_id: taskId, ...result };
  return { taskId, sourceId, dependsOn, parent: record.parent, linked, record, earlier, imported };
}

function remember(
  db: Database,
  { source, origin }: Source,
  backlog: number,
  { taskId, record, earlier, imported }: Entry,
  linked: SourceLinks,
  holds: string[],
): void {
  const fields = earlier && imported.outcome === "kept" ? earlier.record : { ...record.task, format: 2 as const };
  const stored: StoredRecord = { ...fields, taken: { parent: linked.parent, labels: record.labels, holds } };
  db.run(
    `INSERT INTO imported_tasks (task_id, source, backlog, origin, source_id, record, linked)
     VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)
     ON CONFLICT (task_id) DO UPDATE SET origin = ?4, source_id = ?5, record = ?6, linked = ?7
     WHERE (origin, record, linked) <> (?4, ?6, ?7)`,
    ...[taskId, source, backlog, origin, storable(stored.sourceId)],
    ...[JSON.stringify(stored), JSON.stringify(linked.dependsOn)],
  );
}
