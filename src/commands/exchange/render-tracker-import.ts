import type { ImportReport } from "../../core/exchange/import/import-backlog.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";

const SHOWN_IN_A_LIST = 20;

export function renderImport(title: string, report: ImportReport): string {
  const { found, created, updated, unchanged, kept } = report;
  const changes = (added: number, removed: number, verb = "removed"): string => {
    return `${added} added${removed > 0 ? `, ${removed} ${verb}` : ""}`;
  };
  const withoutCriteria =
    ` With no criteria yet: ${report.ready_without_criteria}, which task-start takes only with --force.`;
  const lines = [
    `${title}, ${report.path}: ${plural(found.tasks, "task")} (${found.open} open, ${found.closed} closed), ` +
    `${plural(found.criteria, "criterion", "criteria")}, ${plural(found.notes, "note")}, ` +
    `${plural(found.comments, "comment")}.`,
    `Tasks: ${created} created, ${updated} updated, ${unchanged} unchanged, ${kept} kept as they are here.`,
    `Dependencies: ${changes(report.dependencies_added, report.dependencies_removed)}. ` +
    `Holds: ${changes(report.held.length, report.holds_released, "released")}.`,
    `Parents: ${report.parents_changed} changed. Labels: ${changes(report.labels_added, report.labels_removed)}. ` +
    `Comments: ${report.comments_added} added.`,
    `Ready to start: ${report.ready}.${report.ready_without_criteria > 0 ? withoutCriteria : ""}`,
    ...list(
      "Held until you resolve the blocker, or the source lifts it",
      report.held.map((hold) => `#${hold.task_id} (${hold.source_id}). ${hold.reason}`),
    ),
    ...list(
      "Changes not taken",
      report.tasks.filter((task) => task.reason).map((task) => `#${task.task_id} (${task.source_id}): ${task.reason}`),
    ),
    ...list("Skipped records", report.skipped.map(({ record, reason }) => `${record}: ${reason}`)),
    ...list(
      "Skipped dependencies",
      report.skipped_dependencies.map((link) => `${link.source_id} on ${link.depends_on}: ${link.reason}`),
    ),
    ...list(
      "Values that the config does not allow, kept in the description",
      report.mapped.map(({ field, from, to, tasks }) =>
        `${field} ${from} → ${to ?? "none"} (${plural(tasks, "task")})`
      ),
    ),
    ...list("Warnings", report.warnings),
  ];
  if (report.dry_run) lines.push("", "This was a dry run: nothing changed.");
  if (report.snapshot !== null) lines.push("", `The database as it was before: ${report.snapshot}`);
  return lines.map(oneLine).join("\n");
}

function list(heading: string, items: readonly string[]): string[] {
  if (items.length === 0) return [];
  const hidden = items.length - SHOWN_IN_A_LIST;
  const shown = [...items.slice(0, SHOWN_IN_A_LIST), ...hidden > 0 ? [`and ${hidden} more, which --json lists`] : []];
  return ["", `${heading} (${items.length}):`, ...shown.map((item) => `  ${item}`)];
}
