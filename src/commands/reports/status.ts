import { type ActiveTask, type Overview, overviewOf, type OverviewTask } from "../../core/reports/task/overview.ts";
import { describeClaim } from "../../core/tasks/claims.ts";
import { describeHold } from "../../core/tasks/holds.ts";
import type { Excerpt } from "../../core/tasks/list.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "status",
  summary: "Show what is in progress, ready and blocked",
  details: "This is what tusk does with no arguments. Each list gives its true total.",
  flags: { limit: { type: "integer", min: 1, default: 10, help: "The most tasks to show in each list" } },
  example: "tusk status",
  writes: false,
  output: "auto",
  async run({ limit }, context) {
    const overview = overviewOf((await context.project()).db, limit);
    return { json: overview, text: () => render(overview) };
  },
});

function render({ in_progress, ready, blocked, done }: Overview): string {
  const lists = [
    list("In progress", in_progress, (task) => [describeWork(task)]),
    list("Ready", ready, () => []),
    list("Blocked", blocked, (task) => task.holds.map(describeHold)),
  ].filter(Boolean);
  if (lists.length === 0) {
    const create = 'tusk task-insert "SUMMARY" "WHY" --criteria "HOW TO TELL IT IS DONE"';
    return `No open tasks${done > 0 ? ` (${done} done)` : ""}. Create one with:\n  ${create}`;
  }
  const next = ready.total > 0 ? " Start the best ready task with: tusk task-start" : "";
  return [...lists, `${done} done.${next}`].join("\n\n");
}

function list<Row extends OverviewTask>(
  title: string,
  excerpt: Excerpt<Row>,
  notesOn: (task: Row) => string[],
): string {
  const { total, tasks } = excerpt;
  if (total === 0) return "";
  const width = Math.max(...tasks.map(({ id }) => String(id).length));
  const lines = tasks.flatMap((task) => {
    const traits = [task.priority, task.complexity].filter(Boolean).join(", ");
    const heading = `${String(task.id).padStart(width)}  ${task.summary}${traits && `  (${traits})`}`;
    return [heading, ...notesOn(task).map((note) => `${" ".repeat(width)}    ${note}`)];
  });
  if (total > tasks.length) lines.push(`… and ${total - tasks.length} more`);
  return [`${title} (${total})`, ...lines.map((line) => `  ${oneLine(line)}`)].join("\n");
}

function describeWork({ status, criteria_done, criteria_total, claim }: ActiveTask): string {
  return [
    status !== "In Progress" && status,
    `${criteria_done} of ${criteria_total} criteria done`,
    claim && describeClaim(claim),
  ].filter(Boolean).join(", ");
}
