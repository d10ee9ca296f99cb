import { join } from "node:path";
import { messageOf } from "../../../platform/errors.ts";
import { isMissing } from "../../../platform/fs/files.ts";
import { detectEncoding } from "../../../platform/fs/text-file.ts";
import type { Project } from "../../store/project.ts";

export interface SourceFile {
  path: string;
  /** Every line ends in LF. */
  text: string;
  lineCount: number;
}

const MAX_MEGABYTES = 32;
/** As much as git looks at to tell a binary file. */
const SNIFF_BYTES = 8000;
const DECODERS = {
  "utf-8": new TextDecoder("utf-8"),
  "utf-16le": new TextDecoder("utf-16le"),
  "utf-16be": new TextDecoder("utf-16be"),
};

/** A text file of the checkout, however it was saved. Null for a binary, link, folder, deleted or unreadable file. */
export function readSourceFile({ paths, report }: Project, path: string): SourceFile | null {
  try {
    const saved = readText(join(paths.checkout, path));
    if (!saved) return null;
    // A lone CR ends a line only in a file with no LF, so that line numbers agree with git's.
    const lines = saved.replace(saved.includes("\n") ? /\r\n/g : /\r/g, "\n");
    const text = lines.endsWith("\n") ? lines : `${lines}\n`;
    return { path, text, lineCount: countLines(text) };
  } catch (error) {
    if (!isMissing(error)) report.warn(`${path} was not linted: ${messageOf(error)}`);
    return null;
  }
}

function readText(path: string): string | null {
  const { isFile, size } = Deno.lstatSync(path);
  if (!isFile) return null;
  if (size > MAX_MEGABYTES * 2 ** 20) {
    if (isBinary(readStart(path))) return null;
    throw new RangeError(`it is over ${MAX_MEGABYTES} MB.`);
  }
  const bytes = Deno.readFileSync(path);
  // Not strict: a file in a legacy code page is still searched for its ASCII.
  return isBinary(bytes.subarray(0, SNIFF_BYTES)) ? null : DECODERS[detectEncoding(bytes)].decode(bytes);
}

function readStart(path: string): Uint8Array {
  using file = Deno.openSync(path);
  const start = new Uint8Array(SNIFF_BYTES);
  return start.subarray(0, file.readSync(start) ?? 0);
}

function isBinary(start: Uint8Array): boolean {
  const encoding = detectEncoding(start);
  return encoding === "utf-8" ? start.includes(0) : DECODERS[encoding].decode(start).includes("\0");
}

function countLines(text: string): number {
  let count = 0;
  for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) count++;
  return count;
}
