import { eastAsianWidth } from "get-east-asian-width";
import { oneLine } from "../platform/text/terminal-text.ts";

/** Spaces between columns. */
const GAP = 2;

export type Cell = string | number | null | undefined;

/** Headings, each with the way to get its cell from a row. */
export type TableColumns<Row> = Readonly<Record<string, (row: Row) => Cell>>;

export function table<Row>(rows: readonly Row[], columns: TableColumns<Row>): string {
  const entries = Object.entries(columns);
  // Joined once at the end: a string for each padded cell and each line would slow a long table.
  const perLine = 2 * entries.length;
  const pieces = new Array<string>(perLine * (rows.length + 1)).fill("\n");
  entries.forEach(([heading, read], column) => {
    const { cells, widths } = measureCells([heading].concat(rows.map((row) => `${read(row) ?? ""}` || "-")));
    const widest = widths.reduce((most, width) => Math.max(most, width));
    const gaps: string[] = [];
    for (let line = 0, at = 2 * column; line < cells.length; line++, at += perLine) {
      const width = widths[line] ?? 0;
      pieces[at] = cells[line] ?? "";
      if (column < entries.length - 1) pieces[at + 1] = gaps[width] ??= " ".repeat(widest - width + GAP);
    }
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
function measureCells(texts: string[]): { cells: string[]; widths: number[] } {
  if (isPlain(texts.join(""))) return { cells: texts, widths: texts.map((text) => text.length) };
  const cells = texts.map(oneLine);
  return { cells, widths: cells.map(displayWidth) };
}

function isPlain(text: string): boolean {
  return !/[^ -~]/.test(text);
}
