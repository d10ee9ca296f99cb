// ClickUp writes some cells as JSON, or nearly so.
import { isJsonObject } from "../../../platform/text/json.ts";
import type { Field } from "./csv-columns.ts";
import { listOf, textOf, textsOf } from "./json-source.ts";

const PRIORITIES: Readonly<Record<string, string>> = { 0: "", 1: "Urgent", 2: "High", 3: "Normal", 4: "Low" };

/** A cell as other trackers write it. */
export function plainClickUpCell(field: Field | undefined, cell: string): string {
  if (/^(?:null|nan|\[\]|\{\})$/i.test(cell)) return "";
  if (field === "priority") return /^\d$/.test(cell) ? PRIORITIES[cell] ?? cell : cell;
  if (field === "description") return cell.includes("\n") ? cell : cell.replaceAll("\\n", "\n").trim();
  if (field === "labels" || field === "assignee" || field === "dependsOn" || field === "blocks") {
    const list = jsonIn(cell);
    return Array.isArray(list) ? textsOf(list).join(", ") : cell.replace(/^\[(.*)\]$/s, "$1");
  }
  return cell;
}

/** The comments of a cell such as `[{"text": …, "by": …, "date": …}]`. Null for any other cell. */
export function clickUpComments(cell: string): { text: string; author?: string; time?: string }[] | null {
  const comments = jsonIn(cell);
  if (!Array.isArray(comments) || !comments.every((comment) => isJsonObject(comment) && "text" in comment)) return null;
  return comments.map(({ text, by, date }) => ({ text: textOf(text) ?? "", author: textOf(by), time: textOf(date) }));
}

/** The items of a cell such as `{"Checklist": ["One", "Two"]}`, which does not say which are ticked. */
export function clickUpChecklistItems(cell: string): string[] {
  return listOf(jsonIn(cell)).filter(isJsonObject).flatMap((lists) => Object.values(lists).flatMap(textsOf));
}

function jsonIn(cell: string): unknown {
  try {
    return /^[[{]/.test(cell) ? JSON.parse(cell) : undefined;
  } catch {
    return undefined;
  }
}
