import type { DashboardData } from "../../core/reports/board/data.ts";
import { Backlog } from "./backlog.ts";
import { board } from "./board.ts";
import { charts } from "./charts.ts";
import { html } from "./dom.ts";
import { FilterBar, matchingTasks } from "./filters.ts";
import { graph } from "./graph.ts";
import { Masthead, viewOf } from "./masthead.ts";
import { notice } from "./parts.ts";
import { followRoute, type Route } from "./route.ts";
import { TaskSheet } from "./sheet.ts";
import { tiles } from "./tiles.ts";

function welcome(): HTMLElement {
  return notice(
    "No tasks yet",
    html("p", {}, "Give your agent some notes with /create-task ($create-task in Codex), or add a task yourself:"),
    html("pre", {}, 'tusk task-insert "Add a changelog" "Users ask what changed" --criteria "It exists"'),
    html(
      "p",
      {},
      "This page is a snapshot. Run ",
      html("code", {}, "tusk dashboard"),
      " again to bring it up to date.",
    ),
  );
}

function start(app: HTMLElement, data: DashboardData): void {
  const masthead = new Masthead(data);
  if (data.tasks.length === 0) return app.replaceChildren(masthead.element, html("main", {}, welcome()));

  const backlog = new Backlog(data);
  const filters = new FilterBar(data);
  const sheet = new TaskSheet(backlog);
  const content = html("div");
  app.replaceChildren(masthead.element, html("main", {}, tiles(data), filters.element, content), sheet.element);

  function render(route: Route): HTMLElement {
    const view = viewOf(route);
    const matches = matchingTasks(data.tasks, route);
    masthead.show(view);
    filters.show(route, matches.length);
    filters.element.hidden = view === "charts";
    if (view === "charts") return charts(backlog);
    if (matches.length === 0) return notice("No task matches", "Try fewer words, or clear the filters.");
    return view === "graph" ? graph(backlog, matches, route) : board(data, matches);
  }

  let rendered = "";
  followRoute((route) => {
    sheet.show(route.task);
    // Opening a task leaves the view beneath it alone, with its scroll position and its place for the focus.
    const wanted = JSON.stringify({ ...route, task: "" });
    if (wanted === rendered) return;
    rendered = wanted;
    content.replaceChildren(render(route));
    content.querySelector<HTMLElement>(".node.centre")?.focus();
  });

  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target === filters.search) return;
    event.preventDefault();
    filters.search.focus();
  });
}

const app = document.getElementById("app");
const json = document.getElementById("data")?.textContent;
if (app && json) start(app, JSON.parse(json));
