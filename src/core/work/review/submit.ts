import type { Database } from "../../../platform/sqlite.ts";
import { commentsOn, type FindingColumns } from "./comments.ts";
import { decideReview, type Decision, type DecisionDetails } from "./reviews.ts";

export interface Submission extends DecisionDetails {
  decision: Decision;
  findings: FindingColumns[];
}

export interface Submitted {
  review_id: number;
  task_id: number;
  status: Decision;
  /** One for each finding sent, in order, whether it was added now or before. */
  comment_ids: number[];
  added: number;
}

/** Stores the findings and the decision, all or none. A finding that the review already has is left as it is. */
export function submitReview(db: Database, reviewId: number, submission: Submission): Submitted {
  return db.write(() => {
    const { task_id } = decideReview(db, reviewId, submission.decision, submission);
    const known = new Map(commentsOn(db, reviewId).map((comment) => [identityOf(comment), comment.id]));
    const knownBefore = known.size;
    const commentIds = submission.findings.map((finding) => {
      const identity = identityOf(finding);
      const id = known.get(identity) ?? db.insert("review_comments", { review_id: reviewId, ...finding });
      known.set(identity, id);
      return id;
    });
    return {
      review_id: reviewId,
      task_id,
      status: submission.decision,
      comment_ids: commentIds,
      added: known.size - knownBefore,
    };
  });
}

function identityOf({ comment, category, file_path, line_start, line_end }: FindingColumns): string {
  return JSON.stringify([comment.trim(), category, file_path, line_start, line_end]);
}
