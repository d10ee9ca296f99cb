import { describeFinalSummary, finalSummary } from "../../../core/work/review/final-summary.ts";
import { defineCommand } from "../../command.ts";
import { REVIEW } from "./parameters.ts";

export default defineCommand({
  name: "review-final-summary",
  summary: "Print the closing report of a task's reviews",
  details: "The counts cover every review of the task, superseded ones too. With --json: {task_id, task_summary, " +
    "review_pass, must_fix, suggest, defer, verdict, open_must_fix}. Exits 2 for an unknown review.",
  args: { review: REVIEW },
  example: "tusk review-final-summary 12",
  writes: false,
  output: "text",
  async run({ review }, context) {
    const summary = finalSummary((await context.project()).db, review);
    return { json: summary, text: () => describeFinalSummary(summary) };
  },
});
