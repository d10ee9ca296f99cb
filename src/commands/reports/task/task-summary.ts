import { summarizeTask, type TaskSummary } from "../../../core/reports/task/summary.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";
import { dollars } from "../../cost/render.ts";
import { REPORT_FORMAT } from "./formats.ts";

export default defineCommand({
  name: "task-summary",
  summary: "Show what a task cost, how long it took and what it changed",
  details: "Prints {task_id, prefixed_id, summary, status, closed_reason, cost, tokens, duration, diff, criteria, " +
    "review_passes, reopen_count}. cost.total sums the task's measured skill runs, and is null when it has runs " +
    "but none was measured. Exits 1 for an unknown task.",
  args: { id: { type: "id", help: "The task" } },
  flags: { format: REPORT_FORMAT },
  example: "tusk task-summary 42 --format markdown",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ id, format }, context) {
    const summary = await summarizeTask(await context.project(), id);
    return { json: summary, text: () => render(summary), format: format === "markdown" ? "text" : "json" };
  },
});

function render(task: TaskSummary): string {
  const { duration, diff, criteria, review_passes, reopen_count } = task;
  const changes = parts(
    plural(diff.files_changed, "file"),
    `+${diff.lines_added} / −${diff.lines_removed} lines`,
    plural(diff.commits, "commit"),
  );
  const criteriaCounts = parts(
    `${criteria.total} total (${criteria.manual} manual, ${criteria.automated} automated)`,
    criteria.skip_notes > 0 && `${criteria.skip_notes} skip-verify`,
    criteria.deferred > 0 && `${criteria.deferred} deferred`,
  );
  const times = `${describeSeconds(duration.wall_seconds)} wall / ${describeSeconds(duration.active_seconds)} active`;
  return [
    oneLine(`## ${task.prefixed_id} — ${task.summary} (${task.status} / ${task.closed_reason ?? "—"})`),
    "",
    `- **Cost:** ${describeCost(task.cost)}`,
    `- **Duration:** ${times} (${plural(duration.session_count, "session")})`,
    `- **Changes:** ${changes}`,
    `- **Criteria:** ${criteriaCounts}`,
    parts(`- **Review passes:** ${review_passes}`, reopen_count > 0 && `**Reopened:** ${reopen_count}×`),
  ].join("\n");
}

function parts(...texts: (string | false)[]): string {
  return texts.filter(Boolean).join(" · ");
}

function describeCost(cost: TaskSummary["cost"]): string {
  const { total, skill_run_count, unmeasured_run_count } = cost;
  if (skill_run_count === 0) return "unknown (no skill runs)";
  const runs = plural(skill_run_count, "skill run");
  if (total === null) return `unknown (${runs}, not measured)`;
  const caveat = unmeasured_run_count > 0 ? ` (${unmeasured_run_count} not measured)` : "";
  return `${dollars(total, cost)} across ${runs}${caveat}`;
}

/** In its two largest units. */
function describeSeconds(seconds: number | null): string {
  if (seconds === null) return "—";
  if (seconds < 60) return `${seconds}s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return seconds % 60 === 0 ? `${minutes}m` : `${minutes}m ${seconds % 60}s`;
  const hours = Math.floor(minutes / 60);
  return minutes % 60 === 0 ? `${hours}h` : `${hours}h ${minutes % 60}m`;
}
