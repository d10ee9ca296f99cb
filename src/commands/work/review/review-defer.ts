import { asOneWinner } from "../../../core/sync/automatic.ts";
import { deferComment } from "../../../core/work/review/defer.ts";
import { defineCommand } from "../../command.ts";
import { COMMENT } from "./parameters.ts";

export default defineCommand({
  name: "review-defer",
  summary: "Turn a finding into a deferred task",
  details: "The comment's first line is the summary. Prints {created_task_id, skipped_reason, matched_task_id}. When " +
    'a task already covers it, none is created and skipped_reason is "duplicate". Either way the comment is ' +
    "resolved as deferred. Exits 1, leaving the comment as it was, when it is unknown or the task would be invalid.",
  args: { comment: COMMENT },
  flags: {
    domain: { type: "string", help: "The new task's domain, and where to look for duplicates; may be empty" },
    taskType: { type: "string", help: "The new task's type" },
  },
  example: "tusk review-defer 3 --domain api --task-type refactor",
  writes: true,
  syncs: "itself",
  output: "json",
  exitCodes: { not_found: 1, invalid: 1 },
  async run({ comment, ...fields }, context) {
    return { json: await asOneWinner(await context.project(), (project) => deferComment(project, comment, fields)) };
  },
});
