import type { DashboardTask } from "../../core/reports/board/data.ts";
import { type Backlog, otherEnd } from "./backlog.ts";
import { button, html, styled, svg } from "./dom.ts";
import { count } from "./format.ts";
import { connectedGroups, excerptOf, type LinksOf } from "./graph-groups.ts";
import { type Drawing, layOut, NODE } from "./graph-layout.ts";
import { columnMark, COLUMNS, mark, notice, paged, routeLink, taskId, taskLink } from "./parts.ts";
import { go, type Route } from "./route.ts";

const GROUPS_PER_PAGE = 4;

interface Scene {
  backlog: Backlog;
  linksOf: LinksOf;
  matches: Set<DashboardTask>;
  /** The task that the reader asked to see. */
  centre: DashboardTask | undefined;
}

export function graph(backlog: Backlog, matches: DashboardTask[], route: Route): HTMLElement {
  if (backlog.data.dependencies.length === 0) {
    const advice = html("p", {}, "To make task 2 wait for task 1:");
    return notice("No dependencies yet", advice, html("pre", {}, "tusk deps add 2 1"));
  }
  const centre = backlog.task(Number(route.around));
  const showsFinished = route.finished !== "" || centre?.column === "done";
  const isOpen = (id: number) => backlog.task(id)?.column !== "done";
  const linksOf: LinksOf = (id) =>
    backlog.links(id).filter((link) => showsFinished || isOpen(link.task_id) || isOpen(link.depends_on_id));

  // A long chain is best entered where work can go on.
  const workable = matches.filter(({ column }) => column === "ready" || column === "in_progress");
  const groups = connectedGroups([...centre ? [centre] : [], ...workable, ...matches], linksOf);
  const scene = { backlog, linksOf, matches: new Set(matches), centre };
  const list = html("div", { class: "graphs" }, toolbar(showsFinished));
  const more = paged(list, groups, GROUPS_PER_PAGE, (group) => groupPanel(scene, group));
  if (groups.length === 0) list.append(notice("Nothing to draw", "None of these tasks has an open dependency."));
  return html("div", {}, list, more);
}

function toolbar(showsFinished: boolean): HTMLElement {
  const box = html("input", { type: "checkbox", id: "finished" });
  box.checked = showsFinished;
  box.addEventListener("change", () => {
    go({ finished: box.checked ? "1" : "", around: "" }, { replace: true });
    document.getElementById(box.id)?.focus();
  });
  const states = Object.values(COLUMNS).map(({ title, tone }) => html("span", {}, mark(tone, tone), title));
  const key = html("div", { class: "graph-key" }, ...states, html("span", {}, "Dashed: contingent"));
  return html("div", { class: "toolbar" }, html("label", {}, box, "Include finished work"), key);
}

function groupPanel(scene: Scene, group: number[]): HTMLElement {
  const excerpt = excerptOf(group, scene.linksOf);
  const drawing = layOut(excerpt);
  const canvas = html("div", { class: "graph" }, arrows(drawing));
  for (const { id, x, y } of drawing.nodes) {
    const task = scene.backlog.task(id);
    if (!task) continue;
    const size = { width: `${NODE.width}px`, height: `${NODE.height}px` };
    canvas.append(styled(node(scene, task), { left: `${x}px`, top: `${y}px`, ...size }));
    const beyond = scene.linksOf(id).map((link) => otherEnd(link, id)).filter((other) => !excerpt.ids.has(other));
    if (beyond.length === 0) continue;
    canvas.append(styled(onward(id, beyond, id === group[0]), { left: `${x + NODE.width - 8}px`, top: `${y}px` }));
  }
  styled(canvas, { width: `${drawing.width}px`, height: `${drawing.height}px` });

  const scroller = html("div", { class: "graph-scroll" }, canvas);
  const start = drawing.nodes.find(({ id }) => id === group[0]);
  const fit = fitButton(scroller, canvas, drawing);
  // Sizes are known only once the panel is on the page.
  requestAnimationFrame(() => {
    if (start) reveal(scroller, start);
    fit.hidden = scaleToFit(scroller, drawing) >= 1;
  });
  const part = excerpt.ids.size < group.length &&
    html("span", { class: "muted" }, `Showing the ${excerpt.ids.size} nearest to TASK-${group[0]}`);
  const header = html("header", {}, html("h2", {}, count(group.length, "linked task")), part, fit);
  return html("section", { class: "panel" }, header, scroller);
}

function scaleToFit(scroller: HTMLElement, { width, height }: Drawing): number {
  return Math.min(scroller.clientWidth / width, scroller.clientHeight / height);
}

function fitButton(scroller: HTMLElement, canvas: HTMLElement, drawing: Drawing): HTMLElement {
  const fit = button({ class: "button", hidden: "" }, () => {
    const shrinks = canvas.style.zoom === "";
    canvas.style.zoom = shrinks ? String(scaleToFit(scroller, drawing)) : "";
    fit.textContent = shrinks ? "Full size" : "Shrink to fit";
  }, "Shrink to fit");
  return fit;
}

function reveal(scroller: HTMLElement, { x, y }: Drawing["nodes"][number]): void {
  scroller.scrollTo(x + (NODE.width - scroller.clientWidth) / 2, y + (NODE.height - scroller.clientHeight) / 2);
}

function node(scene: Scene, task: DashboardTask): HTMLElement {
  const line = html("span", { class: "card-line" }, columnMark(task), taskId(task.id));
  const link = taskLink(task.id, "node", line, html("span", { class: "card-title" }, task.summary));
  link.title = task.summary;
  link.dataset.tone = COLUMNS[task.column].tone;
  link.classList.toggle("centre", task === scene.centre);
  link.classList.toggle("faded", task !== scene.centre && !scene.matches.has(task));
  return link;
}

/** Leads on to a task's links that did not fit. If the drawing already starts there, only its details hold them all. */
function onward(id: number, beyond: number[], isStart: boolean): HTMLElement {
  const next = beyond.length === 1 ? beyond[0] : id;
  const changes = isStart && next === id ? { task: String(id) } : { around: String(next) };
  return routeLink(changes, "button node-more", `${beyond.length.toLocaleString("en-US")} more`);
}

function arrows({ width, height, edges }: Drawing): SVGElement {
  const head = svg(
    "marker",
    { id: "arrowhead", viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 5, markerHeight: 5, orient: "auto" },
    svg("path", { class: "arrowhead", d: "M0 0L8 4L0 8z" }),
  );
  const paths = edges.map(({ link, path }) =>
    svg("path", { class: `edge ${link.relationship_type}`, d: path, "marker-end": "url(#arrowhead)" })
  );
  return svg("svg", { width, height, "aria-hidden": "true" }, head, ...paths);
}
