import { sqlTime } from "../../../platform/clock.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { ConfigFile } from "../../config/schema.ts";
import type { Project } from "../../store/project.ts";
import { requireTask } from "../../tasks/task.ts";
import { isPending, liveReviews, textOrNull } from "./reviews.ts";

export interface Reviewer {
  /** Null when the review is unassigned. */
  reviewer: string | null;
  description: string | null;
  /** The task domains that this reviewer cares for. Empty means all. */
  domains: string[];
}

export interface StartOptions {
  pass: number;
  reviewer?: string;
  agent?: string;
  diffSummary?: string;
  diffRange?: string;
  /** Leaves out the reviewers whose domains lack the task's, unless that would leave nobody. */
  byDomain?: boolean;
}

export interface StartedReviews {
  task_id: number;
  task_summary: string;
  /** The first of `reviews`. */
  review_id: number | undefined;
  reviews: (Reviewer & { review_id: number })[];
  review_pass: number;
  superseded_review_ids: number[];
}

/** Supersedes the task's pending reviews, and adds a pending one for each reviewer. */
export function startReviews({ db, config }: Project, taskId: number, options: StartOptions): StartedReviews {
  return db.write(() => {
    const task = requireTask(db, taskId);
    if (options.diffSummary !== undefined) requireText(options.diffSummary, "diff summary");

    const superseded = liveReviews(db, taskId).filter(isPending).map(({ id }) => id);
    for (const id of superseded) db.update("code_reviews", id, { status: "superseded", updated_at: sqlTime() });

    const chosen = chooseReviewers(config, options.reviewer?.trim());
    const fitting = chosen.filter(({ domains }) => {
      return !options.byDomain || domains.length === 0 || findChoice(task.domain ?? "", domains) !== undefined;
    });
    const reviews = (fitting.length > 0 ? fitting : chosen.slice(0, 1)).map((reviewer) => {
      const id = db.insert("code_reviews", {
        task_id: taskId,
        reviewer: reviewer.reviewer,
        review_pass: options.pass,
        agent_name: textOrNull(options.agent),
        diff_summary: options.diffSummary,
        diff_range: options.diffRange,
      });
      return { review_id: id, ...reviewer };
    });
    return {
      task_id: taskId,
      task_summary: task.summary,
      review_id: reviews[0]?.review_id,
      reviews,
      review_pass: options.pass,
      superseded_review_ids: superseded,
    };
  });
}

/** The one named, else `review.reviewer`, else each of `review.reviewers`, else one unassigned. */
function chooseReviewers({ review }: ConfigFile, name: string | undefined): Reviewer[] {
  const single = review?.reviewer ? [toReviewer(review.reviewer)] : [];
  const listed = (review?.reviewers ?? []).map(toReviewer);
  if (name) return [[...single, ...listed].find(({ reviewer }) => reviewer === name) ?? toReviewer(name)];
  if (single.length > 0) return single;
  return listed.length > 0 ? listed : [toReviewer("")];
}

function toReviewer(entry: string | { name: string; description?: string; domains?: string[] }): Reviewer {
  if (typeof entry === "string") return toReviewer({ name: entry });
  return { reviewer: entry.name || null, description: entry.description ?? null, domains: entry.domains ?? [] };
}
