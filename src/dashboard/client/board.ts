import type { Column, DashboardData, DashboardTask } from "../../core/reports/board/data.ts";
import { type Child, html } from "./dom.ts";
import { day, dollars, duration, joined, words } from "./format.ts";
import { chip, COLUMN_ORDER, COLUMNS, describeHold, mark, meter, paged, taskId, taskLink, type Tone } from "./parts.ts";

const CARDS_PER_PAGE = 25;
const HOLDS_PER_CARD = 2;
/** The two highest priorities stand out. */
const PRIORITY_TONES: Tone[] = ["blocked", "progress"];

/** The columns that the reader has folded away. They stay so while the filters change. */
const folded = new Set<Column>();

export function board(data: DashboardData, tasks: DashboardTask[]): HTMLElement {
  const columns = COLUMN_ORDER.map((name) => column(data, name, tasks.filter((task) => task.column === name)));
  return html("div", { class: "board" }, ...columns);
}

function column(data: DashboardData, name: Column, tasks: DashboardTask[]): HTMLElement {
  const { title, tone } = COLUMNS[name];
  const total = html("span", { class: "muted" }, tasks.length.toLocaleString("en-US"));
  const list = html("ul", { "aria-label": title });
  const element = html(
    "details",
    { class: "column", open: folded.has(name) ? undefined : "" },
    html("summary", {}, mark(tone, tone), html("h2", {}, title), total),
    list,
    paged(list, tasks, CARDS_PER_PAGE, (task) => html("li", {}, card(data, task))),
    tasks.length === 0 && html("p", { class: "nothing" }, "No tasks"),
  );
  element.addEventListener("toggle", () => element.open ? folded.delete(name) : folded.add(name));
  return element;
}

function card(data: DashboardData, task: DashboardTask): HTMLElement {
  const standing = html("span", { class: "end clip" }, standingOf(task));
  return taskLink(
    task.id,
    "card",
    html("span", { class: "card-line" }, taskId(task.id), standing),
    html("span", { class: "card-title" }, task.summary),
    html("span", { class: "chips" }, ...chipsOf(data, task)),
    task.column === "in_progress" && criteriaMeter(task),
    task.holds.length > 0 && holds(task),
  );
}

/** Who has the task and for how long, or when it closed and what it cost. */
function standingOf(task: DashboardTask): string {
  const cost = task.cost_dollars !== null && dollars(task.cost_dollars, task);
  if (task.column === "done") return joined(task.closed_at && day(task.closed_at), cost);
  const held = task.claim?.held_seconds ?? null;
  return joined(task.claim?.agent_name ?? task.assignee, held !== null && duration(held), cost);
}

function chipsOf(data: DashboardData, task: DashboardTask): Child[] {
  const isOpen = task.column !== "done";
  const reason = task.closed_reason ?? "completed";
  return [
    isOpen && chip(task.priority, PRIORITY_TONES[data.priorities.indexOf(task.priority ?? "")]),
    !isOpen && chip(words(reason), reason === "completed" ? "done" : "plain"),
    task.column === "in_progress" && task.status !== "In Progress" && chip(task.status, "accent"),
    task.claim?.is_idle && chip("idle", "blocked"),
    isOpen && task.is_deferred && chip("deferred"),
    chip(task.task_type),
    chip(task.domain),
    chip(task.complexity),
    task.parent_id !== null && chip(`part of #${task.parent_id}`),
    ...task.labels.map((label) => chip(label, "accent")),
  ];
}

function criteriaMeter(task: DashboardTask): Child {
  const due = task.criteria.filter((criterion) => !criterion.is_deferred);
  if (due.length === 0) return null;
  const met = due.filter((criterion) => criterion.is_completed).length;
  return html("span", { class: "card-line" }, meter(met / due.length, "done"), `${met}/${due.length} criteria`);
}

function holds(task: DashboardTask): HTMLElement {
  const lines = task.holds.slice(0, HOLDS_PER_CARD).map(describeHold);
  if (task.holds.length > lines.length) lines.push(`and ${task.holds.length - lines.length} more`);
  const rows = lines.map((line) => html("span", { class: "clip", title: line }, line));
  return html("span", { class: "card-holds" }, ...rows);
}
