import type { ResultSet } from "../../../core/store/sql/session.ts";
import type { Style } from "./style.ts";
import { asText } from "./values.ts";

export type GridMode = "column" | "markdown" | "table" | "box";

/** What stands at the left of a line, between its cells and at its right. */
type Joints = readonly [string, string, string];

interface Frame {
  cells: Joints;
  dash: string;
  top?: Joints;
  underHeader: Joints;
  /** Drawn only when some row takes several lines. */
  betweenRows?: Joints | "blank";
  bottom?: Joints;
}

const ASCII_RULE: Joints = ["+-", "-+-", "-+"];
const BOX_RULE: Joints = ["├─", "─┼─", "─┤"];

const FRAMES: Record<GridMode, Frame> = {
  column: { cells: ["", "  ", ""], dash: "-", underHeader: ["", "  ", ""], betweenRows: "blank" },
  markdown: { cells: ["| ", " | ", " |"], dash: "-", underHeader: ["|-", "-|-", "-|"] },
  table: {
    cells: ["| ", " | ", " |"],
    dash: "-",
    top: ASCII_RULE,
    underHeader: ASCII_RULE,
    betweenRows: ASCII_RULE,
    bottom: ASCII_RULE,
  },
  box: {
    cells: ["│ ", " │ ", " │"],
    dash: "─",
    top: ["┌─", "─┬─", "─┐"],
    underHeader: BOX_RULE,
    betweenRows: BOX_RULE,
    bottom: ["└─", "─┴─", "─┘"],
  },
};

/** Every control character but tab starts a new line of its cell. */
// deno-lint-ignore no-control-regex
const LINE_BREAK = /\r\n|[\x00-\x08\x0a-\x1f]/;
const TAB_WIDTH = 8;

/** Rows in aligned columns. Nothing is cut or wrapped. */
export function formatGrid({ columns, rows }: ResultSet, mode: GridMode, style: Style): string {
  const frame = FRAMES[mode];
  const names = columns.map((name) => linesOfCell(name)[0] ?? "");
  const body = rows.map((row) => linesOfRow(row.map((value) => asText(value, style.nullValue))));
  const allLines = [names, ...body.flat()];
  const widths = names.map((_, index) => allLines.reduce((most, cells) => Math.max(most, widthOf(cells[index])), 0));

  const join = (cells: string[], [left, middle, right]: Joints): string => `${left}${cells.join(middle)}${right}\n`;
  const rule = (joints: Joints | "blank" | undefined): string => {
    if (joints === "blank") return "\n";
    return joints ? join(widths.map((width) => frame.dash.repeat(width)), joints) : "";
  };
  const line = (cells: string[], align: typeof alignLeft): string => {
    return join(cells.map((cell, index) => align(cell, widths[index] ?? 0)), frame.cells);
  };

  const heading = line(names, mode === "column" ? alignLeft : centre) + rule(frame.underHeader);
  const divider = body.some((lines) => lines.length > 1) ? rule(frame.betweenRows) : "";
  return [
    rule(frame.top),
    mode !== "column" || style.header ? heading : "",
    body.map((lines) => lines.map((cells) => line(cells, alignLeft)).join("")).join(divider),
    rule(frame.bottom),
  ].join("");
}

function linesOfRow(texts: string[]): string[][] {
  const cells = texts.map(linesOfCell);
  const height = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length: height }, (_, index) => cells.map((lines) => lines[index] ?? ""));
}

function linesOfCell(text: string): string[] {
  const lines = text.split(LINE_BREAK);
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines.map(expandTabs);
}

function expandTabs(line: string): string {
  return line.replace(/([^\t]*)(\t|$)/g, (_, before: string, tab: string) => {
    return tab === "" ? before : before + " ".repeat(TAB_WIDTH - widthOf(before) % TAB_WIDTH);
  });
}

/** In code points, as the sqlite3 program counts, so that scripts find each column where they always did. */
function widthOf(text = ""): number {
  return /[\ud800-\udbff]/.test(text) ? Array.from(text).length : text.length;
}

function alignLeft(text: string, width: number): string {
  return text + " ".repeat(width - widthOf(text));
}

function centre(text: string, width: number): string {
  return alignLeft(" ".repeat(Math.floor((width - widthOf(text)) / 2)) + text, width);
}
