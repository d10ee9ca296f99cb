// Labels, comments and holds. Each is merged alone, so they arrive even when a task's own fields stay as they are here.
import { sqlTime } from "../../../platform/clock.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { addComment, commentsOf } from "../../tasks/comments.ts";
import { addLabels, labelKey, removeLabels } from "../../tasks/labels.ts";
import { openSessionOf } from "../../tasks/sessions.ts";
import { requireTask } from "../../tasks/task.ts";
import type { MappedComment, MappedNote, MappedTask } from "./map-to-config.ts";

export interface HoldChanges {
  added: string[];
  released: number;
  /** The holds to remember as taken. */
  taken: string[];
}

/** Adds the labels that are new in the source and removes those that it dropped. Returns how many of each. */
export function mergeLabels(
  db: Database,
  taskId: number,
  earlier: readonly string[],
  incoming: readonly string[],
): { added: number; removed: number } {
  const without = (labels: readonly string[], others: readonly string[]): string[] => {
    const keys = new Set(others.map(labelKey));
    return labels.filter((label) => !keys.has(labelKey(label)));
  };
  const [added, dropped] = [without(incoming, earlier), without(earlier, incoming)];
  return {
    added: added.length && addLabels(db, taskId, added).length,
    removed: dropped.length && removeLabels(db, taskId, dropped).length,
  };
}

/** Adds the comments that the task lacks, and returns how many. One with no time gets `time`. */
export function mergeComments(db: Database, taskId: number, incoming: readonly MappedComment[], time: string): number {
  if (incoming.length === 0) return 0;
  const keyOf = ({ author, body }: Pick<MappedComment, "author" | "body">): string => JSON.stringify([author, body]);
  const stored = Map.groupBy(commentsOf(db, taskId), keyOf);
  const missing = incoming.filter((comment) =>
    !stored.get(keyOf(comment))?.some(({ created_at }) => (comment.created_at ?? created_at) === created_at)
  );
  for (const comment of missing) addComment(db, taskId, { ...comment, created_at: comment.created_at ?? time });
  return missing.length;
}

/** tusk 1.0 stored comments as progress notes. Removes each whose text is now in a comment or in the description. */
export function removeCommentNotes(db: Database, taskId: number, notes: readonly MappedNote[]): void {
  for (const { note } of notes) {
    const [, heading, text] = /^(comments?\b[^\n]*):\n(.*)$/is.exec(note) ?? [];
    if (heading === undefined || text === undefined) continue;
    const bodies = commentsOf(db, taskId).map((comment) => comment.body);
    // Backlog.md and ClickUp keep all of a task's comments in one text.
    const holdsSeveral = /^comments/i.test(heading) || text.startsWith("[{");
    const isMoved = text === "[]" || requireTask(db, taskId).description?.startsWith(`${text}\n`) ||
      bodies.some((body) =>
        body === text || (holdsSeveral && (text.includes(body) || text.includes(JSON.stringify(body))))
      );
    if (!isMoved) continue;
    db.run("DELETE FROM task_progress WHERE task_id = ? AND note = ? AND next_steps IS NULL", taskId, note);
  }
}

/**
 * Adds an external blocker for each hold that is new in the source, and resolves those that it lifted. One that was
 * resolved here stays so. A task that is being worked on gets none until later, since it could not be resumed.
 */
export function mergeHolds(
  db: Database,
  taskId: number,
  earlier: readonly string[],
  { holds, values }: Pick<MappedTask, "values"> & { holds: readonly string[] },
  blockerType: string | null,
): HoldChanges {
  if (earlier.length + holds.length === 0) return { added: [], released: 0, taken: [] };
  const isDone = requireTask(db, taskId).status === "Done";
  // The source closed it rather than freed it, and the task stayed open here.
  if (values.status === "Done" && !isDone) return { added: [], released: 0, taken: [...earlier] };

  let released = 0;
  for (const hold of earlier.filter((hold) => !holds.includes(hold))) {
    released += db.run(
      `UPDATE external_blockers SET is_resolved = 1, resolved_at = ?, resolution_note = 'Lifted in the source'
       WHERE task_id = ? AND description = ? AND is_resolved IS NOT 1`,
      ...[sqlTime(), taskId, hold],
    );
  }
  const added = isDone || openSessionOf(db, taskId) ? [] : holds.filter((hold) => !earlier.includes(hold));
  for (const description of added) {
    db.insert("external_blockers", { task_id: taskId, description, blocker_type: blockerType });
  }
  return { added, released, taken: holds.filter((hold) => earlier.includes(hold) || added.includes(hold)) };
}
