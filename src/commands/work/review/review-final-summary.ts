import { type FinalSummary, finalSummary } from "../../../core/work/review/final-summary.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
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
    return { json: summary, text: () => render(summary) };
  },
});

function render({ task_id, task_summary, review_pass, must_fix, suggest, defer, verdict }: FinalSummary): string {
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
