import { groomReport } from "../../../core/reports/health/groom.ts";
import { defineCommand } from "../../command.ts";
import { groomText } from "./groom-text.ts";

export default defineCommand({
  name: "groom",
  summary: "Show the backlog and everything in it that needs tidying",
  details: "Changes nothing, and exits 0 whatever it finds. In JSON each list is {total, items}, and total counts " +
    "what --limit left out too. The items: backlog {id, summary, status, priority, priority_score, domain, assignee, " +
    "complexity, task_type}, best score first; autoclose {id, summary, reason, upstream_id}; duplicates {task_a, " +
    "task_b, similarity}; related {task_a, task_b, score}, further pairs that may be the same work in other words; " +
    "unassigned and unsized, ids of To Do tasks; expired {id, summary, expires_at}; " +
    "dependencies {task_id, depends_on_id, relationship_type}, the unfinished ones; blockers {id, task_id, " +
    "description}, the open ones; idle_claims, as tusk claims lists them; stale {id, summary, status, idle_days}. " +
    "Beside them are stale_days and config: {priorities, complexity, agents}.\n\n" +
    "Where the config has python_compat, groom with no flag runs autoclose, backlog-scan and lint instead, and prints " +
    "{dry_run, expired, duplicates, unassigned, unsized, autoclose_candidates, lint}. --dry-run prints that in any " +
    "project, and closes nothing.",
  flags: {
    staleDays: { type: "integer", min: 1, default: 30, placeholder: "DAYS", help: "Days untouched that make it stale" },
    limit: { type: "integer", min: 0, default: 50, help: "The most items in each list; 0 gives only the totals" },
    all: { type: "boolean", help: "Cut no list, whatever --limit says" },
    report: { type: "boolean", isForPython: true, help: "Print the report and close nothing, even with python_compat" },
    dryRun: { type: "boolean", isForPython: true, help: "Print what the Python tusk's groom would close and find" },
  },
  example: "tusk groom --stale-days 14",
  writes: false,
  needsApproval: true,
  onlyReadsWith: ["json", "report", "dry-run", "limit"],
  // Only to sync the tasks that it closes.
  usesNetwork: true,
  output: "auto",
  async run({ staleDays, limit, all, dryRun }, context) {
    const isBare = !["report", "json", "staleDays", "limit", "all"].some((key) => context.isGiven(key));
    if (dryRun || (isBare && (await context.project()).config.python_compat)) {
      const { groomPipeline } = await import("./groom-pipeline.ts");
      return await groomPipeline(context, { dryRun });
    }
    context.host.giveUpNetwork?.();
    const report = groomReport(await context.project(), { staleDays, limit: all ? Infinity : limit });
    return { json: report, text: () => groomText(report) };
  },
});
