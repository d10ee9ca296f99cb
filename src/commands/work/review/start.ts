import { beginReviews } from "../../../core/work/review/begin.ts";
import { type StartedReviews, startReviews } from "../../../core/work/review/start.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { TASK } from "./parameters.ts";
import { reviewerSuffix } from "./render.ts";

const FLAGS = {
  reviewer: { type: "string", placeholder: "NAME", help: "One reviewer, in place of those in the config" },
  passNum: { type: "integer", placeholder: "N", default: 1, min: 1, help: "Which pass this is" },
  agent: { type: "string", placeholder: "NAME", help: "The agent that runs the review" },
} as const;

export const begin = defineCommand({
  name: "review begin",
  summary: "Find a task's diff and open its reviews",
  details: "review-diff-range and review start in one call. Prints {task_id, task_summary, review_id, reviews: " +
    "[{review_id, reviewer, description, domains}], review_pass, superseded_review_ids, max_passes, range, " +
    "diff_lines, diff_lines_meaningful, recovered_from_task_commits, mode, mode_reason, task: {description, criteria}, categories, " +
    "severities, findings}. review_id is the first review, range is in hashes, and findings are those of earlier " +
    'passes. mode is "agent" when the diff is worth a separate reviewer, and otherwise "inline". With --skill it ' +
    "obeys review.mode and the reviewers' domains, and adds run_id: a skill run that ends when the review is done. " +
    "Exits 1, starting nothing, when there is no diff or --skill finds review turned off, and 2 for an unknown task.",
  args: { task: TASK },
  flags: { ...FLAGS, skill: { type: "string", placeholder: "NAME", help: "The skill that runs the review" } },
  example: "tusk review begin 42",
  writes: true,
  output: "json",
  exitCodes: { refused: 1, failed: 1 },
  async run({ task, passNum, ...options }, context) {
    return { json: await beginReviews(await context.project(), task, { ...options, pass: passNum }) };
  },
});

export const start = defineCommand({
  name: "review start",
  summary: "Open a review of a task for each reviewer",
  details: "The task's pending reviews are superseded. Prints one line for each new review. With --json: {task_id, " +
    "task_summary, review_id, reviews, review_pass, superseded_review_ids}. Exits 1 for a blank --diff-summary, and " +
    "2 for an unknown task.",
  args: { task: TASK },
  flags: { ...FLAGS, diffSummary: { type: "text", help: "What is being reviewed" } },
  example: "tusk review start 42 --pass-num 2",
  writes: true,
  output: "text",
  exitCodes: { invalid: 1 },
  async run({ task, passNum, ...options }, context) {
    const started = startReviews(await context.project(), task, { ...options, pass: passNum });
    return { json: started, text: () => renderStarted(started) };
  },
});

function renderStarted({ task_id, task_summary, reviews, superseded_review_ids: ids }: StartedReviews): string {
  const lines = reviews.map(({ review_id, reviewer }) =>
    `Started review #${review_id} for task #${task_id}${reviewerSuffix(reviewer)}: ${oneLine(task_summary)}`
  );
  if (ids.length > 0) lines.unshift(`Superseded ${ids.length} prior pending review(s): #${ids.join(", #")}`);
  return lines.join("\n");
}
