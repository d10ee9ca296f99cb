import { type ClaimedTask, claimedTasks, IDLE_HOURS } from "../../core/tasks/claims.ts";
import { planRelease, releaseClaims } from "../../core/tasks/release.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { table, tableOr } from "../table.ts";
import { CLAIM_COLUMNS } from "./claim-columns.ts";

const list = defineCommand({
  name: "claims",
  aliases: ["claims list"],
  summary: "List who holds each task in progress, and for how long",
  details: "Prints [{id, summary, status, session_id, agent_name, since, last_activity, held_seconds, " +
    "quiet_seconds, is_idle}], longest quiet first. A claim is idle when its task is In Progress with no start, " +
    `edit, checkpoint, criterion or review activity for ${IDLE_HOURS} hours.`,
  example: "tusk claims",
  writes: false,
  output: "auto",
  async run(_input, context) {
    const tasks = claimedTasks((await context.project()).db);
    const advice = tasks.some((task) => task.is_idle) ? "\n\nFree the idle ones with: tusk claims release --idle" : "";
    return { json: tasks, text: () => tableOr("No task is in progress.", tasks, CLAIM_COLUMNS) + advice };
  },
});

const release = defineCommand({
  name: "claims release",
  summary: "Free claimed tasks for someone else to take up",
  details: "Ends each task's session, moves it to To Do and adds a note to its progress. Its checkpoints, criteria, " +
    "branch and worktree stay. Prints {dry_run, released}, which lists the claims as tusk claims did. Exits 2, " +
    "and frees none, when a task is unknown or not in progress.",
  args: { ids: { type: "id", multiple: true, optional: true, placeholder: "ID", help: "The tasks, idle or not" } },
  flags: {
    idle: { type: "boolean", help: `Every claim with no activity for ${IDLE_HOURS} hours` },
    dryRun: { type: "boolean", help: "Only show what would be freed" },
  },
  example: "tusk claims release --idle --dry-run",
  writes: true,
  syncs: "around",
  output: "auto",
  async run({ ids, idle, dryRun }, context) {
    const hasIds = ids.length > 0;
    if (hasIds === idle) {
      throw new TuskError("usage", idle ? "Give task ids or --idle, not both." : "Say which claims to release.", {
        hint: phrase`As in: ${tusk("claims release")} 42, or: ${tusk("claims release", "--idle")}`,
      });
    }
    const project = await context.project();
    const choice = idle ? "idle" : ids;
    const released = dryRun ? planRelease(project.db, choice) : releaseClaims(project, choice);
    return { json: { dry_run: dryRun, released }, text: () => describeRelease(released, dryRun) };
  },
});

function describeRelease(tasks: readonly ClaimedTask[], dryRun: boolean): string {
  if (tasks.length === 0) return "No claim is idle.";
  return `${dryRun ? "Would move" : "Moved"} ${plural(tasks.length, "task")} to To Do:\n${table(tasks, CLAIM_COLUMNS)}`;
}

export default [list, release];
