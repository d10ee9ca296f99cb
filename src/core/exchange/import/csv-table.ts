import { CsvError, type Options, parse } from "csv-parse/sync";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { type ChosenColumns, findColumns } from "./csv-columns.ts";

export interface Row {
  /** The line of the file on which the row begins, counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly headers: readonly string[];
  /** The rows under the header, without the empty ones and without repeats of the header. */
  readonly rows: readonly Row[];
}

interface Header {
  readonly index: number;
  readonly delimiter: string;
  readonly width: number;
  readonly knownColumns: number;
}

const DELIMITERS = [",", ";", "\t", "|"];
/** Stands in for the delimiter of a table with one column, whose commas are text. */
const NO_DELIMITER = "\x1f";
const LINES_SEARCHED = 50;
const MOST_LINES_IN_HEADER = 10;
const LENIENT: Options = { record_delimiter: "\n", relax_column_count: true, relax_quotes: true, ltrim: true };

/** Finds the header and the delimiter of CSV text with LF line ends, and splits the rest into trimmed cells. */
export function parseTable(text: string, source: string, chosen: ChosenColumns, warnings: string[]): Table {
  const lines = text.split("\n");
  const header = findHeader(lines, source, chosen);
  const delimiter = header.width > 1 ? header.delimiter : NO_DELIMITER;
  const [first, ...rows] = parseRows(lines.slice(header.index).join("\n"), delimiter, header.index + 1, source);
  const headers = first?.cells ?? [];
  for (const row of rows.filter((row) => seemsToHoldRows(row, delimiter, headers.length))) {
    warnings.push(`Line ${row.line}: a quoted cell holds lines that look like rows. Check for a stray quote.`);
  }
  const headerText = headers.join("\n");
  return { headers, rows: rows.filter(({ cells }) => cells.some(Boolean) && cells.join("\n") !== headerText) };
}

/** The first line that names a summary column and another known one. Failing that, one that names a summary column. */
function findHeader(lines: readonly string[], source: string, chosen: ChosenColumns): Header {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? "")?.[1];
  const candidates: Header[] = [];
  for (let index = 0; index < Math.min(lines.length, LINES_SEARCHED); index++) {
    const text = lines.slice(index, index + MOST_LINES_IN_HEADER).join("\n");
    const readings = (declared ? [declared] : DELIMITERS).flatMap((delimiter) => {
      const cells = firstRecord(text, delimiter);
      const columns = findColumns(cells, chosen);
      return columns.has("summary") ? [{ index, delimiter, width: cells.length, knownColumns: columns.size }] : [];
    });
    const [best] = readings.sort((a, b) => b.knownColumns - a.knownColumns || b.width - a.width);
    if (best && best.knownColumns > 1) return best;
    if (best) candidates.push(best);
  }
  const header = candidates.find(({ width }) => width > 1) ?? candidates[0];
  if (header) return header;
  const isEmpty = lines.every((line) => line.trim() === "");
  throw new TuskError("invalid", isEmpty ? `${source} is empty.` : `${source} has no column of task summaries.`, {
    hint: phrase`In the header row, name one column Summary or Title, or say which it is with ${
      flag("column")
    } HEADER=summary.`,
  });
}

function firstRecord(text: string, delimiter: string): string[] {
  try {
    const [cells = []] = parse(text, { ...LENIENT, delimiter, to: 1 });
    // A title with a stray quote runs on into the header below it.
    return cells.some((cell) => cell.startsWith('"') && cell.includes("\n")) ? [] : cells;
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

function parseRows(text: string, delimiter: string, firstLine: number, source: string, rtrim = true): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  const collect = (parsed: unknown): null => {
    const { record, raw } = parsed as { record: string[]; raw: string };
    // A stray quote within one line is text. One that runs over a line end would swallow the rows below it.
    const multiline = record.filter((cell) => cell.includes("\n"));
    if (!multiline.every((cell) => raw.includes(`"${cell.replaceAll('"', '""')}"`))) throw unclosedQuote(source, line);
    rows.push({ line, cells: record.map((cell) => cell.replaceAll("\0", "").trim()) });
    line += raw.split("\n").length - 1;
    return null;
  };
  try {
    parse(text, { ...LENIENT, delimiter, rtrim, raw: true, on_record: collect });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser takes either `"padded" ,` or `"Quoted" words,` but not both at once.
    if (rtrim) return parseRows(text, delimiter, firstLine, source, false);
    throw unclosedQuote(source, line);
  }
}

function unclosedQuote(source: string, line: number): TuskError {
  return new TuskError("invalid", `${source} has a quote that is not closed, in the row that begins on line ${line}.`, {
    hint: 'Close the quote. Inside a quoted cell, write a quote twice: "a ""b"" c".',
  });
}

/** Two stray quotes can make valid CSV of the rows between them, so all that is left to go by is their look. */
function seemsToHoldRows({ cells }: Row, delimiter: string, width: number): boolean {
  return width > 1 && cells.some((cell) => {
    const laterLines = cell.split("\n").slice(1);
    const wholeLines = laterLines.slice(0, -1);
    const isRowLike = (line: string): boolean => line.split(delimiter).length === width;
    if (laterLines.length === 0 || laterLines.some((line) => line.includes(`${delimiter} `))) return false;
    return wholeLines.every(isRowLike) && laterLines.every((line) => line.includes(delimiter));
  });
}
