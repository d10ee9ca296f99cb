import { TuskError } from "../errors.ts";
import { type Limit, LIMITS, requireWithin } from "../limits.ts";
import { isMissing } from "./files.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const FIRST_BUFFER_BYTES = 16_384;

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
 * A legacy code page cannot be told from another, so it is refused rather than guessed at.
 */
export function decodeText(bytes: Uint8Array, source: string): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(lossy, lossy.indexOf("\ufffd"));
    const message = `${source} is not valid ${encoding.toUpperCase()} text (line ${line}).`;
    throw new TuskError("invalid", message, { hint: "Save it as UTF-8 and try again.", cause });
  }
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
    throw new TuskError("invalid", `${path} is a folder, not a file.`, { hint: "Name a file instead." });
  }
  requireWithin(bytes.length, limit, path);
  return decodeText(bytes, path);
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
