import { eastAsianWidth } from "get-east-asian-width";
import { oneLine } from "../platform/text/terminal-text.ts";

/** Spaces between columns. */
const GAP = 2;

export type Cell = string | number | null | undefined;

/** Headings, each with the way to get its cell from a row. */
export type TableColumns<Row> = Readonly<Record<string, (row: Row) => Cell>>;

/** A heading line, then one line per row, in columns padded with spaces. An empty cell shows as `-`. */
export function table<Row>(rows: readonly Row[], columns: TableColumns<Row>): string {
  let lines = new Array<string>(rows.length + 1).fill("");
  Object.entries(columns).forEach(([heading, read], column, all) => {
    const cells = ([heading] as Cell[]).concat(rows.map((row) => read(row)));
    const texts = column === all.length - 1 ? textsOf(cells) : paddedTextsOf(cells);
    lines = lines.map((line, index) => line + texts[index]);
  });
  return lines.join("\n");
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
function textsOf(cells: readonly Cell[]): string[] {
  const texts = cells.map((cell) => `${cell ?? ""}` || "-");
  return isPlain(texts.join("")) ? texts : texts.map(oneLine);
}

/** A long table repeats a few values in most columns, so each is measured and padded once. */
function paddedTextsOf(cells: readonly Cell[]): string[] {
  const values = [...new Set(cells)];
  const texts = textsOf(values);
  const widths = texts.map(displayWidth);
  const widest = widths.reduce((most, width) => Math.max(most, width));
  const padded = new Map<Cell, string>();
  values.forEach((value, index) => padded.set(value, texts[index] + " ".repeat(widest - (widths[index] ?? 0) + GAP)));
  return cells.map((cell) => padded.get(cell) ?? "");
}

function isPlain(text: string): boolean {
  return !/[^ -~]/.test(text);
}
