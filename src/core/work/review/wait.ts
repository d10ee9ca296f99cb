import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { plural } from "../../../platform/text/text.ts";
import { commentsOn } from "./comments.ts";
import { isPending, requireReview, type Review } from "./reviews.ts";

/** A timer set for longer than this fires at once. */
const LONGEST_PAUSE_SECONDS = 2_000_000;
const SMALL_DIFF_LINES = 200;

export interface WaitOutcome extends Pick<Review, "task_id" | "reviewer" | "status" | "review_pass"> {
  review_id: number;
  timed_out: boolean;
  elapsed_seconds: number;
  polls: number;
}

export interface WaitAdvice {
  comment_count: number;
  permissions_verified: boolean;
  progress_state: "verdict_posted" | "comments_without_verdict" | "no_review_output";
  recommended_action: "continue" | "wait_until_hard_cap" | "stop_agent_and_review_inline" | "inspect_agent_state";
  /** Null unless it timed out. */
  diagnostic: string | null;
}

/** Looks at once, then every `interval` seconds and a last time at `timeout`, until the review is no longer pending. */
export async function waitForReview(
  db: Database,
  id: number,
  { interval, timeout }: { interval: number; timeout: number },
): Promise<WaitOutcome> {
  requireAboveZero(interval, "interval");
  requireAboveZero(timeout, "timeout");
  const started = performance.now();
  for (let polls = 1;; polls++) {
    const review = requireReview(db, id);
    const elapsed = (performance.now() - started) / 1000;
    if (!isPending(review) || elapsed >= timeout) {
      const { task_id, reviewer, status, review_pass } = review;
      const timing = { timed_out: isPending(review), elapsed_seconds: Number(elapsed.toFixed(2)), polls };
      return { review_id: id, task_id, reviewer, status, review_pass, ...timing };
    }
    const pause = Math.min(interval, timeout - elapsed, LONGEST_PAUSE_SECONDS);
    await new Promise((resume) => setTimeout(resume, Math.ceil(pause * 1000)));
  }
}

/** The seconds to add to the usual wait: a minute for each thousand lines begun, unless the diff is small. */
export function extraWait(meaningfulLines: number): number {
  return meaningfulLines > SMALL_DIFF_LINES ? 60 * Math.ceil(meaningfulLines / 1000) : 0;
}

/** `permissionsVerified`: the caller knows that the reviewer may run tusk, so its silence is not for want of that. */
export function adviceAfterWait(db: Database, outcome: WaitOutcome, permissionsVerified: boolean): WaitAdvice {
  const count = commentsOn(db, outcome.review_id).length;
  const known = { comment_count: count, permissions_verified: permissionsVerified };
  if (!outcome.timed_out) {
    return { ...known, progress_state: "verdict_posted", recommended_action: "continue", diagnostic: null };
  }
  if (count > 0) {
    const diagnostic = `The reviewer has posted ${plural(count, "finding")} but no decision, and may still be at work.`;
    return {
      ...known,
      progress_state: "comments_without_verdict",
      recommended_action: "wait_until_hard_cap",
      diagnostic,
    };
  }
  return {
    ...known,
    progress_state: "no_review_output",
    recommended_action: permissionsVerified ? "stop_agent_and_review_inline" : "inspect_agent_state",
    diagnostic: `The reviewer has posted nothing, ${
      permissionsVerified ? "though it may run tusk" : "and may lack the permission to run tusk"
    }.`,
  };
}

function requireAboveZero(seconds: number, label: string): void {
  if (seconds > 0) return;
  const hint = "Give a number of seconds, such as 30 or 0.5.";
  throw new TuskError("invalid", `The ${label} must be above 0, not ${seconds}.`, { hint });
}
