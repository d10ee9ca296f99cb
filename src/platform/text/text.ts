import { TuskError } from "../errors.ts";

/** Returns the text unchanged, refusing one that is empty or only white space. */
export function requireText(text: string, label: string): string {
  if (text.trim() !== "") return text;
  throw new TuskError("invalid", `The ${label} is blank.`, { hint: `Give the ${label} some text.` });
}

/** A count with its noun: `1 task`, `2 tasks`. */
export function plural(count: number, singular: string, many = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : many}`;
}

/** The text cut to at most `limit` characters, ending in an ellipsis if any were dropped. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const characters = Array.from(text);
  return characters.length <= limit ? text : `${characters.slice(0, limit - 1).join("")}…`;
}
