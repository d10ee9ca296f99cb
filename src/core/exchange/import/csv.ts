import { parseChosenColumns } from "./csv-columns.ts";
import { LinkResolver, NO_LINK, sourceIdsOf } from "./csv-identity.ts";
import { Sheet } from "./csv-sheet.ts";
import { parseTable, type Row, type Table } from "./csv-table.ts";
import { standingOfRow, taskOf } from "./csv-task.ts";
import { readCsvText } from "./csv-text.ts";
import type { ForeignBacklog, ForeignTask, ReadOptions } from "./foreign-task.ts";
import { unknownStatusWarnings } from "./tracker-words.ts";

interface Entry {
  readonly row: Row;
  readonly task: ForeignTask;
}

/** Reads a CSV file of tasks, as saved from a spreadsheet, Jira, Linear, Asana, Trello, ClickUp or tusk. */
export function readCsv(path: string, { columns = [] }: ReadOptions = {}): ForeignBacklog {
  const warnings: string[] = [];
  const chosen = parseChosenColumns(columns);
  const table = parseTable(readCsvText(path, warnings), path, chosen, warnings);
  const sheet = new Sheet(table, chosen, warnings);
  const backlog: ForeignBacklog = { origin: path, tasks: [], skipped: [], warnings };

  const rows = taskRows(table, sheet, backlog);
  const identities = rows.map((row) => ({
    id: sheet.text(row, "id"),
    summary: sheet.text(row, "summary"),
    description: sheet.text(row, "description"),
    content: contentOf(row),
  }));
  const sourceIds = sourceIdsOf(identities);
  const formerIds = sourceIdsOf(identities.map((identity) => ({ ...identity, id: "" })));
  const entries = rows.map((row, index) => ({
    row,
    task: { ...taskOf(sheet, row, sourceIds[index] ?? ""), formerId: formerIds[index] },
  }));
  link(entries, sheet);

  const unplaced = rows.filter((row) => standingOfRow(sheet, row) === undefined);
  const statuses = unplaced.map((row) => sheet.text(row, "status") || sheet.text(row, "boardColumn"));
  warnings.push(...unknownStatusWarnings(statuses.filter(Boolean)));
  return { ...backlog, tasks: entries.map(({ task }) => task) };
}

/** The rows that are tasks. The others are recorded as skipped, and doubtful ones get a warning. */
function taskRows({ headers, rows }: Table, sheet: Sheet, { skipped, warnings }: ForeignBacklog): Row[] {
  const linesByContent = new Map<string, number>();
  const linesById = new Map<string, number>();
  const kept: Row[] = [];
  for (const row of rows) {
    const record = `line ${row.line}`;
    const twin = linesByContent.get(contentOf(row));
    if (sheet.text(row, "summary") === "") {
      skipped.push({ record, reason: "it has no summary" });
      continue;
    }
    if (twin !== undefined) {
      skipped.push({ record, reason: `it is the same as line ${twin}` });
      continue;
    }
    const id = sheet.text(row, "id");
    if (linesById.has(id)) {
      warnings.push(
        `Line ${row.line} repeats the id ${id}. Both rows are tasks; links go to line ${linesById.get(id)}.`,
      );
    } else if (id !== "") {
      linesById.set(id, row.line);
    }
    if (row.cells.slice(headers.length).some(Boolean)) {
      warnings.push(`Line ${row.line} has more cells than the header. Check it for a separator that needs quotes.`);
    }
    linesByContent.set(contentOf(row), row.line);
    kept.push(row);
  }
  return kept;
}

function contentOf({ cells }: Row): string {
  return JSON.stringify(cells.slice(0, cells.findLastIndex(Boolean) + 1));
}

/** Fills in parents and dependencies. Jira states a link on both of its ends, which makes one dependency. */
function link(entries: readonly Entry[], sheet: Sheet): void {
  const links = new LinkResolver();
  for (const field of ["id", "otherId", "summary"] as const) {
    for (const { row, task } of entries) links.add(sheet.text(row, field), task.sourceId);
  }
  const blockers = new Map<string, Set<string>>();
  // Asana names a parent by its summary, which several tasks may have, and lists subtasks below their parent.
  const nearestAbove = new Map<string, string>();
  for (const { row, task } of entries) {
    const parent = sheet.text(row, "parent");
    const namesake = sheet.dialect === "asana" ? nearestAbove.get(parent) : undefined;
    task.parent = namesake ?? links.find(parent) ?? (NO_LINK.test(parent) ? undefined : parent);
    nearestAbove.set(task.summary, task.sourceId);
    blockers.set(task.sourceId, new Set(sheet.texts(row, "dependsOn").flatMap((cell) => links.resolve(cell))));
  }
  for (const { row, task } of entries) {
    const blocked = sheet.texts(row, "blocks").flatMap((cell) => links.resolve(cell));
    for (const sourceId of blocked) blockers.get(sourceId)?.add(task.sourceId);
    const absent = blocked.filter((sourceId) => !blockers.has(sourceId));
    if (absent.length > 0) task.extras = { ...task.extras, Blocks: absent.join(", ") };
  }
  for (const { task } of entries) task.dependsOn = [...blockers.get(task.sourceId) ?? []];
}
