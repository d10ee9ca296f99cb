import type { UserFile } from "../../../platform/fs/user-file.ts";
import { GUIDANCE } from "../install/guidance.ts";

const BEGIN = new RegExp(`^[ \\t]*${GUIDANCE[0]}[ \\t]*$`, "m");
const END = GUIDANCE.at(-1) ?? "";

/** What the Python tusk's block speaks of. */
const TOPICS = [/task-list/, /task-get/, /task-update/, /built-in|\bTask(List|Get|Update)\b/i];
const FENCE = /^\s*```/;
const HEADING = /^#{1,6} /;

export function hasUnendedBlock(text: string): boolean {
  const start = text.search(BEGIN);
  return start !== -1 && !text.includes(END, start);
}

/** The file's text with today's block in place of the one it has. */
export function withCurrentBlock({ text, newline }: Pick<UserFile, "text" | "newline">): string {
  const start = text.search(BEGIN);
  if (start === -1) return text;
  const end = hasUnendedBlock(text) ? start + unendedLength(text.slice(start)) : text.indexOf(END, start) + END.length;
  return text.slice(0, start) + GUIDANCE.join(newline) + text.slice(end);
}

/**
 * With no end marker, the block is taken to end at the last line that brings up a new one of its topics, before any
 * line that is about something else. A line in doubt is the user's.
 */
function unendedLength(text: string): number {
  const [marker, ...lines] = text.matchAll(/[^\r\n]+/g);
  let length = marker?.[0].length ?? 0;
  let unseen = TOPICS;
  let fenceStart: number | null = null;
  for (const [position, { 0: line, index }] of lines.entries()) {
    if (FENCE.test(line)) {
      // Half a code block would turn the rest of the file into code.
      if (fenceStart !== null && length > fenceStart) length = index + line.length;
      fenceStart = fenceStart === null ? index : null;
      continue;
    }
    const isHeading = fenceStart === null && HEADING.test(line);
    if (isHeading && position > 0) break;
    if (fenceStart === null && line.trim() !== "" && !/tusk|task|built-in/i.test(line)) break;
    const remaining = unseen.filter((topic) => !topic.test(line));
    if (remaining.length < unseen.length) length = index + line.length;
    unseen = remaining;
  }
  return length;
}
