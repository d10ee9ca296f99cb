import type { ResultSet } from "../../../core/store/sql/session.ts";
import type { SqlValue } from "../../../platform/sqlite.ts";
import { formatGrid } from "./format-grid.ts";
import type { Style } from "./style.ts";
import { asJson, asLiteral, asText } from "./values.ts";

const HTML_ESCAPES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;", "'": "&#39;" };
const NARROWEST_LABEL = 5;

/** One statement's rows as the sqlite3 program prints them, with the final line end. */
export function formatRows(result: ResultSet, style: Style): string {
  switch (style.mode) {
    case "list":
    case "tabs":
    case "ascii":
      return formatSeparated(result, style, (value) => asText(value, style.nullValue));
    case "csv":
      return formatSeparated(result, style, (value) => asCsv(value, style));
    case "quote":
      return formatSeparated(result, style, asLiteral);
    case "json":
      return formatJson(result);
    case "line":
      return formatLines(result, style);
    case "html":
      return formatHtml(result, style);
    default:
      return formatGrid(result, style.mode, style);
  }
}

/** The rows of EXPLAIN QUERY PLAN as a tree. */
export function formatQueryPlan({ rows }: ResultSet): string {
  const branch = (parentId: SqlValue | undefined, indent: string): string => {
    const children = rows.filter(([, parent]) => parent === parentId);
    return children.map(([id, , , detail], index) => {
      const isLast = index === children.length - 1;
      return `${indent}${isLast ? "`--" : "|--"}${detail}\n${branch(id, indent + (isLast ? "   " : "|  "))}`;
    }).join("");
  };
  return `QUERY PLAN\n${branch(0n, "")}`;
}

function formatSeparated({ columns, rows }: ResultSet, style: Style, show: (value: SqlValue) => string): string {
  const lines = style.header ? [columns, ...rows] : rows;
  return lines.map((values) => values.map(show).join(style.separator) + style.newline).join("");
}

function asCsv(value: SqlValue, { nullValue, separator }: Style): string {
  const text = asText(value, nullValue);
  const isPlain = /^[!#-&(-~]+$/.test(text) && !text.includes(separator);
  return value === null || isPlain ? text : `"${text.replaceAll('"', '""')}"`;
}

/** Written out by hand, as an object could hold neither two columns of one name nor a 64-bit integer. */
function formatJson({ columns, rows }: ResultSet): string {
  const keys = columns.map(asJson);
  const objects = rows.map((row) => `{${row.map((value, index) => `${keys[index]}:${asJson(value)}`).join(",")}}`);
  return `[${objects.join(",\n")}]\n`;
}

function formatLines({ columns, rows }: ResultSet, { newline, nullValue }: Style): string {
  const bytesIn = (name: string): number => new TextEncoder().encode(name).length;
  const width = Math.max(NARROWEST_LABEL, ...columns.map(bytesIn));
  const labels = columns.map((name) => " ".repeat(width - bytesIn(name)) + name);
  const line = (value: SqlValue, index: number): string => `${labels[index]} = ${asText(value, nullValue)}${newline}`;
  return rows.map((row) => row.map(line).join("")).join(newline);
}

function formatHtml({ columns, rows }: ResultSet, { header, nullValue }: Style): string {
  const escape = (text: string): string => text.replace(/[<>&"']/g, (character) => HTML_ESCAPES[character] ?? "");
  const tableRow = (tag: string, values: SqlValue[]): string => {
    return `<TR>${values.map((value) => `<${tag}>${escape(asText(value, nullValue))}</${tag}>\n`).join("")}</TR>\n`;
  };
  return (header ? tableRow("TH", columns) : "") + rows.map((row) => tableRow("TD", row)).join("");
}
