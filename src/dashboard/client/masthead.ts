import type { DashboardData } from "../../core/reports/board/data.ts";
import { button, html } from "./dom.ts";
import { moment } from "./format.ts";
import { icon } from "./icons.ts";
import { routeLink } from "./parts.ts";
import type { Route } from "./route.ts";

const VIEWS = { board: "Board", graph: "Graph", charts: "Charts" };
export type View = keyof typeof VIEWS;
const VIEW_ORDER = Object.keys(VIEWS) as View[];

export function viewOf(route: Route): View {
  return VIEW_ORDER.find((view) => view === route.view) ?? "board";
}

/** The project's name, the tabs, and the switch between light and dark. */
export class Masthead {
  readonly element: HTMLElement;
  readonly #tabs = new Map(
    VIEW_ORDER.map((view) => [view, routeLink({ view, around: "" }, "", icon(view), VIEWS[view])]),
  );

  constructor(data: DashboardData) {
    this.element = html(
      "header",
      { class: "masthead" },
      html("div", { class: "brand" }, icon("tusk"), html("h1", { class: "clip" }, data.project)),
      html("nav", { class: "tabs" }, ...data.tasks.length > 0 ? this.#tabs.values() : []),
      html("span", { class: "snapshot" }, `As of ${moment(data.generated_at)}`),
      button(
        { class: "button icon-button", "aria-label": "Switch between light and dark" },
        switchTheme,
        icon("theme"),
      ),
    );
  }

  show(current: View): void {
    for (const [view, tab] of this.#tabs) tab.ariaCurrent = view === current ? "page" : null;
  }
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = theme === "dark" ? "light" : "dark";
}
