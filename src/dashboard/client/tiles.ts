import type { Column, DashboardCost, DashboardData } from "../../core/reports/board/data.ts";
import { type Child, html, styled } from "./dom.ts";
import { count, dollars } from "./format.ts";
import { COLUMNS, type Tone } from "./parts.ts";

const OPEN_COLUMNS: Column[] = ["ready", "in_progress", "blocked"];

/** The figures of the whole project, whatever the filters say. */
export function tiles(data: DashboardData): HTMLElement {
  return html("div", { class: "tiles" }, openTile(data), completedTile(data), averageTile(data), costTile(data.cost));
}

function tile(title: string, figure: string, picture: Child, note: string): HTMLElement {
  return html(
    "section",
    { class: "panel tile" },
    html("h2", {}, title),
    html("strong", {}, figure),
    picture,
    html("p", { class: "muted" }, note),
  );
}

function sparkline(values: (number | null)[], tone: Tone): Child {
  const highest = Math.max(0, ...values.map((value) => value ?? 0));
  if (highest === 0) return null;
  const bars = values.map((value) =>
    styled(html("span"), value === null ? { visibility: "hidden" } : { height: `${value / highest * 100}%` })
  );
  return html("span", { class: "spark", "data-tone": tone }, ...bars);
}

function openTile({ tasks }: DashboardData): HTMLElement {
  const shares = OPEN_COLUMNS
    .map((name) => ({ ...COLUMNS[name], size: tasks.filter((task) => task.column === name).length }))
    .filter(({ size }) => size > 0);
  const bars = shares.map(({ tone, size }) => styled(html("span", { "data-tone": tone }), { flex: String(size) }));
  const open = shares.reduce((sum, { size }) => sum + size, 0);
  const note = shares.map(({ title, size }) => `${size.toLocaleString("en-US")} ${title.toLowerCase()}`).join(", ");
  const picture = html("span", { class: "shares" }, ...bars);
  return tile("Open tasks", open.toLocaleString("en-US"), picture, note || "Everything is done");
}

function completedTile({ throughput }: DashboardData): HTMLElement {
  const counts = throughput.map((week) => week.task_count);
  const total = counts.reduce((sum, tasks) => sum + tasks, 0);
  const note = `${count(total, "task")} in ${count(counts.length, "week")}`;
  return tile("Completed this week", String(counts.at(-1) ?? 0), sparkline(counts, "done"), note);
}

function averageTile({ throughput }: DashboardData): HTMLElement {
  const measured = throughput.reduce((sum, week) => sum + week.measured, 0);
  const spent = throughput.reduce((sum, week) => sum + (week.avg_cost ?? 0) * week.measured, 0);
  const picture = sparkline(throughput.map((week) => week.avg_cost), "accent");
  const note = `${count(measured, "measured task")} in ${count(throughput.length, "week")}`;
  const estimated = throughput.some((week) => week.estimated);
  return tile("Cost per completed task", dollars(measured > 0 ? spent / measured : null, { estimated }), picture, note);
}

function costTile(cost: DashboardCost): HTMLElement {
  const unmeasured = cost.unmeasured > 0 ? `, ${cost.unmeasured} more of unknown cost` : "";
  return tile("Total cost", dollars(cost.cost_dollars, cost), null, count(cost.measured, "measured run") + unmeasured);
}
