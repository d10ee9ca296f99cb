import { TuskError } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { asUtf8Units, type UserFile } from "../../../platform/fs/user-file.ts";
import type { ManifestEntry } from "./manifest-spec.ts";

/** A file's new text, or why it stays as it is. */
export type Edit = { text: string } | { reason: string };

const ALREADY_THERE = { reason: "content already present" };

/** Adds the content at the end, unless its lines already stand together in the file. */
export function appendIfMissing(file: UserFile, content: string): Edit {
  const added = asIn(file, content);
  const comparable = (text: string): string => `\n${text.replace(/\r\n?/g, "\n").replace(/[ \t]+$/gm, "")}\n`;
  const wanted = comparable(added).replace(/^\n+|\n+$/g, "");
  if (wanted === "" || comparable(file.text).includes(`\n${wanted}\n`)) return ALREADY_THERE;
  return { text: appended(file, added) };
}

/** Puts the content between the two marker lines, which are added at the end if the file has neither. */
export function setMarkerBlock(file: UserFile, entry: ManifestEntry, options: { mayReplace: boolean }): Edit {
  const [begin, end] = [asIn(file, entry.begin_marker ?? ""), asIn(file, entry.end_marker ?? "")];
  const body = appended({ ...file, text: asIn(file, entry.content) }, "");
  const lines = file.text.split(/(?<=\n|\r(?!\n))/);
  const placesOf = (marker: string): number[] => lines.flatMap((line, at) => line.trim() === marker.trim() ? at : []);
  const [[first, ...moreBegins], [last, ...moreEnds]] = [placesOf(begin), placesOf(end)];

  if (first === undefined && last === undefined) {
    return { text: appended(file, begin + file.newline + body + end + file.newline) };
  }
  if (first === undefined || last === undefined || last < first || moreBegins.length + moreEnds.length > 0) {
    const markers = `${JSON.stringify(entry.begin_marker)} followed by one ${JSON.stringify(entry.end_marker)}`;
    throw new TuskError("invalid", `${entry.path} does not have exactly one line ${markers}.`, {
      hint: "Mend or remove the marker lines, then run the command again.",
    });
  }
  if (lines.slice(first + 1, last).join("") === body) return ALREADY_THERE;
  if (!options.mayReplace) return { reason: "the block has other content, and a lib may not replace lines" };
  return { text: [...lines.slice(0, first + 1), body, ...lines.slice(last)].join("") };
}

function appended({ text, newline }: UserFile, added: string): string {
  return text === "" || /[\r\n]$/.test(text) ? text + added : text + newline + added;
}

/** Text in the file's own encoding and, once the file has any, its line ends. */
function asIn(file: UserFile, text: string): string {
  const units = file.encoding === "utf-8" ? asUtf8Units(text) : text;
  return /[\r\n]/.test(file.text) ? splitLines(units).join(file.newline) : units;
}
