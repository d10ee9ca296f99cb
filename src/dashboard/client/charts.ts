import type { CostSum, ThroughputWeek } from "../../core/reports/board/data.ts";
import type { Backlog } from "./backlog.ts";
import { type Child, html, styled } from "./dom.ts";
import { calendarDay, count, dollars } from "./format.ts";
import { meter, paged, taskId, taskLink } from "./parts.ts";

const ROWS_PER_PAGE = 8;

export function charts(backlog: Backlog): HTMLElement {
  const { throughput, cost } = backlog.data;
  const taskLabel = ({ task_id: id, summary }: typeof cost.by_task[number]): Child => {
    if (id === null) return "No task";
    return backlog.task(id) ? taskLink(id, "", taskId(id), " ", summary) : `TASK-${id} ${summary ?? ""}`;
  };
  return html(
    "div",
    { class: "charts" },
    throughputChart(throughput),
    costChart("Cost by task", cost.by_task, taskLabel),
    costChart("Cost by skill", cost.by_skill, (row) => row.skill ?? "No skill"),
    costChart("Cost by model", cost.by_model, (row) => row.model ?? "Unknown model"),
  );
}

function throughputChart(weeks: ThroughputWeek[]): HTMLElement {
  const highest = Math.max(1, ...weeks.map((week) => week.task_count));
  const bars = weeks.map(({ week, task_count: tasks, avg_cost: average, estimated }) => {
    const bar = html("span", { class: "week-bar" }, html("b", {}, String(tasks)));
    return html(
      "li",
      {
        title: `Week of ${calendarDay(week)}: ${count(tasks, "task")}, cost per task ${
          dollars(average, { estimated })
        }`,
      },
      html("span", { class: "week-label" }, calendarDay(week)),
      styled(bar, { height: `${tasks / highest * 100}%` }),
    );
  });
  const caption = html("span", { class: "muted" }, "Tasks completed in each week, from Monday");
  const header = html("header", {}, html("h2", {}, "Throughput"), caption);
  return html("section", { class: "panel wide" }, header, html("ol", { class: "weeks" }, ...bars));
}

function costChart<Row extends CostSum>(title: string, rows: Row[], labelOf: (row: Row) => Child): HTMLElement {
  const highest = rows.reduce((most, row) => Math.max(most, row.cost_dollars ?? 0), 0);
  const list = html("ol", { class: "ranking", "aria-label": title });
  const more = paged(list, rows, ROWS_PER_PAGE, (row) => {
    const label = html("span", { class: "clip" }, labelOf(row));
    const bar = row.cost_dollars !== null && meter(highest > 0 ? row.cost_dollars / highest : 0, "accent");
    return html("li", {}, label, amount(row), bar);
  });
  const nothing = rows.length === 0 && html("p", { class: "muted" }, "No session or skill run is recorded yet.");
  return html("section", { class: "panel" }, html("header", {}, html("h2", {}, title)), list, more, nothing);
}

function amount({ cost_dollars: cost, unmeasured, estimated }: CostSum): HTMLElement {
  if (cost === null) return html("span", { class: "muted" }, dollars(cost));
  const rest = unmeasured > 0 && html("span", { class: "muted" }, ` + ${unmeasured} unknown`);
  return html("span", {}, html("b", {}, dollars(cost, { estimated })), rest);
}
