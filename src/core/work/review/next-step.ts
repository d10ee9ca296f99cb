import type { Project } from "../../store/project.ts";
import { type Comment, type Finding, type Resolution } from "./comments.ts";
import { describeFinalSummary, finalSummary } from "./final-summary.ts";
import { countFixedMustFix, maxPasses, taskReviews, type Verdict, verdictOn } from "./standing.ts";

/** A comment, in the keys that `review submit` takes and without the empty ones. */
export type BriefFinding = Finding & { id: number; resolution?: Resolution };

/** Where a task's review stands, and what whoever runs it should do now. */
export interface NextStep extends Verdict {
  next: "decide" | "settle" | "review_again" | "done";
  open_findings: BriefFinding[];
  /** With `review_again`. */
  next_pass?: number;
  /** With `done`: the closing report, and whether the last pass allowed needed fixes that nobody has reviewed. */
  report?: string;
  unreviewed_fixes?: true;
}

export function nextStep({ db, config }: Project, taskId: number): NextStep {
  return db.read(() => {
    const { status, reviews } = taskReviews(db, taskId);
    const open = reviews.flatMap(({ comments }) => comments).filter(({ resolution }) => resolution === null);
    const standing = { ...verdictOn(db, taskId), open_findings: open.map(briefFinding) };
    const last = reviews.at(-1);
    if (status === "pending" || !last) return { ...standing, next: "decide" };
    if (open.length > 0) return { ...standing, next: "settle" };

    const pass = last.review_pass ?? 1;
    const hasFixes = countFixedMustFix(reviews) > 0;
    if (hasFixes && pass < maxPasses(config)) return { ...standing, next: "review_again", next_pass: pass + 1 };
    const report = describeFinalSummary(finalSummary(db, last.review_id));
    return { ...standing, next: "done", report, ...hasFixes && { unreviewed_fixes: true } };
  });
}

export function briefFinding(comment: Comment): BriefFinding {
  return {
    id: comment.id,
    category: comment.category ?? undefined,
    severity: comment.severity ?? undefined,
    file: comment.file_path ?? undefined,
    line_start: comment.line_start ?? undefined,
    line_end: comment.line_end ?? undefined,
    comment: comment.comment,
    resolution: comment.resolution ?? undefined,
  };
}
