import type { Card } from "../../core/reports/board/data.ts";
import { foldCase, foldForSearch } from "../../platform/text/fold.ts";
import type { Backlog } from "./backlog.ts";
import type { Page } from "./context.ts";

export const FILTER_NAMES = {
  priority: "Priority",
  domain: "Domain",
  assignee: "Assignee",
  task_type: "Type",
  label: "Label",
};

export type Filter = keyof typeof FILTER_NAMES;

export const FILTERS = Object.keys(FILTER_NAMES) as Filter[];

const cardTexts = new WeakMap<Card, string>();

function valuesIn(task: Card, filter: Filter): string[] {
  return filter === "label" ? task.labels : [task[filter] ?? ""];
}

/** Labels are the same in any letter case. */
function keyOf(filter: Filter, value: string): string {
  return filter === "label" ? foldCase(value) : value;
}

function cardText(task: Card): string {
  let text = cardTexts.get(task);
  if (text === undefined) {
    const holds = task.holds.map((hold) => hold.block_reason === "external_blocker" ? hold.blocking_summary : "");
    const fields = FILTERS.flatMap((filter) => valuesIn(task, filter));
    text = foldForSearch([task.summary, task.claim?.agent_name, ...fields, ...holds].join("\n")).lower;
    cardTexts.set(task, text);
  }
  return text;
}

export function searchWords(text: string): string[] {
  return foldForSearch(text).lower.split(/\s+/).filter(Boolean);
}

function idIn(word: string): string | undefined {
  return /^(?:#|task-)(\d+)$/.exec(word)?.[1];
}

export function matchesCard(task: Card, word: string): boolean {
  const id = idIn(word);
  return id === undefined ? word === String(task.id) || cardText(task).includes(word) : task.id === Number(id);
}

export function isFiltered({ route }: Page): boolean {
  return route.search !== "" || route.objective !== "" || FILTERS.some((filter) => route[filter] !== "");
}

export function matchingTasks({ backlog, route, source }: Page): Card[] {
  const words = searchWords(route.search);
  const mentions = source.mentions(words);
  const objective = backlog.summary.objectives.find(({ id }) => String(id) === route.objective);
  const members = objective && new Set(objective.task_ids);
  const chosen = FILTERS.filter((filter) => route[filter] !== "");
  return backlog.tasks.filter((task) =>
    (members?.has(task.id) ?? true) &&
    chosen.every((filter) =>
      valuesIn(task, filter).some((value) => keyOf(filter, value) === keyOf(filter, route[filter]))
    ) &&
    words.every((word, at) => matchesCard(task, word) || (!idIn(word) && mentions[at]?.has(task.id)))
  );
}

/** The values that tasks have. */
export function choicesOf({ tasks, summary }: Backlog, filter: Filter): string[] {
  const values = [...new Set(tasks.flatMap((task) => valuesIn(task, filter)))].filter(Boolean).sort();
  const used = new Set(new Map(values.map((value) => [keyOf(filter, value), value])).values());
  const ranked = filter === "priority" ? summary.priorities.filter((priority) => used.has(priority)) : [];
  return [...new Set([...ranked, ...used])];
}
