import { passStatus, reviewSummary, taskReviews, verdictOn } from "../../../core/work/review/standing.ts";
import { defineCommand } from "../../command.ts";
import { REVIEW, TASK } from "./parameters.ts";
import { renderList, renderSummary } from "./render.ts";

export const list = defineCommand({
  name: "review list",
  summary: "List a task's reviews with their findings",
  details: "Superseded reviews are left out. With --json: what review status prints, and in each review comments: " +
    "[{id, review_id, file_path, line_start, line_end, category, severity, comment, resolution, resolution_note, " +
    "deferred_task_id, spec_gap_type}]. Exits 2 for an unknown task.",
  args: { task: TASK },
  example: "tusk review list 42 --json",
  writes: false,
  output: "text",
  async run({ task }, context) {
    const reviews = taskReviews((await context.project()).db, task);
    return {
      json: reviews,
      pythonJson: () => [reviews.reviews.map(({ review_id: id, ...review }) => ({ id, ...review }))],
      text: () => renderList(reviews),
    };
  },
});

export const summary = defineCommand({
  name: "review summary",
  summary: "Show one review, with its open findings first",
  details: "With --json: the review as in review list, with task_id and task_summary. Exits 2 for an unknown review.",
  args: { review: REVIEW },
  example: "tusk review summary 12",
  writes: false,
  output: "text",
  async run({ review }, context) {
    const report = reviewSummary((await context.project()).db, review);
    return { json: report, text: () => renderSummary(report) };
  },
});

export const status = defineCommand({
  name: "review status",
  summary: "Say where a task's reviews stand",
  details: "Prints {task_id, task_summary, status, reviews: [{review_id, reviewer, status, review_pass, diff_range, " +
    "model, note, created_at, updated_at, comment_counts: {total, open, fixed, deferred, dismissed}}]}. The " +
    "top-level status comes from each reviewer's newest review: pending if any is, else changes_requested if any " +
    "is, else approved. It is null with no review. Exits 2 for an unknown task.",
  args: { task: TASK },
  example: "tusk review status 42",
  writes: false,
  output: "json",
  async run({ task }, context) {
    const { reviews, ...overall } = taskReviews((await context.project()).db, task);
    return { json: { ...overall, reviews: reviews.map(({ comments: _, ...review }) => review) } };
  },
});

export const verdict = defineCommand({
  name: "review verdict",
  aliases: ["review-verdict"],
  summary: "Say whether any must_fix finding is still open",
  details: "Prints {verdict, open_must_fix}. The verdict is CHANGES_REMAINING when one is, else PENDING while a " +
    "review is undecided, else APPROVED, even with no review. Exits 0 with any, and 2 for an unknown task.",
  args: { task: TASK },
  example: "tusk review verdict 42",
  writes: false,
  output: "json",
  run: async ({ task }, context) => ({ json: verdictOn((await context.project()).db, task) }),
});

export const passes = defineCommand({
  name: "review pass-status",
  aliases: ["review-pass-status"],
  summary: "Say which review pass a task is on",
  details: "Prints {current_pass, max_passes, can_retry, open_must_fix, fixed_must_fix}. current_pass is 0 with no " +
    "review. can_retry is true while a pass is left, and a must_fix finding is open or one of this pass was fixed. " +
    "Exits 2 for an unknown task.",
  args: { task: TASK },
  example: "tusk review pass-status 42",
  writes: false,
  output: "json",
  run: async ({ task }, context) => ({ json: passStatus(await context.project(), task) }),
});
