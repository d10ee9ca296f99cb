export const TASK = { type: "id", help: "The task" } as const;
export const REVIEW = { type: "id", help: "The review's own id" } as const;
export const COMMENT = { type: "id", help: "The comment's own id" } as const;

export const NEXT_STEP = "verdict, open_must_fix, open_findings and next, which is decide (a review is pending), " +
  "settle (findings are open), review_again (with next_pass) or done (with report, and unreviewed_fixes if the last " +
  "pass needed any)";
