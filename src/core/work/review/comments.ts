import { sqlTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { configuredValue } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import type { TableRow } from "../../store/tables/tables.ts";
import { requireTask } from "../../tasks/task.ts";
import { requireReview, textOrNull } from "./reviews.ts";

export const RESOLUTIONS = ["fixed", "deferred", "dismissed"] as const;

export type Resolution = typeof RESOLUTIONS[number];

/** Whether a finding is the work's fault, or that of the task as it was written. */
export const SPEC_GAP_TYPES = [
  "implementation_failure",
  "ambiguous_spec",
  "missing_criterion",
  "missing_verification",
  "design_discovery",
] as const;

export type SpecGapType = typeof SPEC_GAP_TYPES[number];

/** A finding as a reviewer gives it. */
export interface Finding {
  comment: string;
  category?: string;
  severity?: string;
  file?: string;
  line_start?: number;
  line_end?: number;
}

/** A row of `review_comments`. It is open while `resolution` is null. */
export interface Comment extends Omit<TableRow<"review_comments">, "created_at" | "updated_at"> {
  resolution: Resolution | null;
}

export type FindingColumns = Omit<
  Comment,
  "id" | "review_id" | "resolution" | "resolution_note" | "deferred_task_id" | "spec_gap_type"
>;

const SELECT_COMMENTS = `
  SELECT id, review_id, file_path, line_start, line_end, category, severity, comment, resolution, resolution_note,
    deferred_task_id, spec_gap_type
  FROM review_comments`;

export function commentsOn(db: Database, reviewId: number): Comment[] {
  return db.all<Comment>(`${SELECT_COMMENTS} WHERE review_id = ? ORDER BY id`, reviewId);
}

/** The comments of all the task's reviews, superseded ones included. */
export function commentsOnTask(db: Database, taskId: number): Comment[] {
  const reviews = "SELECT id FROM code_reviews WHERE task_id = ?";
  return db.all<Comment>(`${SELECT_COMMENTS} WHERE review_id IN (${reviews}) ORDER BY id`, taskId);
}

export function requireComment(db: Database, id: number): Comment {
  const comment = db.get<Comment>(`${SELECT_COMMENTS} WHERE id = ?`, id);
  if (comment) return comment;
  const hint = phrase`See a task's comments with: ${tusk("review list", "TASK")}`;
  throw new TuskError("not_found", `Review comment ${id} not found.`, { hint });
}

/** A config with no list of categories stores them as typed, so letter case is ignored here. */
export function hasCategory(comment: Comment, category: "must_fix" | "suggest" | "defer"): boolean {
  return comment.category?.toLowerCase() === category;
}

/** A finding as it is stored. Refuses one with no text, a value the config does not allow, or lines out of order. */
export function checkedFinding(config: ConfigFile, finding: Finding): FindingColumns {
  const { line_start = null, line_end = null } = finding;
  if (line_start !== null && line_end !== null && line_end < line_start) {
    const message = `The last line, ${line_end}, comes before the first, ${line_start}.`;
    throw new TuskError("invalid", message, { hint: "Swap the two lines, or leave out the last." });
  }
  const [category, severity] = [finding.category?.trim(), finding.severity?.trim()];
  return {
    comment: requireText(finding.comment, "comment"),
    category: category ? configuredValue(config, "review_categories", category) : null,
    severity: severity ? configuredValue(config, "review_severities", severity) : null,
    file_path: textOrNull(finding.file) ?? null,
    line_start,
    line_end,
  };
}

export function addComment(
  { db, config, report }: Project,
  reviewId: number,
  finding: Finding & { specGapType?: SpecGapType },
): Comment {
  return db.write(() => {
    const review = requireReview(db, reviewId);
    const id = db.insert("review_comments", {
      review_id: reviewId,
      ...checkedFinding(config, finding),
      spec_gap_type: finding.specGapType,
    });
    if (review.status === "superseded") {
      report.warn(`Review ${reviewId} is superseded, so this comment does not count towards the verdict.`);
    }
    return requireComment(db, id);
  });
}

/** Sets or changes a resolution. Repeating one keeps its note and task; changing it drops them. */
export function resolveComment(
  db: Database,
  id: number,
  resolution: Resolution,
  { note, deferredTaskId, specGapType }: { note?: string; deferredTaskId?: number; specGapType?: SpecGapType } = {},
): Comment {
  if (deferredTaskId !== undefined && resolution !== "deferred") {
    const hint = phrase`Leave out ${flag("deferred-task-id")}, or resolve the comment as deferred.`;
    throw new TuskError("usage", `A comment that is ${resolution} cannot have a deferred task.`, { hint });
  }
  return db.write(() => {
    const before = requireComment(db, id);
    if (deferredTaskId !== undefined) requireTask(db, deferredTaskId);
    const kept = before.resolution === resolution ? before : { resolution_note: null, deferred_task_id: null };
    db.update("review_comments", id, {
      resolution,
      resolution_note: note === undefined ? kept.resolution_note : textOrNull(note),
      deferred_task_id: deferredTaskId ?? kept.deferred_task_id,
      spec_gap_type: specGapType,
      updated_at: sqlTime(),
    });
    return requireComment(db, id);
  });
}
