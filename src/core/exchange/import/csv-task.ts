import type { Field } from "./csv-columns.ts";
import { type DateOrder, readDate } from "./csv-dates.ts";
import type { Sheet } from "./csv-sheet.ts";
import type { Row } from "./csv-table.ts";
import type { ForeignCriterion, ForeignNote, ForeignTask } from "./foreign-task.ts";
import { isClosed, priorityOf, type Standing, standingOf, statusFields } from "./tracker-words.ts";

const CRITERION = /^(?:(?:[-*+•]|\d+[.)])\s+)?(?:\[([ xX])\]\s*)?(.*)$/s;
/** `date;author;text` */
const JIRA_COMMENT = /^([^;\n]{6,40});([^;\n]*);(.+)$/s;
const TICKED = /^(x|y|yes|true|1|done|✓|✔|✅)$/i;

/** The task that a row describes, without its links. */
export function taskOf(sheet: Sheet, row: Row, sourceId: string): ForeignTask {
  const text = (field: Field): string | undefined => sheet.text(row, field) || undefined;
  // A word that tusk does not know is kept, since the status made from it says less.
  const unknownWords = (["status", "resolution"] as const).filter((field) => !standingOf(sheet.text(row, field)));
  return {
    sourceId,
    summary: sheet.text(row, "summary"),
    description: text("description"),
    ...statusFields(standingOfRow(sheet, row) ?? "open"),
    priority: priorityOf(sheet.text(row, "priority")),
    type: text("type"),
    assignee: text("assignee"),
    domain: text("domain"),
    complexity: text("complexity"),
    labels: sheet.texts(row, "labels").flatMap((cell) => cell.split(/\s*[,;\n]\s*/)).filter(Boolean),
    createdAt: sheet.date(row, "created"),
    updatedAt: sheet.date(row, "updated"),
    closedAt: sheet.date(row, "closed") ?? sheet.date(row, "cancelled"),
    criteria: sheet.texts(row, "criteria").flatMap(criteriaIn),
    notes: sheet.texts(row, "comments").map((cell) => noteOf(cell, sheet.dateOrder)),
    extras: sheet.extras(row, unknownWords),
  };
}

/** The status decides. For one that a team made up, Jira's category does, or else a sign that it was closed. */
export function standingOfRow(sheet: Sheet, row: Row): Standing | undefined {
  const stated = standingOf(sheet.text(row, "status")) ?? standingOf(sheet.text(row, "statusCategory"));
  const resolution = standingOf(sheet.text(row, "resolution"));
  if (stated !== undefined && stated !== "completed") return stated;
  if (isClosed(resolution)) return resolution;
  if (stated !== undefined) return stated;
  if (sheet.date(row, "cancelled")) return "wont_do";
  return sheet.date(row, "closed") || TICKED.test(sheet.text(row, "closed")) ? "completed" : undefined;
}

function criteriaIn(cell: string): ForeignCriterion[] {
  return cell.split("\n").flatMap((line) => {
    const [, box, text] = CRITERION.exec(line.trim()) ?? [];
    return text ? [{ text, isDone: box?.toLowerCase() === "x" }] : [];
  });
}

function noteOf(cell: string, order: DateOrder | null): ForeignNote {
  const [, time = "", author, text] = JIRA_COMMENT.exec(cell) ?? [];
  const createdAt = readDate(time, order);
  if (createdAt === null || text === undefined) return { title: "Comment", text: cell };
  return { title: "Comment", text: text.trim(), author: author || undefined, createdAt };
}
