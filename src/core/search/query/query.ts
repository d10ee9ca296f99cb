import { fold } from "../../../platform/text/fold.ts";
import { FragmentTerm, type Term, UNSPACED_SCRIPTS, WORD_CHARACTER, WordTerm } from "./term.ts";

/** Words that say nothing about a task. They are looked for only in a query that has no others. */
const FILLERS = new Set("a an and are as at be by for from in is it not of on or that the to with".split(" "));

export interface Query {
  readonly terms: readonly Term[];
  /** The whole query, folded, without quotes around it. A task that holds it as typed ranks higher. */
  readonly phrase: string;
}

/** Reads any text as a query. There is no syntax, so nothing is malformed. */
export function parseQuery(text: string): Query {
  const folded = fold(text).lower.trim().replace(/\s+/g, " ") || text.trim();
  const phrase = folded.replace(/^["'“‘](.+)["'”’]$/, "$1");

  const words = [...new Set(phrase.replace(/(?<=\w)['’][st]\b/g, "").match(wordPattern(phrase)))];
  const telling = words.filter((word) => !FILLERS.has(word));
  const wordTerms = (telling.length > 0 ? telling : words).map((word) => new WordTerm(word));
  const runs = phrase.match(new RegExp(`[${UNSPACED_SCRIPTS}]+`, "g")) ?? [];
  const fragments = wordTerms.length + runs.length > 0 ? runs.flatMap(characterPairs) : phrase.split(" ");
  const fragmentTerms = [...new Set(fragments)].filter(Boolean).map((fragment) => new FragmentTerm(fragment));
  return { terms: [...wordTerms, ...fragmentTerms], phrase };
}

/** Unicode classes take milliseconds to compile, which most queries can be spared. */
function wordPattern(text: string): RegExp {
  return /[^ -~]/.test(text) ? new RegExp(`${WORD_CHARACTER}+`, "gv") : /[a-z0-9]+/g;
}

/** Where no spaces show the words, overlapping pairs of characters stand in for them. */
function characterPairs(run: string): string[] {
  if (run.length === 1) return [run];
  return Array.from({ length: run.length - 1 }, (_, index) => run.slice(index, index + 2));
}
