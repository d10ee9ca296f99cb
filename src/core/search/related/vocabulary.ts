import { stemmer } from "stemmer";
import { foldForSearch } from "../../../platform/text/fold.ts";
import { camelCaseParts, characterGrams, isUnspaced, splitWords } from "../../../platform/text/words.ts";

/** The usual short English list, as in Lucene. */
const STOP_WORDS = new Set(
  ("a an and are as at be but by for if in into is it no not of on or such that the their then there these they this " +
    "to was will with").split(" "),
);

/** The two views of a text. A term's number is even for a stem and odd for a gram, so `term & 1` is its kind. */
export const STEM = 0;
const GRAM = 1;

const NO_STEM = -1;
const LOWER_CASE_WORD = /^[a-z0-9]+$/;

/** Numbers the terms of texts. Each distinct word is taken apart only once. */
export class Vocabulary {
  readonly #stems = new Map<string, number>();
  readonly #grams = new Map<string | number, number>();
  readonly #stemByWord = new Map<string, number>();
  readonly #byToken = new Map<string, number[]>();

  /** Above every term's number. */
  get size(): number {
    return 2 * Math.max(this.#stems.size, this.#grams.size);
  }

  /** For each stretch of a text between spaces, its terms. */
  termsOf(text: string): number[][] {
    return (text.match(/\S+/g) ?? []).map((token) => this.#byToken.get(token) ?? this.#learn(token));
  }

  #learn(token: string): number[] {
    const terms: number[] = [];
    this.#byToken.set(token, terms);
    // Most tokens need no splitting or folding.
    if (LOWER_CASE_WORD.test(token)) {
      this.#addStem(token, terms);
      this.#addTrigrams(token, terms);
      return terms;
    }
    const words = splitWords(token);
    const hasUnspaced = words.some(isUnspaced);
    // Punctuation stays in the trigrams, so that versions and dotted names keep their shape.
    if (!hasUnspaced) this.#addTrigrams(foldForSearch(token).lower, terms);
    for (const word of words) {
      if (hasUnspaced && isUnspaced(word)) {
        this.#addUnspaced(word, terms);
        continue;
      }
      if (hasUnspaced) this.#addTrigrams(word.toLowerCase(), terms);
      camelCaseParts(word).forEach((part) => this.#addStem(part.toLowerCase(), terms));
    }
    return terms;
  }

  #addStem(word: string, terms: number[]): void {
    let term = this.#stemByWord.get(word);
    if (term === undefined) {
      term = STOP_WORDS.has(word) ? NO_STEM : numberIn(this.#stems, stemmer(word), STEM);
      this.#stemByWord.set(word, term);
    }
    if (term !== NO_STEM) terms.push(term);
  }

  #addTrigrams(word: string, terms: number[]): void {
    const padded = ` ${word} `;
    for (let at = 0; at + 2 < padded.length; at++) terms.push(numberIn(this.#grams, trigramKey(padded, at), GRAM));
  }

  /** Where spaces do not mark words, pairs of characters stand in for stems, and single ones for trigrams. */
  #addUnspaced(run: string, terms: number[]): void {
    for (const pair of characterGrams(run, 2)) terms.push(numberIn(this.#stems, pair, STEM));
    for (const character of run) terms.push(numberIn(this.#grams, character, GRAM));
  }
}

/** Three characters of ten bits each pack into a small integer, which is much quicker to look up than a string. */
function trigramKey(text: string, at: number): string | number {
  const first = text.charCodeAt(at);
  const second = text.charCodeAt(at + 1);
  const third = text.charCodeAt(at + 2);
  return (first | second | third) < 1024 ? first << 20 | second << 10 | third : text.slice(at, at + 3);
}

function numberIn<Key>(numbers: Map<Key, number>, term: Key, kind: number): number {
  let number = numbers.get(term);
  if (number === undefined) numbers.set(term, number = 2 * numbers.size + kind);
  return number;
}
