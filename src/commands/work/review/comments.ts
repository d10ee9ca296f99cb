import { addComment, RESOLUTIONS, resolveComment, SPEC_GAP_TYPES } from "../../../core/work/review/comments.ts";
import { dismissStrayComments } from "../../../core/work/review/stray-comments.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";
import { COMMENT, REVIEW } from "./parameters.ts";

const PREVIEW_LENGTH = 80;
const SPEC_GAP = { type: "string", choices: SPEC_GAP_TYPES, help: "What it says of the task as written" } as const;

export const add = defineCommand({
  name: "review add-comment",
  summary: "Add one finding to a review",
  details: "Allowed after a decision too. With --json it prints the stored comment. Exits 2 for an unknown review, " +
    "category or severity.",
  args: { review: REVIEW, comment: { type: "text", help: "What is wrong, and how to mend it" } },
  flags: {
    file: { type: "string", placeholder: "PATH", help: "The file that it concerns" },
    lineStart: { type: "integer", placeholder: "N", min: 0, help: "The first line" },
    lineEnd: { type: "integer", placeholder: "N", min: 0, help: "The last line" },
    category: { type: "string", help: "One of the config's review_categories" },
    severity: { type: "string", help: "One of the config's review_severities" },
    specGapType: SPEC_GAP,
  },
  example: 'tusk review add-comment 12 "The password is logged" --file src/login.ts --line-start 4 --category must_fix',
  writes: true,
  output: "text",
  async run({ review, lineStart, lineEnd, ...finding }, context) {
    const added = addComment(await context.project(), review, { ...finding, line_start: lineStart, line_end: lineEnd });
    return { json: added, text: () => `Added comment #${added.id} to review #${review}: ${preview(added.comment)}` };
  },
});

export const resolve = defineCommand({
  name: "review resolve",
  summary: "Mark a finding as fixed, deferred or dismissed",
  details: "A later call may change the resolution. With --json it prints the stored comment. Exits 2 for an " +
    "unknown comment or task.",
  args: { comment: COMMENT, resolution: { type: "string", choices: RESOLUTIONS, help: "What became of it" } },
  flags: {
    note: { type: "text", help: "How it was fixed, or why it was not" },
    deferredTaskId: { type: "id", help: "The task that takes it over; only with deferred" },
    specGapType: SPEC_GAP,
  },
  example: 'tusk review resolve 3 dismissed --note "The caller checks this"',
  writes: true,
  output: "text",
  async run({ comment, resolution, ...details }, context) {
    const { db } = await context.project();
    const resolved = resolveComment(db, comment, resolution, details);
    return { json: resolved, text: () => `Comment #${comment} marked ${resolution}: ${preview(resolved.comment)}` };
  },
});

export const validate = defineCommand({
  name: "review validate-comments",
  summary: "Dismiss the open findings that concern no file of the review's diff",
  details: "Each gets a note. One with no file goes only if it names paths, and none is in the diff or the " +
    "repository. Prints {review_id, range, validated, dismissed, dismissed_general, out_of_diff_real, in_diff, " +
    "general, diff_files}. Exits 1 when there is no diff, and 2 for an unknown review.",
  args: { review: REVIEW },
  example: "tusk review validate-comments 12",
  writes: true,
  output: "json",
  exitCodes: { refused: 1, failed: 1 },
  run: async ({ review }, context) => ({ json: await dismissStrayComments(await context.project(), review) }),
});

function preview(text: string): string {
  return oneLine(shorten(text.trim(), PREVIEW_LENGTH));
}
