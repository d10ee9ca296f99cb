import { join } from "node:path";
import { messageOf } from "../../../platform/errors.ts";
import { isMissing } from "../../../platform/fs/files.ts";
import { decodeSource, isBinary, SNIFF_BYTES } from "../../../platform/fs/text-file.ts";
import type { Project } from "../../store/project.ts";

export interface SourceFile {
  path: string;
  /** Every line ends in LF. */
  text: string;
  lineCount: number;
}

const MAX_MEGABYTES = 32;

/** A text file of the checkout, however it was saved. Null for a binary, link, folder, deleted or unreadable file. */
export function readSourceFile({ paths, report }: Project, path: string): SourceFile | null {
  try {
    const saved = readText(join(paths.checkout, path));
    if (!saved) return null;
    const text = saved.endsWith("\n") ? saved : `${saved}\n`;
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
  return decodeSource(Deno.readFileSync(path));
}

function readStart(path: string): Uint8Array {
  using file = Deno.openSync(path);
  const start = new Uint8Array(SNIFF_BYTES);
  return start.subarray(0, file.readSync(start) ?? 0);
}

function countLines(text: string): number {
  let count = 0;
  for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) count++;
  return count;
}
