import type { Database } from "../../../platform/sqlite.ts";
import { lowerCaseWords } from "../../../platform/text/words.ts";
import { bestMatching, tasksMatching, wordsFrom } from "../index/search-index.ts";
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
export function shortlist(db: Database, query: Query, indexed: readonly number[], limit: number): Shortlist {
  if (indexed.length === 0 || query.terms.length === 0 || query.terms.some((term) => term.roughMatch === null)) {
    return { ids: indexed, unread: { count: 0, holders: [] }, mostHeld: 0, leftOff: 0 };
  }
  const isIndexed = new Set(indexed);
  const holders = query.terms.map((term) => {
    return tasksMatching(db, term.exactMatch((root) => wordsFrom(db, root))).filter((id) => isIndexed.has(id));
  });
  const held = new Map<number, number>();
  let mostHeld = 0;
  for (const id of holders.flat()) {
    const count = (held.get(id) ?? 0) + 1;
    held.set(id, count);
    if (count > mostHeld) mostHeld = count;
  }
  const best = [...held.keys()].filter((id) => held.get(id) === mostHeld);
  const chosen = new Set(best.length > limit + SPARE_TASKS ? likeliest(db, query, best, limit + SPARE_TASKS) : best);
  return {
    ids: [...chosen],
    unread: {
      count: indexed.length - chosen.size,
      holders: holders.map((ids) => ids.filter((id) => !chosen.has(id)).length),
    },
    mostHeld,
    leftOff: best.length - chosen.size,
  };
}

/** As in the real score, an exact word counts for more than another form, and the whole phrase earns a place. */
function likeliest(db: Database, { terms, phrase }: Query, among: readonly number[], count: number): number[] {
  const byWords = terms.flatMap((term) => [`"${term.text}"`, term.roughMatch]).join(" OR ");
  const words = lowerCaseWords(phrase);
  const matches = words.length > 1 ? [byWords, `"${words.join(" ")}"`] : [byWords];
  return matches.flatMap((match) => bestMatching(db, match, { among, weights: FIELD_WEIGHTS, count }));
}
