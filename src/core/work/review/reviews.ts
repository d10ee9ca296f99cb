import { sqlTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { TableRow } from "../../store/tables/tables.ts";

export type Decision = "approved" | "changes_requested";

/** A row of `code_reviews`. Only older databases hold `in_progress`, which counts as pending. */
export interface Review extends TableRow<"code_reviews"> {
  status: Decision | "pending" | "in_progress" | "superseded";
}

/** What is said along with a decision. An empty text clears the stored one, and an absent one keeps it. */
export interface DecisionDetails {
  note?: string;
  model?: string;
}

export function requireReview(db: Database, id: number): Review {
  const review = db.get<Review>("SELECT * FROM code_reviews WHERE id = ?", id);
  if (review) return review;
  const list = tusk("review list", "TASK");
  const hint = phrase`This takes a review's id, not a task's. See a task's reviews with: ${list}`;
  throw new TuskError("not_found", `Review ${id} not found.`, { hint });
}

/** The task's reviews that are not superseded, oldest first. */
export function liveReviews(db: Database, taskId: number): Review[] {
  return db.all<Review>(
    "SELECT * FROM code_reviews WHERE task_id = ? AND status IS NOT 'superseded' ORDER BY id",
    taskId,
  );
}

export function isPending({ status }: Review): boolean {
  return status !== "approved" && status !== "changes_requested" && status !== "superseded";
}

/** Records a decision. A superseded review is refused: its reviewer read a diff that is no longer under review. */
export function decideReview(db: Database, id: number, decision: Decision, details: DecisionDetails): Review {
  return db.write(() => {
    const review = requireReview(db, id);
    if (review.status === "superseded") {
      const hint = phrase`A newer review took its place. See it with: ${tusk("review list", review.task_id)}`;
      throw new TuskError("refused", `Review ${id} is superseded and takes no decision.`, { hint });
    }
    const [note, model] = [textOrNull(details.note), textOrNull(details.model)];
    db.update("code_reviews", id, { status: decision, note, model, updated_at: sqlTime() });
    return requireReview(db, id);
  });
}

/** The column value for an optional text: null for a blank one, and undefined, which changes nothing, for none. */
export function textOrNull(text: string | undefined): string | null | undefined {
  return text?.trim() === "" ? null : text;
}
