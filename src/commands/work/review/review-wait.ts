import { nextStep } from "../../../core/work/review/next-step.ts";
import { adviceAfterWait, extraWait, waitForReview } from "../../../core/work/review/wait.ts";
import { defineCommand } from "../../command.ts";
import { REVIEW } from "./parameters.ts";

export default defineCommand({
  name: "review-wait",
  summary: "Wait until a review is decided or superseded",
  details: "Prints {review_id, task_id, reviewer, status, review_pass, timed_out, elapsed_seconds, polls, " +
    "timeout_seconds, comment_count, permissions_verified, progress_state, recommended_action, diagnostic}, with " +
    "open_findings and next as in review submit. Exits 0 on a timeout too, so read timed_out. Exits 1 for an unknown review, or a time that is not above 0.",
  args: { review: REVIEW },
  flags: {
    interval: { type: "number", placeholder: "SECONDS", default: 30, help: "The pause between looks" },
    timeoutSeconds: { type: "number", placeholder: "SECONDS", default: 150, help: "When to give up" },
    diffLinesMeaningful: {
      type: "integer",
      min: 0,
      default: 0,
      isForPython: true,
      help: "Above 200, each thousand begun adds 60 seconds to the default timeout",
    },
    permissionsVerified: {
      type: "boolean",
      isForPython: true,
      help: "The reviewer is known to be allowed to run tusk",
    },
  },
  example: "tusk review-wait 12 --interval 5",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1, invalid: 1 },
  async run({ review, interval, timeoutSeconds, diffLinesMeaningful, permissionsVerified }, context) {
    const project = await context.project();
    const timeout = timeoutSeconds + (context.isGiven("timeoutSeconds") ? 0 : extraWait(diffLinesMeaningful));
    const outcome = await waitForReview(project.db, review, { interval, timeout });
    const advice = adviceAfterWait(project.db, outcome, permissionsVerified);
    return { json: { ...outcome, timeout_seconds: timeout, ...advice, ...nextStep(project, outcome.task_id) } };
  },
});
