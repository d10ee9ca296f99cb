import { reviewDiffRange } from "../../../core/work/review/diff-range.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "review-diff-range",
  summary: "Work out which git range holds a task's changes",
  details: "Prints {range, diff_lines, diff_lines_meaningful, summary, recovered_from_task_commits}. The meaningful " +
    "lines leave out lock files. The range is <default branch>...HEAD " +
    "in the checkout you are in, with origin's copy of that branch where the local one lags. If that diff is empty, " +
    "it spans the task's last 50 commits, with any others between them. summary is the diff's first 120 characters. " +
    "Exits 1 when there is no diff.",
  args: { task: { type: "id", help: "The task's id" } },
  example: "tusk review-diff-range 7",
  writes: false,
  output: "json",
  exitCodes: { usage: 1, refused: 1, failed: 1 },
  async run({ task }, context) {
    return { json: await reviewDiffRange(await context.project(), task) };
  },
});
