import type { Column, DashboardHold, DashboardTask } from "../../core/reports/board/data.ts";
import { button, type Child, html, styled } from "./dom.ts";
import { moment } from "./format.ts";
import { icon, type IconName } from "./icons.ts";
import { addressOf, go, type Route } from "./route.ts";

export type Tone = "ready" | "progress" | "blocked" | "done" | "accent" | "plain";

export const COLUMNS: Record<Column, { title: string; tone: Tone & IconName }> = {
  ready: { title: "Ready", tone: "ready" },
  in_progress: { title: "In progress", tone: "progress" },
  blocked: { title: "Blocked", tone: "blocked" },
  done: { title: "Done", tone: "done" },
};
export const COLUMN_ORDER = Object.keys(COLUMNS) as Column[];

export function mark(name: IconName, tone: Tone, label?: string): SVGElement {
  const element = icon(name, label);
  element.classList.add("toned");
  element.dataset.tone = tone;
  return element;
}

export function columnMark(task: DashboardTask): SVGElement {
  const { title, tone } = COLUMNS[task.column];
  return mark(tone, tone, title);
}

export function chip(text: string | null, tone: Tone = "plain"): Child {
  return text && html("span", { class: "chip", "data-tone": tone }, text);
}

export function meter(share: number, tone: Tone): HTMLElement {
  return html("span", { class: "meter", "data-tone": tone }, styled(html("span"), { width: `${share * 100}%` }));
}

export function taskId(id: number): HTMLElement {
  return html("span", { class: "task-id" }, `TASK-${id}`);
}

/** A plain click applies the changes to the route as it is by then, not as it was when the link was made. */
export function routeLink(changes: Partial<Route>, className: string, ...children: Child[]): HTMLAnchorElement {
  const link = html("a", { class: className, href: addressOf(changes) }, ...children);
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(changes);
  });
  return link;
}

export function taskLink(id: number, className: string, ...children: Child[]): HTMLAnchorElement {
  return routeLink({ task: String(id) }, className, ...children);
}

export function describeHold(hold: DashboardHold): string {
  if (hold.block_reason === "not_before") return `Not before ${moment(hold.blocking_summary)}`;
  if (hold.block_reason === "external_blocker") return `Blocker: ${hold.blocking_summary}`;
  if (hold.block_reason === "held_parent") return `Held with its parent #${hold.blocking_id} ${hold.blocking_summary}`;
  if (hold.block_reason === "open_child") return `Waits for its child #${hold.blocking_id} ${hold.blocking_summary}`;
  return `Waits for #${hold.blocking_id} ${hold.blocking_summary}`;
}

export function notice(title: string, ...children: Child[]): HTMLElement {
  return html("section", { class: "panel notice" }, html("h2", {}, title), ...children);
}

/** Adds the items to `list` a page at a time, which keeps a large backlog quick. Returns the button for the next. */
export function paged<T>(list: HTMLElement, items: T[], pageSize: number, render: (item: T) => HTMLElement): Node {
  let shown = 0;
  const more = button({ class: "button more" }, () => addPage()[0]?.querySelector("a")?.focus());
  function addPage(): HTMLElement[] {
    const page = items.slice(shown, shown + pageSize).map(render);
    list.append(...page);
    shown += page.length;
    more.textContent = `Show more (${(items.length - shown).toLocaleString("en-US")} left)`;
    more.hidden = shown === items.length;
    return page;
  }
  addPage();
  return more;
}
