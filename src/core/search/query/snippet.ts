import { foldForSearch, unfoldOffset } from "../../../platform/text/fold.ts";
import type { Query } from "./query.ts";
import { type Field, FIELDS, type TaskTexts } from "../index/task-texts.ts";

const LENGTH = 120;
/** How much comes before the first match. */
const LEAD = 30;
/** How far a cut may move to fall between words. */
const SLACK = 15;

export interface Snippet {
  field: Field;
  snippet: string;
}

/** A one-line extract from the field that holds the most terms. Of equals, the first in `FIELDS` is taken. */
export function snippetOf(task: TaskTexts, { terms, phrase }: Query): Snippet {
  let best = { field: "summary" as Field, text: "", held: -1, offset: 0 };
  for (const field of FIELDS) {
    const text = (task[field] ?? "").replace(/\s+/g, " ").trim();
    const folded = foldForSearch(text);
    const offsets = terms.map((term) => term.firstIn(folded)).filter((offset) => offset !== -1);
    if (offsets.length <= best.held) continue;
    const phraseOffset = terms.length > 1 ? folded.lower.indexOf(phrase) : -1;
    best = { field, text, held: offsets.length, offset: phraseOffset === -1 ? densest(offsets) : phraseOffset };
  }
  return { field: best.field, snippet: extract(best.text, unfoldOffset(best.text, best.offset)) };
}

/** The offset that has the most others close behind it. */
function densest(offsets: readonly number[]): number {
  const followers = (start: number): number => offsets.filter((at) => at >= start && at < start + LENGTH - LEAD).length;
  return offsets.toSorted((a, b) => followers(b) - followers(a) || a - b)[0] ?? 0;
}

function extract(text: string, offset: number): string {
  let start = Math.max(0, Math.min(offset - LEAD, text.length - LENGTH));
  let end = start + LENGTH;
  if (start > 0) start += text.slice(start, start + SLACK).indexOf(" ") + 1;
  if (end < text.length) {
    const space = text.lastIndexOf(" ", end);
    if (space > end - SLACK) end = space;
  }
  const wholeCharacters = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
  return `${start > 0 ? "…" : ""}${wholeCharacters}${end < text.length ? "…" : ""}`;
}
