import type { Database } from "../../../platform/sqlite.ts";
import { camelCaseParts, splitWords } from "../../../platform/text/words.ts";
import { placesMatching } from "../index/search-index.ts";
import { parseQuery } from "../query/query.ts";

/** The score counts shared spellings as well as stems, so a word's first letters are enough. */
const PREFIX_LENGTH = 4;
/** What a word counts for in a description, against 1 in a summary. */
const DESCRIPTION_WEIGHT = 0.4;
/** A word that more summaries than this hold is in so many descriptions that it tells nothing there. */
const MOST_SUMMARIES_FOR_DESCRIPTIONS = 200;

/** The indexed tasks that share the most and the rarest words with a wording, which are the ones worth scoring. */
export function offeredByIndex(db: Database, wording: string, indexed: Float64Array, count: number): number[] {
  const scores = new Float32Array(indexed.length);
  const credit = (places: readonly number[], weight: number): void => {
    const worth = weight * Math.log(1 + indexed.length / places.length);
    places.forEach((place) => scores[place] = (scores[place] ?? 0) + worth);
  };
  for (const pattern of indexed.length === 0 ? [] : patternsOf(wording)) {
    const inSummary = placesMatching(db, `summary: ${pattern}`, indexed);
    credit(inSummary, 1);
    if (inSummary.length > MOST_SUMMARIES_FOR_DESCRIPTIONS) continue;
    credit(placesMatching(db, `description: ${pattern}`, indexed), DESCRIPTION_WEIGHT);
  }

  // Of the tasks that tie for the last places, the newest are taken.
  const least = scores.toSorted().at(-count) ?? 0;
  const [above, level]: [number[], number[]] = [[], []];
  scores.forEach((score, place) => score >= least && score > 0 && (score > least ? above : level).push(place));
  return [...above, ...level.slice(above.length - count)].map((place) => indexed[place] ?? 0);
}

function patternsOf(wording: string): Set<string> {
  const { terms } = parseQuery(splitWords(wording).flatMap((word) => [word, ...camelCaseParts(word)]).join(" "));
  return new Set(terms.flatMap(({ text, roughMatch }) => {
    const start = Array.from(text).slice(0, PREFIX_LENGTH).join("");
    return [roughMatch ?? [], text.length > PREFIX_LENGTH ? `"${start}"*` : []].flat();
  }));
}
