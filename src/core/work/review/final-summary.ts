import type { Database } from "../../../platform/sqlite.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { type Comment, commentsOnTask, hasCategory, type Resolution } from "./comments.ts";
import { reviewSummary, type Verdict, verdictOn } from "./standing.ts";

export interface FinalSummary extends Verdict {
  task_id: number;
  task_summary: string;
  review_pass: number;
  must_fix: { found: number; fixed: number };
  suggest: { found: number; fixed: number; dismissed: number };
  defer: { found: number; created: number; skipped: number };
}

/** What became of the findings of every review of this review's task, superseded ones included. */
export function finalSummary(db: Database, reviewId: number): FinalSummary {
  return db.read(() => {
    const { task_id, task_summary, review_pass } = reviewSummary(db, reviewId);
    const comments = commentsOnTask(db, task_id);
    const mustFix = comments.filter((comment) => hasCategory(comment, "must_fix"));
    const suggest = comments.filter((comment) => hasCategory(comment, "suggest"));
    const defer = comments.filter((comment) => hasCategory(comment, "defer"));
    const deferred = resolvedAs("deferred", defer);
    const created = deferred.filter((comment) => comment.deferred_task_id !== null).length;
    return {
      task_id,
      task_summary,
      review_pass,
      must_fix: { found: mustFix.length, fixed: resolvedAs("fixed", mustFix).length },
      suggest: {
        found: suggest.length,
        fixed: resolvedAs("fixed", suggest).length,
        dismissed: resolvedAs("dismissed", suggest).length,
      },
      defer: { found: defer.length, created, skipped: deferred.length - created },
      ...verdictOn(db, task_id),
    };
  });
}

function resolvedAs(resolution: Resolution, comments: readonly Comment[]): Comment[] {
  return comments.filter((comment) => comment.resolution === resolution);
}

export function describeFinalSummary(summary: FinalSummary): string {
  const { task_id, task_summary, review_pass, must_fix, suggest, defer, verdict } = summary;
  return [
    `Review complete for Task ${task_id}: ${oneLine(task_summary)}`,
    "═".repeat(50),
    `Pass:      ${review_pass}`,
    "",
    `must_fix:  ${must_fix.found} found, ${must_fix.fixed} fixed`,
    `suggest:   ${suggest.found} found, ${suggest.fixed} fixed, ${suggest.dismissed} dismissed`,
    `defer:     ${defer.found} found, ${defer.created} tasks created, ${defer.skipped} skipped (duplicate)`,
    "",
    `Verdict: ${verdict.replace("_", " ")}`,
  ].join("\n");
}
