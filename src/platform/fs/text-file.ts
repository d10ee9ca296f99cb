import { TuskError } from "../errors.ts";
import { type Limit, LIMITS, requireWithin } from "../limits.ts";
import { isMissing } from "./files.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** As much as git looks at to tell a binary file. */
export const SNIFF_BYTES = 8000;
const FIRST_BUFFER_BYTES = 16_384;
const CHUNK_BYTES = 32 * 1024;

/** Tells UTF-16 by its byte-order mark, or by the zero byte beside a leading ASCII character. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (bytes.length < 2 || bytes.length % 2 !== 0) return "utf-8";
  if (first !== 0 && second === 0) return "utf-16le";
  if (first === 0 && second !== 0) return "utf-16be";
  return "utf-8";
}

/**
 * Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark. Line ends stay as they are.
 * One legacy code page cannot be told from another, so it is refused, unless the caller has `onGuess` to warn with.
 */
export function decodeText(bytes: Uint8Array, source: string, onGuess?: () => void): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const lossy = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    if (onGuess && encoding === "utf-8" && isLegacyCodePage(lossy)) {
      onGuess();
      return decodeLeniently(bytes);
    }
    throw notTextError(source, encoding, lineAt(lossy, lossy.indexOf("\ufffd")), cause);
  }
}

function notTextError(source: string, encoding: Encoding, line: number, cause: unknown): TuskError {
  const message = `${source} is not valid ${encoding.toUpperCase()} text (line ${line}).`;
  return new TuskError("invalid", message, { hint: "Save it as UTF-8 and try again.", cause });
}

/**
 * As `decodeText` and `splitLines`, for input of any size: the lines, some at a time. `read` gives that many bytes,
 * or fewer at the end. `limit` counts the characters of one line.
 */
export async function* decodeLines(
  read: (most: number) => Promise<Uint8Array> | Uint8Array,
  source: string,
  limit: Limit,
): AsyncGenerator<string[]> {
  let bytes = await read(CHUNK_BYTES);
  const encoding = detectEncoding(bytes);
  const [strict, lossy] = [new TextDecoder(encoding, { fatal: true }), new TextDecoder(encoding)];
  let [unfinished, lineCount, endsInReturn] = ["", 0, false];
  for (;; bytes = await read(CHUNK_BYTES)) {
    const stream = bytes.length === CHUNK_BYTES;
    const decoded = lossy.decode(bytes, { stream });
    // A CRLF may lie across two chunks.
    const text = endsInReturn ? decoded.replace(/^\n/, "") : decoded;
    endsInReturn = decoded.endsWith("\r");
    try {
      strict.decode(bytes, { stream });
    } catch (cause) {
      throw notTextError(source, encoding, lineCount + lineAt(text, text.indexOf("\ufffd")), cause);
    }
    const lines = splitLines(text);
    lines[0] = unfinished + lines[0];
    requireWithin(lines[0].length, limit, `Line ${lineCount + 1} of ${source}`);
    if (!stream) return yield lines;
    unfinished = lines.pop() ?? "";
    lineCount += lines.length;
    yield lines;
  }
}

/**
 * As `decodeText`, for a file that is only looked through, where a wrong accent does less harm than a refusal.
 * A legacy code page is read as Windows-1252, and a damaged character as U+FFFD.
 */
export function decodeLeniently(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const text = withoutMarks(new TextDecoder(encoding).decode(bytes));
  if (encoding !== "utf-8" || !isLegacyCodePage(text)) return text;
  return new TextDecoder("windows-1252").decode(bytes).replace(/^(ï»¿)+/, "");
}

/** A project's source file, decoded leniently and with LF line ends. Null when it is binary. */
export function decodeSource(bytes: Uint8Array): string | null {
  if (isBinary(bytes)) return null;
  const text = decodeLeniently(bytes);
  // A lone CR ends a line only in a file with no LF, so that line numbers agree with git's.
  return text.replace(text.includes("\n") ? /\r\n/g : /\r/g, "\n");
}

export function isBinary(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, SNIFF_BYTES);
  return detectEncoding(start) === "utf-8" ? start.includes(0) : decodeLeniently(start).includes("\0");
}

/** Given bytes read as UTF-8. Any sound character beyond ASCII shows that they are damaged UTF-8 instead. */
function isLegacyCodePage(lossy: string): boolean {
  return lossy.includes("\ufffd") && !/[\u0080-\ufffc]/.test(lossy);
}

/** Some programs write the byte-order mark twice. */
function withoutMarks(text: string): string {
  return text.replace(/^\ufeff+/, "");
}

/** The text of a file of any size, piece by piece. A damaged character becomes U+FFFD. */
export function* readTextChunks(path: string): Generator<string> {
  using file = Deno.openSync(path);
  const buffer = new Uint8Array(CHUNK_BYTES);
  const read = (): Uint8Array => buffer.subarray(0, file.readSync(buffer) ?? 0);
  const start = read();
  const decoder = new TextDecoder(detectEncoding(start));
  yield withoutMarks(decoder.decode(start, { stream: true }));
  for (let bytes = read(); bytes.length > 0; bytes = read()) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

/** The file's text, decoded by `decodeText`. Null when there is no such file. `limit` counts bytes. */
export function readTextIfPresent(path: string, limit: Limit = LIMITS.file): string | null {
  let bytes: Uint8Array;
  try {
    using file = Deno.openSync(path);
    // A device or a pipe has no size to go by, so the reading is bounded too.
    requireWithin(file.statSync().size, limit, path);
    bytes = readAtMost(limit.most + 1, (buffer) => file.readSync(buffer));
  } catch (error) {
    if (isMissing(error)) return null;
    if (!(error instanceof Deno.errors.IsADirectory)) throw error;
    throw folderError(path);
  }
  requireWithin(bytes.length, limit, path);
  return decodeText(bytes, path);
}

export function folderError(path: string): TuskError {
  return new TuskError("invalid", `${path} is a folder, not a file.`, { hint: "Name a file instead." });
}

/** Calls `read` until it returns null or has given `most` bytes. It fills a buffer and returns the count. */
export function readAtMost(most: number, read: (buffer: Uint8Array) => number | null): Uint8Array {
  let bytes = new Uint8Array(Math.min(most, FIRST_BUFFER_BYTES));
  let length = 0;
  while (length < most) {
    if (length === bytes.length) {
      const larger = new Uint8Array(Math.min(most, length * 4));
      larger.set(bytes);
      bytes = larger;
    }
    const count = read(bytes.subarray(length));
    if (count === null) break;
    length += count;
  }
  return bytes.subarray(0, length);
}

/** The lines of a text, whether they end in LF, CRLF or CR. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** The line, counted from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  return splitLines(text.slice(0, Math.max(offset, 0))).length;
}
