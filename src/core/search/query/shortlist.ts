import type { Database } from "../../../platform/sqlite.ts";
import { lowerCaseWords } from "../../../platform/text/words.ts";
import { bestMatching, placesMatching, wordsFrom } from "../index/search-index.ts";
import type { Query } from "./query.ts";
import { FIELD_WEIGHTS, type Unread } from "./rank.ts";

/** How many tasks are read beyond those asked for, since the index orders them only roughly. */
const SPARE_TASKS = 100;

export interface Shortlist {
  ids: readonly number[];
  unread: Unread;
  /** The most terms that any task holds, and how many tasks with that many were left off. */
  mostHeld: number;
  leftOff: number;
}

/** The indexed tasks that may be among the best `limit`. That is all of them, for a term that the index cannot find. */
export function shortlist(db: Database, query: Query, indexed: Float64Array, limit: number): Shortlist {
  if (indexed.length === 0 || query.terms.length === 0 || query.terms.some((term) => term.roughMatch === null)) {
    return { ids: [...indexed], unread: { count: 0, holders: [] }, mostHeld: 0, leftOff: 0 };
  }
  const holders = query.terms.map((term) =>
    placesMatching(db, term.exactMatch((root) => wordsFrom(db, root)), indexed)
  );
  const held = new Int32Array(indexed.length);
  let mostHeld = 0;
  let best: number[] = [];
  for (const places of holders) {
    places.forEach((place) => {
      const count = held[place] = (held[place] ?? 0) + 1;
      if (count > mostHeld) [mostHeld, best] = [count, []];
      if (count === mostHeld) best.push(indexed[place] ?? 0);
    });
  }

  const count = limit + SPARE_TASKS;
  const holdAll = mostHeld === query.terms.length;
  const chosen = new Set(best.length > count ? likeliest(db, query, { among: best, holdAll, count }) : best);
  const unreadHolders = (places: number[]): number =>
    holdAll ? places.length - chosen.size : places.filter((place) => !chosen.has(indexed[place] ?? 0)).length;
  return {
    ids: [...chosen],
    unread: { count: indexed.length - chosen.size, holders: holders.map(unreadHolders) },
    mostHeld,
    leftOff: best.length - chosen.size,
  };
}

/** As in the real score, an exact word counts for more than another form, and the whole phrase earns a place. */
function likeliest(
  db: Database,
  { terms, phrase }: Query,
  { among, holdAll, count }: { among: readonly number[]; holdAll: boolean; count: number },
): number[] {
  const byWords = terms.map((term) => `("${term.text}" OR ${term.roughMatch})`).join(holdAll ? " AND " : " OR ");
  const words = lowerCaseWords(phrase);
  const matches = words.length > 1 ? [byWords, `"${words.join(" ")}"`] : [byWords];
  return matches.flatMap((match) => bestMatching(db, match, { among, weights: FIELD_WEIGHTS, count }));
}
