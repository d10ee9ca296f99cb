import { TuskError } from "../errors.ts";
import { statOrNull } from "./files.ts";
import { detectEncoding, type Encoding } from "./text-file.ts";

/** A file that belongs to the user, read so that writing its text back gives the very same bytes. */
export interface UserFile {
  readonly path: string;
  /** Without its byte-order mark. Only ASCII may be searched for or added: other characters may stay undecoded. */
  readonly text: string;
  readonly newline: string;
  readonly encoding: Encoding;
  readonly mark: string;
}

/** Stands in for the disk, with changes that are not written yet. */
export interface PendingFiles {
  read(path: string): Uint8Array | null;
}

/** A missing file reads as empty. */
export function readUserFile(path: string, pending?: PendingFiles): UserFile {
  const info = statOrNull(path);
  if (info && !info.isFile) {
    throw new TuskError("invalid", `${path} is not a file.`, { hint: "Move it away, then run the command again." });
  }
  const bytes = (pending ? pending.read(path) : info && Deno.readFileSync(path)) ?? new Uint8Array();
  const encoding = detectEncoding(bytes);
  if (encoding !== "utf-8" && bytes.length % 2 !== 0) {
    throw new TuskError("invalid", `${path} is not valid UTF-16 text.`, { hint: "Save it as UTF-8 and try again." });
  }
  const whole = toUnits(bytes, encoding);
  const marker = encoding === "utf-8" ? "\xef\xbb\xbf" : "\ufeff";
  const mark = whole.startsWith(marker) ? marker : "";
  const newline = /\r\n|\n|\r/.exec(whole)?.[0] ?? "\n";
  return { path, text: whole.slice(mark.length), newline, encoding, mark };
}

/** The bytes of the file once it has this text. */
export function encodeLike(file: UserFile, text: string): Uint8Array {
  return fromUnits(file.mark + text, file.encoding);
}

/**
 * The file's text with a paragraph added after a blank line. The result ends in a line break only if the text did,
 * so taking the paragraph out again can restore the text exactly.
 */
export function withParagraph({ text, newline }: UserFile, lines: readonly string[]): string {
  const paragraph = lines.join(newline);
  if (text === "") return paragraph + newline;
  return /[\r\n]$/.test(text) ? text + newline + paragraph + newline : text + newline + newline + paragraph;
}

/** Undoes `withParagraph` for the paragraph that runs from `start` to `end`. */
export function withoutParagraph({ text, newline }: UserFile, start: number, end: number): string {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const dropBreak = (part: string): string => part.endsWith(newline) ? part.slice(0, -newline.length) : part;
  if (after === "") return dropBreak(dropBreak(before));
  const followsBlankLine = /[\r\n]$/.test(dropBreak(before));
  const rest = after.startsWith(newline) ? after.slice(newline.length) : after.replace(/^(\r\n|\n|\r)/, "");
  return (followsBlankLine ? dropBreak(before) : before) + rest;
}

/** Any text as it stands in a `UserFile` that is saved as UTF-8. */
export function asUtf8Units(text: string): string {
  return toUnits(new TextEncoder().encode(text), "utf-8");
}

/** One character per byte, or per pair for UTF-16. Unlike decoding, this loses nothing in any code page. */
function toUnits(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "utf-8") return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const unitAt = (_: unknown, index: number): string => {
    return String.fromCharCode(view.getUint16(index * 2, encoding === "utf-16le"));
  };
  return Array.from({ length: bytes.length / 2 }, unitAt).join("");
}

function fromUnits(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return Uint8Array.from(text, (unit) => unit.charCodeAt(0));
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}
