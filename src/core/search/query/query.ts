import { foldForSearch } from "../../../platform/text/fold.ts";
import { characterGrams, isUnspaced, splitWords } from "../../../platform/text/words.ts";
import { FragmentTerm, type Term, WordTerm } from "./term.ts";

/** Words that say nothing about a task. They are looked for only in a query that has no others. */
const FILLERS = new Set("a an and are as at be by for from in is it not of on or that the to with".split(" "));

export interface Query {
  readonly terms: readonly Term[];
  /** The whole query, folded, without quotes around it. A task that holds it as typed ranks higher. */
  readonly phrase: string;
}

/** Reads any text as a query. There is no syntax, so nothing is malformed. */
export function parseQuery(text: string): Query {
  const folded = foldForSearch(text).lower.trim().replace(/\s+/g, " ") || text.trim();
  const phrase = folded.replace(/^["'“‘](.+)["'”’]$/, "$1");

  const pieces = splitWords(phrase.replace(/(?<=\w)['’][st]\b/g, ""));
  const words = [...new Set(pieces.filter((piece) => !isUnspaced(piece)))];
  const meaningful = words.filter((word) => !FILLERS.has(word));
  const wordTerms = (meaningful.length > 0 ? meaningful : words).map((word) => new WordTerm(word));
  // Where no spaces show the words, overlapping pairs of characters stand in for them.
  const pairs = pieces.filter(isUnspaced).flatMap((run) => characterGrams(run, 2));
  const fragments = pieces.length > 0 ? pairs : phrase.split(" ");
  const fragmentTerms = [...new Set(fragments)].filter(Boolean).map((fragment) => new FragmentTerm(fragment));
  return { terms: [...wordTerms, ...fragmentTerms], phrase };
}
