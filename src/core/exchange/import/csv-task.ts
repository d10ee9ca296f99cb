import { clickUpChecklistItems, clickUpComments } from "./csv-clickup.ts";
import type { Field } from "./csv-columns.ts";
import { readDate } from "./csv-dates.ts";
import type { Sheet } from "./csv-sheet.ts";
import type { Row } from "./csv-table.ts";
import type { ForeignComment, ForeignCriterion, ForeignTask } from "./foreign-task.ts";
import { isClosed, priorityFields, type Standing, standingOf, statusFields } from "./tracker-words.ts";

const CRITERION = /^(?:(?:[-*+•#]|\d+[.)])\s+)?(?:\[([ xX])\]\s*)?(.*)$/s;
/** `date;author;text` */
const JIRA_COMMENT = /^([^;\n]{6,40});([^;\n]*);(.+)$/s;
/** Trello writes a label as `Name (green)`. */
const TRELLO_COLOUR = /\s+\((?:green|yellow|orange|red|purple|blue|sky|lime|pink|black|null|)(?:_dark|_light)?\)$/;

/** The task that a row describes, without its links. */
export function taskOf(sheet: Sheet, row: Row, sourceId: string): ForeignTask {
  const text = (field: Field): string | undefined => sheet.text(row, field) || undefined;
  const standing = standingOfRow(sheet, row) ?? "open";
  const hasBegun = standing === "in_progress" || isClosed(standing);
  const checklist = sheet.dialect === "clickup" ? clickUpChecklistItems(sheet.textUnder(row, "Checklists")) : [];
  // A word that tusk does not know is kept, since the status made from it says less.
  const kept: Field[] = (["status", "boardColumn", "resolution"] as const).filter((field) => {
    return !standingOf(sheet.text(row, field)) || (field === "boardColumn" && text("status") !== undefined);
  });
  if (sheet.isTicked(row, "archived")) kept.push("archived", "status", "boardColumn");
  if (!isFlagged(sheet, row)) kept.push("flagged");
  if (hasBegun && sheet.date(row, "started")) kept.push("startDate");
  return {
    sourceId,
    summary: sheet.text(row, "summary"),
    description: text("description"),
    ...statusFields(standing),
    ...isFlagged(sheet, row) && { holds: statusFields("blocked").holds },
    ...priorityFields(text("priority")),
    type: text("type"),
    assignee: text("assignee"),
    domain: text("domain"),
    complexity: text("complexity"),
    labels: sheet.texts(row, "labels").flatMap((cell) => cell.split(/\s*[,;\n]\s*/)).filter(Boolean)
      .map((label) => sheet.dialect === "trello" ? label.replace(TRELLO_COLOUR, "") : label),
    createdAt: sheet.date(row, "created"),
    updatedAt: sheet.date(row, "updated"),
    startedAt: sheet.date(row, "started") ?? (hasBegun ? sheet.date(row, "startDate") : undefined),
    notBefore: hasBegun ? undefined : sheet.date(row, "startDate"),
    closedAt: sheet.date(row, "closed") ?? sheet.date(row, "cancelled") ?? sheet.date(row, "archived"),
    criteria: [
      ...sheet.texts(row, "criteria").flatMap(criteriaIn),
      ...checklist.map((text) => ({ text, isDone: standing === "completed" })),
    ],
    comments: sheet.texts(row, "comments").flatMap((cell) => commentsIn(cell, sheet)),
    extras: sheet.extras(row, kept),
  };
}

/** Undefined when nothing in the row says. Unfinished work that was archived will not be done. */
export function standingOfRow(sheet: Sheet, row: Row): Standing | undefined {
  const standing = statedStanding(sheet, row);
  return !isClosed(standing) && sheet.isTicked(row, "archived") ? "wont_do" : standing;
}

/** The status decides. For one that a team made up, Jira's category does, then a sign of closing, then the board. */
function statedStanding(sheet: Sheet, row: Row): Standing | undefined {
  const meaningOf = (field: Field): Standing | undefined => standingOf(sheet.text(row, field));
  const stated = meaningOf("status") ?? meaningOf("statusCategory");
  const isCompleted = sheet.isTicked(row, "closed");
  // In Asana a status is a custom field, which completing a task leaves as it was.
  if (isCompleted && sheet.dialect === "asana" && !isClosed(stated)) return "completed";
  if (stated !== undefined && stated !== "completed") return stated;
  if (isClosed(meaningOf("resolution"))) return meaningOf("resolution");
  if (stated !== undefined) return stated;
  if (sheet.isTicked(row, "cancelled")) return "wont_do";
  return isCompleted && !isClosed(meaningOf("boardColumn")) ? "completed" : meaningOf("boardColumn");
}

function isFlagged(sheet: Sheet, row: Row): boolean {
  return sheet.isTicked(row, "flagged") || /^(impediment|blocked)/i.test(sheet.text(row, "flagged"));
}

function criteriaIn(cell: string): ForeignCriterion[] {
  return cell.split("\n").flatMap((line) => {
    const [, box, text] = CRITERION.exec(line.trim()) ?? [];
    return text ? [{ text, isDone: box?.toLowerCase() === "x" }] : [];
  });
}

function commentsIn(cell: string, { dateOrder }: Sheet): ForeignComment[] {
  const listed = clickUpComments(cell)?.map(({ text, author, time }) => {
    const createdAt = readDate(time ?? "", dateOrder ?? "month-first") ?? time;
    return { text, author, createdAt };
  });
  if (listed) return listed;
  const [, time = "", author, text] = JIRA_COMMENT.exec(cell) ?? [];
  const createdAt = readDate(time, dateOrder);
  if (createdAt === null || text === undefined) return [{ text: cell }];
  return [{ text: text.trim(), author: author || undefined, createdAt }];
}
