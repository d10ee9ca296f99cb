import type { TaskSummary } from "../../../core/reports/task/summary.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { dollars } from "../../cost/render.ts";

export function renderSummary(task: TaskSummary): string {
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
