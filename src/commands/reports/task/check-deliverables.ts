import { checkDeliverables } from "../../../core/reports/task/deliverables.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "check-deliverables",
  summary: "Look for signs that a task's work already exists",
  details: "Prints {commits_found, files_found, files, default_branch_commits, default_branch_commit_files, " +
    "recommendation}. The recommendation is merged_not_closed, merged_not_closed_low_confidence (the merged commits " +
    "touch none of the task's files), commits_found (not merged), mark_done (no commits, but a file that the task " +
    "names exists) or implement_fresh. Exits 1 for an unknown task.",
  args: { id: { type: "id", help: "The task" } },
  example: "tusk check-deliverables 42",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ id }, context) {
    return { json: await checkDeliverables(await context.project(), id) };
  },
});
