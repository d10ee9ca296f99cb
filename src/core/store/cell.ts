import { quoteName, type SqlValue } from "../../platform/sqlite.ts";

/**
 * A stored value as an export spells it. What JSON cannot hold exactly is tagged: `integer` and `real` hold digits,
 * `blob` holds hex, and so does `text`, for text that has a NUL or is not UTF-8.
 */
export type Cell = null | string | number | { integer: string } | { real: string } | { blob: string } | {
  text: string;
};
export type Row = Record<string, Cell>;

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Selects a column for `toCell`. The driver cuts text at a NUL, so text is read as bytes, and a blob as hex. */
export function selectExactly(column: string): string {
  const name = quoteName(column);
  return `CASE typeof(${name}) WHEN 'text' THEN CAST('.' || ${name} AS BLOB) WHEN 'blob' THEN hex(${name})
    ELSE ${name} END`;
}

/** `isRealColumn`: the column turns any number into a real, so a whole one needs no tag. */
export function toCell(value: SqlValue, isRealColumn: boolean): Cell {
  if (value === null) return null;
  if (typeof value === "string") return { blob: value };
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : { integer: `${value}` };
  if (typeof value === "number") {
    const isPlain = Number.isInteger(value) ? isRealColumn && Number.isSafeInteger(value) : Number.isFinite(value);
    return isPlain ? value : { real: `${value}` };
  }
  // The leading dot keeps empty text from being read as NULL.
  return textCell(value.subarray(1));
}

function textCell(bytes: Uint8Array): Cell {
  try {
    if (!bytes.includes(0)) return UTF8.decode(bytes);
  } catch {
    // Not UTF-8, so it is spelt in hex.
  }
  return { text: Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("").toUpperCase() };
}

export function isCell(value: unknown): value is Cell {
  if (value === null) return true;
  if (typeof value === "string") return value.isWellFormed() && !value.includes("\0");
  if (typeof value === "number") return Number.isInteger(value) ? Number.isSafeInteger(value) : Number.isFinite(value);
  const [entry, ...others] = typeof value === "object" ? Object.entries(value) : [];
  if (!entry || others.length > 0 || typeof entry[1] !== "string") return false;
  const [tag, text] = entry as [string, string];
  if (tag === "integer") return /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  if (tag === "real") return text.trim() !== "" && !Number.isNaN(Number(text));
  return (tag === "blob" || tag === "text") && text.length % 2 === 0 && !/[^0-9a-f]/i.test(text);
}

/** The placeholder and the parameter that store a cell exactly. */
export function bindCell(cell: Cell): { sql: string; value: SqlValue } {
  if (cell === null || typeof cell === "string") return { sql: "?", value: cell };
  if (typeof cell === "number") return { sql: "?", value: Number.isInteger(cell) ? BigInt(cell) : cell };
  if ("integer" in cell) return { sql: "?", value: BigInt(cell.integer) };
  if ("real" in cell) return { sql: "CAST(? AS REAL)", value: Number(cell.real) };
  if ("blob" in cell) return { sql: "unhex(?)", value: cell.blob };
  return { sql: "CAST(unhex(?) AS TEXT)", value: cell.text };
}

/** The same text for two rows exactly when they agree in these columns. */
export function fingerprint(row: Row, columns: readonly string[]): string {
  return JSON.stringify(columns.map((column) => row[column] ?? null));
}

export function mayBeGitOption(value: Cell): boolean {
  return typeof value === "object" || String(value).trimStart().startsWith("-");
}
