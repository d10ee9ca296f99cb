import { eastAsianWidth } from "get-east-asian-width";
import { oneLine } from "../platform/text/terminal-text.ts";

/** Spaces between columns. */
const GAP = 2;

export type Cell = string | number | null | undefined;

/** Headings, each with the way to get its cell from a row. */
export type TableColumns<Row> = Readonly<Record<string, (row: Row) => Cell>>;

/** A heading line, then one line per row, in columns padded with spaces. An empty cell shows as `-`. */
export function table<Row>(rows: readonly Row[], columns: TableColumns<Row>): string {
  const entries = Object.entries(columns);
  // Joined once at the end: a string for each padded cell and each line would slow a long table.
  const perLine = 2 * entries.length;
  const pieces = new Array<string>(perLine * (rows.length + 1));
  entries.forEach(([heading, read], column) => {
    const cells = [heading].concat(cellsOf(rows, read));
    const endings = column === entries.length - 1 ? cells.map(() => "\n") : gapsAfter(cells);
    cells.forEach((cell, line) => {
      pieces[line * perLine + 2 * column] = cell;
      pieces[line * perLine + 2 * column + 1] = endings[line] ?? "";
    });
  });
  pieces.pop();
  return pieces.join("");
}

/** As `table`, but says `whenEmpty` in place of a heading with nothing under it. */
export function tableOr<Row>(whenEmpty: string, rows: readonly Row[], columns: TableColumns<Row>): string {
  return rows.length === 0 ? whenEmpty : table(rows, columns);
}

/** How many terminal cells the text takes. */
export function displayWidth(text: string): number {
  if (isPlain(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mark}\p{Format}]/gu, "")) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(width - displayWidth(text), 0));
}

// Most columns are plain ASCII throughout, and one search of the whole is far quicker than a search of each cell.

function cellsOf<Row>(rows: readonly Row[], read: (row: Row) => Cell): string[] {
  const cells = rows.map((row) => String(read(row) ?? "") || "-");
  return isPlain(cells.join("")) ? cells : cells.map(oneLine);
}

/** For each cell, the spaces that lead to the next column. */
function gapsAfter(cells: readonly string[]): string[] {
  const widths = cells.map(isPlain(cells.join("")) ? (cell) => cell.length : displayWidth);
  const widest = widths.reduce((most, width) => Math.max(most, width));
  const gaps: string[] = [];
  return widths.map((width) => gaps[width] ??= " ".repeat(widest - width + GAP));
}

function isPlain(text: string): boolean {
  return !/[^ -~]/.test(text);
}
