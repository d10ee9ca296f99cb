import type { DashboardData, DashboardTask } from "../../core/reports/board/data.ts";
import { foldCase, foldForSearch } from "../../platform/text/fold.ts";
import { button, html } from "./dom.ts";
import { count } from "./format.ts";
import { go, type Route } from "./route.ts";

const LABELS = { priority: "Priority", domain: "Domain", assignee: "Assignee", task_type: "Type", label: "Label" };
type Field = keyof typeof LABELS;
const FIELDS = Object.keys(LABELS) as Field[];

const searchTexts = new WeakMap<DashboardTask, string>();

function valuesIn(task: DashboardTask, field: Field): string[] {
  return field === "label" ? task.labels : [task[field] ?? ""];
}

/** Labels are the same in any letter case. */
function keyOf(field: Field, value: string): string {
  return field === "label" ? foldCase(value) : value;
}

function searchText(task: DashboardTask): string {
  let text = searchTexts.get(task);
  if (text === undefined) {
    const criteria = task.criteria.map(({ criterion }) => criterion);
    const holds = task.holds.map((hold) => hold.block_reason === "external_blocker" ? hold.blocking_summary : "");
    const fields = [...FIELDS.flatMap((field) => valuesIn(task, field)), ...task.comments.map(({ body }) => body)];
    text = foldForSearch([task.summary, task.description, ...fields, ...criteria, ...holds].join("\n")).lower;
    searchTexts.set(task, text);
  }
  return text;
}

function hasWord(task: DashboardTask, word: string): boolean {
  const id = /^(?:#|task-)(\d+)$/.exec(word)?.[1];
  if (id !== undefined) return task.id === Number(id);
  return word === String(task.id) || searchText(task).includes(word);
}

export function matchingTasks(tasks: DashboardTask[], route: Route): DashboardTask[] {
  const words = foldForSearch(route.search).lower.split(/\s+/).filter(Boolean);
  return tasks.filter((task) =>
    FIELDS.every((field) =>
      route[field] === "" || valuesIn(task, field).some((value) => keyOf(field, value) === keyOf(field, route[field]))
    ) &&
    words.every((word) => hasWord(task, word))
  );
}

function choicesOf(data: DashboardData, field: Field): string[] {
  const values = data.tasks.flatMap((task) => valuesIn(task, field)).filter(Boolean).sort();
  const used = new Set(new Map(values.map((value) => [keyOf(field, value), value])).values());
  const ranked = field === "priority" ? data.priorities.filter((priority) => used.has(priority)) : [];
  return [...new Set([...ranked, ...used])];
}

/** The search box and the menus. They are made once, so that typing never loses the focus. */
export class FilterBar {
  readonly element: HTMLElement;
  readonly search = html("input", {
    class: "field",
    type: "search",
    placeholder: "Search tasks (press /)",
    "aria-label": "Search tasks",
  });
  readonly #menus = new Map<Field, HTMLSelectElement>();
  readonly #status = html("span", { role: "status" });
  readonly #clear = button({ class: "button" }, () => this.#reset(), "Clear");

  constructor(private readonly data: DashboardData) {
    this.search.addEventListener("input", () => go({ search: this.search.value, around: "" }, { replace: true }));
    for (const field of FIELDS) {
      const options = choicesOf(data, field).map((choice) => new Option(choice, choice));
      if (options.length === 0) continue;
      const any = new Option(`Any ${LABELS[field].toLowerCase()}`, "");
      const menu = html("select", { class: "field", "aria-label": LABELS[field] }, any, ...options);
      menu.addEventListener("change", () => go({ [field]: menu.value, around: "" }, { replace: true }));
      this.#menus.set(field, menu);
    }
    const controls = [this.search, ...this.#menus.values(), this.#clear, this.#status];
    this.element = html("div", { class: "toolbar", role: "search" }, ...controls);
  }

  show(route: Route, matches: number): void {
    if (this.search.value !== route.search) this.search.value = route.search;
    for (const [field, menu] of this.#menus) menu.value = route[field];
    const isFiltered = route.search !== "" || FIELDS.some((field) => route[field] !== "");
    const total = count(this.data.tasks.length, "task");
    this.#clear.hidden = !isFiltered;
    this.#status.textContent = isFiltered ? `${matches.toLocaleString("en-US")} of ${total}` : total;
  }

  #reset(): void {
    go({ search: "", around: "", ...Object.fromEntries(FIELDS.map((field) => [field, ""])) });
    this.search.focus();
  }
}
