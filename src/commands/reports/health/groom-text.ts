import type { GroomReport, Listing } from "../../../core/reports/health/groom.ts";
import type { RelatedPair } from "../../../core/search/related/related.ts";
import type { BacklogTask } from "../../../core/tasks/list.ts";
import { plural, shorten } from "../../../platform/text/text.ts";
import { table, type TableColumns } from "../../table.ts";
import { CLAIM_COLUMNS } from "../../tasks/claim-columns.ts";
import { taskColumns } from "../../tasks/task-columns.ts";

/** Two summaries share the line of a duplicate pair. */
const PAIRED_SUMMARY_LENGTH = 45;

const PAIR_COLUMNS: TableColumns<Pick<RelatedPair, "task_a" | "task_b">> = {
  Task: ({ task_a: task }) => `#${task.id} ${shorten(task.summary, PAIRED_SUMMARY_LENGTH)}`,
  And: ({ task_b: task }) => `#${task.id} ${shorten(task.summary, PAIRED_SUMMARY_LENGTH)}`,
};

const BACKLOG_COLUMNS = taskColumns<BacklogTask>({
  Size: (task) => task.complexity,
  Score: (task) => task.priority_score,
  Assignee: (task) => task.assignee,
});

/** The report for a terminal: a block for each list that has something in it. */
export function groomText(report: GroomReport): string {
  const findings = findingBlocks(report).filter((block) => block !== null);
  const backlog = tableBlock("Open tasks", report.backlog, BACKLOG_COLUMNS) ?? "No open tasks.";
  return [backlog, ...(findings.length > 0 ? findings : ["Nothing needs tidying."])].join("\n\n");
}

function findingBlocks(report: GroomReport): (string | null)[] {
  return [
    tableBlock("tusk autoclose would close", report.autoclose, {
      ID: (task) => task.id,
      As: (task) => task.reason,
      Because: (task) => (task.upstream_id === null ? "deferral ran out" : `contingent on #${task.upstream_id}`),
      Summary: (task) => task.summary,
    }),
    tableBlock("Possible duplicates", report.duplicates, {
      Match: (pair) => `${Math.round(pair.similarity * 100)}%`,
      ...PAIR_COLUMNS,
    }),
    tableBlock("Perhaps the same work in other words", report.related, {
      Score: (pair) => pair.score.toFixed(3),
      ...PAIR_COLUMNS,
    }),
    idBlock("Unassigned", report.unassigned),
    idBlock("Unsized", report.unsized),
    tableBlock("Past their expiry", report.expired, {
      ID: (task) => task.id,
      Expired: (task) => task.expires_at,
      Summary: (task) => task.summary,
    }),
    tableBlock("Unfinished dependencies", report.dependencies, {
      "Task": (link) => link.task_id,
      "Depends on": (link) => link.depends_on_id,
      "Type": (link) => link.relationship_type,
    }),
    tableBlock("Open blockers", report.blockers, {
      "Task": (blocker) => blocker.task_id,
      "Blocker": (blocker) => blocker.id,
      "Waits for": (blocker) => blocker.description,
    }),
    tableBlock("Idle claims, which tusk claims release --idle would free", report.idle_claims, CLAIM_COLUMNS),
    tableBlock(`Untouched for ${plural(report.stale_days, "day")} or more`, report.stale, {
      ID: (task) => task.id,
      Status: (task) => task.status,
      Days: (task) => task.idle_days,
      Summary: (task) => task.summary,
    }),
  ];
}

function tableBlock<Row>(title: string, listing: Listing<Row>, columns: TableColumns<Row>): string | null {
  return block(title, listing, table(listing.items, columns));
}

function idBlock(title: string, listing: Listing<number>): string | null {
  return block(title, listing, listing.items.map((id) => `#${id}`).join(" "));
}

function block(title: string, { total, items }: Listing<unknown>, body: string): string | null {
  if (total === 0) return null;
  if (items.length === 0) return `${title}: ${total}`;
  const cut = items.length < total ? ` (first ${items.length} shown; --all shows every one)` : "";
  return `${title}: ${total}${cut}\n${body}`;
}
