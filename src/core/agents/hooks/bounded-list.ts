import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";

/** Hosts cut a hook's output at 10,000 characters, and every character is paid for on each later turn. */
const BUDGET = 4_000;

/** Users' text, fit for one line of a hook's message. */
export function excerpt(text: string, limit: number): string {
  return shorten(oneLine(text).trim(), limit);
}

/** As many items as fit, then a line that counts the rest and names the command that shows them. */
export function boundedList(items: readonly string[], total: number, showAll: string): string[] {
  let room = BUDGET;
  const shown = items.filter((item) => (room -= item.length + 1) >= 0);
  return shown.length < total ? [...shown, `…and ${total - shown.length} more: ${showAll}`] : shown;
}
