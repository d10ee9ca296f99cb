import { detectEncoding } from "../../../platform/fs/text-file.ts";

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true });
const LATIN_1 = new TextDecoder("latin1");

/**
 * A scanned file's text with LF line ends, or null when it is binary. A scan only reads, so unlike `decodeText` it
 * guesses Latin-1 for what is not UTF-8: a wrong accent does less harm than a skipped file.
 */
export function decodeScanned(bytes: Uint8Array): string | null {
  const text = decode(bytes);
  return text.includes("\0") ? null : text.replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  if (encoding !== "utf-8") return new TextDecoder(encoding).decode(bytes);
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return LATIN_1.decode(hasMark ? bytes.subarray(3) : bytes);
  }
}
