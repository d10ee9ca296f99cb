import { quoteText, type SqlValue } from "../../../platform/sqlite.ts";

// The sqlite3 program rounds a REAL for reading, and gives enough digits to restore it where a program will read it.
const SHOWN_DIGITS = 15;
const EXACT_DIGITS = 20;

export function asText(value: SqlValue, nullValue: string): string {
  if (value === null) return nullValue;
  if (typeof value === "number") return formatReal(value, SHOWN_DIGITS);
  if (value instanceof Uint8Array) return decodeBlob(value).split("\0", 1)[0] ?? "";
  return String(value);
}

export function asJson(value: SqlValue): string {
  if (typeof value === "number") return formatReal(value, EXACT_DIGITS).replace("Inf", "1e999");
  if (typeof value === "bigint") return String(value);
  return JSON.stringify(value instanceof Uint8Array ? decodeBlob(value) : value);
}

export function asLiteral(value: SqlValue): string {
  if (value === null) return "NULL";
  if (typeof value === "number") return formatReal(value, EXACT_DIGITS);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "string") return quoteText(value);
  return `X'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
}

function decodeBlob(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/** SQLite's `%!.Ng`: C's `%g`, but always with a digit after the point. */
function formatReal(value: number, digits: number): string {
  if (!Number.isFinite(value)) return value < 0 ? "-Inf" : "Inf";
  const [mantissa = "", exponentText = ""] = value.toExponential(digits - 1).split("e");
  const exponent = Number(exponentText);
  if (exponent >= -4 && exponent < digits) return trimZeros(value.toPrecision(digits));
  return `${trimZeros(mantissa)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function trimZeros(decimal: string): string {
  return decimal.includes(".") ? decimal.replace(/(\.\d+?)0+$/, "$1") : `${decimal}.0`;
}
