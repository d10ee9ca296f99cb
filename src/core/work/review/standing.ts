import type { Database } from "../../../platform/sqlite.ts";
import { DEFAULT_CONFIG } from "../../config/defaults.ts";
import type { ConfigFile } from "../../config/schema.ts";
import type { Project } from "../../store/project.ts";
import { requireTask } from "../../tasks/task.ts";
import { type Comment, commentsOn, hasCategory, type Resolution } from "./comments.ts";
import { type Decision, isPending, liveReviews, requireReview, type Review } from "./reviews.ts";

export interface ReviewReport extends
  Pick<
    Review,
    "reviewer" | "status" | "review_pass" | "diff_range" | "model" | "note" | "created_at" | "updated_at"
  > {
  review_id: number;
  comment_counts: Record<Resolution | "total" | "open", number>;
  comments: Comment[];
}

interface OfTask {
  task_id: number;
  task_summary: string;
}

export interface TaskReviews extends OfTask {
  /** Null when the task has no review. */
  status: Decision | "pending" | null;
  reviews: ReviewReport[];
}

export interface Verdict {
  verdict: "APPROVED" | "CHANGES_REMAINING" | "PENDING";
  open_must_fix: number;
}

export interface PassStatus {
  current_pass: number;
  max_passes: number;
  can_retry: boolean;
  open_must_fix: number;
  /** Those of the newest pass, whose fixes nobody has reviewed. */
  fixed_must_fix: number;
}

/** The task's live reviews with their comments, and what they come to together. */
export function taskReviews(db: Database, taskId: number): TaskReviews {
  return db.read(() => {
    const { summary } = requireTask(db, taskId);
    const live = liveReviews(db, taskId);
    const reviews = live.map((review) => reportOn(db, review));
    return { task_id: taskId, task_summary: summary, status: overallStatus(live), reviews };
  });
}

/** One review, live or not, with its comments. */
export function reviewSummary(db: Database, reviewId: number): OfTask & ReviewReport {
  return db.read(() => {
    const review = requireReview(db, reviewId);
    const { id, summary } = requireTask(db, review.task_id);
    return { task_id: id, task_summary: summary, ...reportOn(db, review) };
  });
}

/** Open must_fix comments on live reviews count first. Without any, a review that nobody has decided is no approval. */
export function verdictOn(db: Database, taskId: number): Verdict {
  const { status, reviews } = taskReviews(db, taskId);
  const count = countOpenMustFix(reviews);
  return {
    verdict: count > 0 ? "CHANGES_REMAINING" : status === "pending" ? "PENDING" : "APPROVED",
    open_must_fix: count,
  };
}

export function passStatus({ db, config }: Project, taskId: number): PassStatus {
  const { reviews } = taskReviews(db, taskId);
  const current = reviews.at(-1)?.review_pass ?? 0;
  const limit = maxPasses(config);
  const open = countOpenMustFix(reviews);
  const fixed = countFixedMustFix(reviews);
  return {
    current_pass: current,
    max_passes: limit,
    can_retry: current < limit && open + fixed > 0,
    open_must_fix: open,
    fixed_must_fix: fixed,
  };
}

export function maxPasses(config: ConfigFile): number {
  return config.review?.max_passes ?? DEFAULT_CONFIG.review.max_passes;
}

export function countOpenMustFix(reviews: readonly ReviewReport[]): number {
  const open = reviews.flatMap(({ comments }) => comments).filter(({ resolution }) => resolution === null);
  return open.filter((comment) => hasCategory(comment, "must_fix")).length;
}

/** In the newest pass alone. */
export function countFixedMustFix(reviews: readonly ReviewReport[]): number {
  const fixed = lastPass(reviews).flatMap(({ comments }) => comments).filter(({ resolution }) =>
    resolution === "fixed"
  );
  return fixed.filter((comment) => hasCategory(comment, "must_fix")).length;
}

/** Each reviewer's newest review, if it is of the newest pass. */
function lastPass(reviews: readonly ReviewReport[]): ReviewReport[] {
  const ofPass = reviews.filter(({ review_pass }) => review_pass === reviews.at(-1)?.review_pass);
  return [...new Map(ofPass.map((review) => [review.reviewer, review])).values()];
}

/** Each reviewer speaks through their newest review. */
function overallStatus(oldestFirst: readonly Review[]): TaskReviews["status"] {
  const newest = [...new Map(oldestFirst.map((review) => [review.reviewer, review])).values()];
  if (newest.length === 0) return null;
  if (newest.some(isPending)) return "pending";
  return newest.some(({ status }) => status === "changes_requested") ? "changes_requested" : "approved";
}

function reportOn(db: Database, review: Review): ReviewReport {
  const comments = commentsOn(db, review.id);
  const count = (wanted: Resolution | null): number => comments.filter((each) => each.resolution === wanted).length;
  return {
    review_id: review.id,
    reviewer: review.reviewer,
    status: review.status,
    review_pass: review.review_pass,
    diff_range: review.diff_range,
    model: review.model,
    note: review.note,
    created_at: review.created_at,
    updated_at: review.updated_at,
    comment_counts: {
      total: comments.length,
      open: count(null),
      fixed: count("fixed"),
      deferred: count("deferred"),
      dismissed: count("dismissed"),
    },
    comments,
  };
}
