import { expiredTasks, unassignedTasks, unsizedTasks } from "../../core/backlog/scans.ts";
import { scanDuplicates } from "../../core/search/duplicates/scan.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "backlog-scan",
  summary: "Find duplicate, unassigned, unsized and expired tasks",
  details: "Prints an object with a key for each flag given, or all four. Exits 0 whatever it finds.",
  flags: {
    duplicates: { type: "boolean", help: "Matching pairs of To Do tasks: [{task_a, task_b, similarity}]" },
    unassigned: { type: "boolean", help: "To Do tasks with no assignee: [{id, summary, domain}]" },
    unsized: { type: "boolean", help: "To Do tasks with no complexity: [{id, summary, domain, task_type}]" },
    expired: { type: "boolean", help: "Open tasks past their expiry: [{id, summary, expires_at}]" },
  },
  example: "tusk backlog-scan --unsized --expired",
  writes: false,
  output: "json",
  async run({ duplicates, unassigned, unsized, expired }, context) {
    const project = await context.project();
    const { db } = project;
    const all = !(duplicates || unassigned || unsized || expired);
    const findings = db.read(() => ({
      duplicates: all || duplicates ? scanDuplicates(project, { status: "To Do" }) : undefined,
      unassigned: all || unassigned ? unassignedTasks(db) : undefined,
      unsized: all || unsized ? unsizedTasks(db) : undefined,
      expired: all || expired ? expiredTasks(db) : undefined,
    }));
    return { json: findings };
  },
});
