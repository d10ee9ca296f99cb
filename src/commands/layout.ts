import { splitLines } from "../platform/fs/text-file.ts";
import { type Line, type Span, type Style, styled, textOfSpan } from "../platform/text/styled.ts";
import { oneLine } from "../platform/text/terminal-text.ts";
import { displayWidth } from "./table.ts";

// Fits styled text to the width of a terminal.

const GAP = 2;
/** A stretching column is cut below this width only when no other column is left to drop. */
const READABLE_WIDTH = 34;
const WIDEST_PROSE = 110;

export interface Column<Row> {
  heading: string;
  cell(row: Row): Span | null | undefined;
  /** The one column that takes the room that the others leave. */
  stretches?: boolean;
  widest?: number;
  /** A narrow terminal loses the column with the highest number first. One without a number always stays. */
  dropOrder?: number;
}

/** The text on one line, ending in an ellipsis if it would take more than `width` cells. */
export function clip(text: string, width: number): string {
  const line = oneLine(text);
  if (displayWidth(line) <= width) return line;
  return width < 1 ? "" : `${startThatFits(line, width - 1).trimEnd()}…`;
}

export function clipLine(line: Line, width: number): Line {
  let left = width;
  return line.map((span) => {
    const text = clip(textOfSpan(span), left);
    left = text === oneLine(textOfSpan(span)) ? left - displayWidth(text) : 0;
    return withText(span, text);
  });
}

/** Breaks a text at spaces, keeping its own line breaks and indentation. `lead` starts its first line. */
export function wrap(text: string, width: number, lead: Line = [], style?: Style): Line[] {
  const margin = displayWidth(lead.map(textOfSpan).join(""));
  const room = Math.max(Math.min(width, WIDEST_PROSE) - margin, 10);
  const lines = splitLines(text.replace(/^\s*\n/, "").trimEnd()).flatMap((line) => {
    return breakLine(oneLine(line.replaceAll("\t", "    ")), room);
  });
  return lines.map((line, index) => [...index === 0 ? lead : [" ".repeat(margin)], style ? styled(style, line) : line]);
}

/** Spans with a separator between them, on as few lines as they fit. */
export function flow(spans: readonly Span[], separator: string, width: number): Line[] {
  const lines: Span[][] = [];
  let used = Infinity;
  for (const span of spans) {
    const length = displayWidth(oneLine(textOfSpan(span)));
    used += separator.length + length;
    if (used <= width) lines.at(-1)?.push(styled("dim", separator), span);
    else {
      lines.push([span]);
      used = length;
    }
  }
  return lines.map((line) => clipLine(line, width));
}

/** One line a row, in aligned columns that together fit `width`. A column with nothing in it is left out. */
export function fitTable<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  width: number,
  { headings = true } = {},
): Line[] {
  const measured = columns.flatMap((column) => {
    const body = rows.map((row) => column.cell(row) ?? "");
    if (body.every((cell) => textOfSpan(cell) === "")) return [];
    const cells = headings ? [styled("dim", column.heading), ...body] : body;
    const longest = cells.reduce((most, cell) => Math.max(most, displayWidth(oneLine(textOfSpan(cell)))), 0);
    return [{ ...column, cells, width: Math.min(longest, column.widest ?? Infinity) }];
  });
  const stretching = measured.find((column) => column.stretches);
  const room = (): number => {
    return measured.reduce((left, column) => column === stretching ? left : left - column.width - GAP, width);
  };
  const droppable = measured.filter((column) => column.dropOrder);
  for (const column of droppable.sort((a, b) => (b.dropOrder ?? 0) - (a.dropOrder ?? 0))) {
    if (room() < Math.min(stretching?.width ?? 0, READABLE_WIDTH)) measured.splice(measured.indexOf(column), 1);
  }
  if (stretching) stretching.width = Math.max(Math.min(stretching.width, room()), 1);

  return (measured[0]?.cells ?? []).map((_, index) =>
    measured.flatMap(({ cells, width }) => {
      const cell = cells[index] ?? "";
      const text = clip(textOfSpan(cell), width);
      return [withText(cell, text), " ".repeat(width - displayWidth(text) + GAP)];
    }).slice(0, -1)
  );
}

export function indent(lines: readonly Line[], spaces = 2): Line[] {
  return lines.map((line) => [" ".repeat(spaces), ...line]);
}

/** The blocks that have lines, with a blank line between them. */
export function blocks(...each: readonly (readonly Line[])[]): Line[] {
  return each.filter((block) => block.length > 0).flatMap((block, index) => index === 0 ? block : [[], ...block]);
}

function withText(span: Span, text: string): Span {
  return typeof span === "string" ? text : styled(span.style, text);
}

function startThatFits(text: string, width: number): string {
  let [start, used] = ["", 0];
  for (const character of text) {
    used += displayWidth(character);
    if (used > width) break;
    start += character;
  }
  return start;
}

/** A list item's later lines hang under its text. A long URL or path stays whole, so that it can be copied. */
function breakLine(line: string, width: number): string[] {
  const hang = " ".repeat(Math.min(/^ *(?:[-*+] |\d+\. )?/.exec(line)?.[0].length ?? 0, width / 2));
  const lines: string[] = [];
  let current = "";
  // Scripts that put no spaces between words may break after any wide character.
  for (const [piece] of line.matchAll(/ *(?:[\u2e80-\u9fff\uff00-\uff60]|[^ \u2e80-\u9fff\uff00-\uff60]+)/gy)) {
    if (current.trim() === "" || displayWidth(current + piece) <= width) current += piece;
    else {
      lines.push(current);
      current = hang + piece.trimStart();
    }
  }
  return [...lines, current];
}
