import { applyAutoclose, autocloseGroups, planAutoclose } from "../../core/backlog/autoclose.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "autoclose",
  summary: "Close expired deferred tasks, and tasks contingent on dropped work",
  details: "Deferred To Do tasks past their expiry close as expired. Open tasks contingent on one closed as expired " +
    "or wont_do, in this run or earlier, close as wont_do. Each gets a note in its description. " +
    "Prints {applied, expired_deferred: {count, task_ids}, moot_contingent: {count, task_ids}, total_closed}, " +
    "and moot_details: [{id, upstream_id, upstream_reason}] when any task is moot.",
  flags: { dryRun: { type: "boolean", help: "Report what would close, and change nothing" } },
  example: "tusk autoclose --dry-run",
  writes: true,
  syncs: "around",
  output: "json",
  async run({ dryRun }, context) {
    const project = await context.project({ writes: !dryRun });
    const { expired, moot } = dryRun ? planAutoclose(project.db) : applyAutoclose(project);
    return {
      json: {
        applied: !dryRun,
        ...autocloseGroups({ expired, moot }),
        total_closed: expired.length + moot.length,
        moot_details: moot.length > 0 ? moot : undefined,
      },
    };
  },
});
