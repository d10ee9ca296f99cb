import { resolve } from "node:path";
import { discardDraft } from "../../../core/config/drafts.ts";
import { advanceReview } from "../../../core/work/review/review-run.ts";
import { decideReview, type Decision } from "../../../core/work/review/reviews.ts";
import { submitReview } from "../../../core/work/review/submit.ts";
import { TuskError } from "../../../platform/errors.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { type Command, defineCommand } from "../../command.ts";
import { NEXT_STEP, REVIEW } from "./parameters.ts";

export const approve = decisionCommand("approve", "approved", "Approve a review");
export const requestChanges = decisionCommand("request-changes", "changes_requested", "Ask for changes in a review");

export const submit = defineCommand({
  name: "review submit",
  summary: "Post a review's findings and decision from JSON, all or none",
  details: [
    'Reads {"decision": "approve" or "request_changes", "note", "model", "findings": [{"comment", "category", ' +
    '"severity", "file", "line_start", "line_end"}]}. The decision, and the comment and category of each finding, ' +
    "are required.",
    "Safe to repeat: a finding whose text, category and place the review already has is not added again.",
    `JSON: review_id, task_id, status, comment_ids, added, ${NEXT_STEP}. Exits 2, storing nothing, for ` +
    "invalid input or an unknown or superseded review.",
  ].join("\n\n"),
  args: { review: REVIEW },
  flags: {
    file: {
      type: "string",
      placeholder: "PATH",
      help: "The JSON file (default: standard input). One in tusk/drafts goes once stored",
    },
  },
  example: "tusk review submit 12 --file findings.json",
  writes: true,
  output: "auto",
  async run({ review, file }, context) {
    if (file === undefined && context.host.stdinIsTerminal) {
      const hint = phrase`Pipe the JSON in, or name a file: ${tusk("review submit", review, "--file")} findings.json`;
      throw new TuskError("usage", "No decision was given.", { hint });
    }
    const project = await context.project();
    const path = file ?? "-";
    const source = path === "-" ? "Standard input" : path;
    const json = await parseJson(await context.readText(path), source);
    // Loaded here so that the other review commands need not load zod.
    const { readSubmission } = await import("../../../core/work/review/submission.ts");
    const submitted = submitReview(project.db, review, readSubmission(project.config, json, source));
    discardDraft(resolve(context.host.cwd, path));
    const { task_id, status, added } = submitted;
    return {
      json: { ...submitted, ...await advanceReview(project, task_id) },
      text: () => `${decided(review, task_id, status)}, ${plural(added, "new finding")}`,
    };
  },
});

function decisionCommand(word: string, decision: Decision, summary: string): Command {
  return defineCommand({
    name: `review ${word}`,
    summary,
    details: `Sets the status to ${decision}, whatever comments are open, and leaves the pass number alone. ` +
      "With --json: {review_id, task_id, status, note, model}. Exits 2 for an unknown or superseded review.",
    args: { review: REVIEW },
    flags: {
      note: { type: "text", help: 'The reason; "" clears it' },
      model: { type: "string", placeholder: "ID", help: 'The model that reviewed; "" clears it' },
    },
    example: `tusk review ${word} 12 --note "Read every changed file"`,
    writes: true,
    output: "text",
    async run({ review, ...details }, context) {
      const { db } = await context.project();
      const { task_id, status, note, model } = decideReview(db, review, decision, details);
      return {
        json: { review_id: review, task_id, status, note, model },
        text: () => decided(review, task_id, decision),
      };
    },
  });
}

function decided(reviewId: number, taskId: number, decision: Decision): string {
  return `Review #${reviewId} for task #${taskId}: ${decision.replace("_", " ")}`;
}
