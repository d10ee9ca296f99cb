import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { isPending, requireReview, type Review } from "./reviews.ts";

/** A timer set for longer than this fires at once. */
const LONGEST_PAUSE_SECONDS = 2_000_000;

export interface WaitOutcome extends Pick<Review, "task_id" | "reviewer" | "status" | "review_pass"> {
  review_id: number;
  timed_out: boolean;
  elapsed_seconds: number;
  polls: number;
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

function requireAboveZero(seconds: number, label: string): void {
  if (seconds > 0) return;
  const hint = "Give a number of seconds, such as 30 or 0.5.";
  throw new TuskError("invalid", `The ${label} must be above 0, not ${seconds}.`, { hint });
}
