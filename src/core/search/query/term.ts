import { stemmer } from "stemmer";
import type { Folded } from "../../../platform/text/fold.ts";
import { isUnspaced, isWordCharacter } from "../../../platform/text/words.ts";

/** What one occurrence counts for. */
const WORTH = { exact: 1, otherForm: 0.7, prefix: 0.3 };

/** One thing that a query asks for. */
export interface Term {
  readonly text: string;
  /** How often it occurs. An inexact occurrence counts for less than 1. */
  frequencyIn(text: Folded): number;
  /** The offset of its first occurrence, or -1. */
  firstIn(text: Folded): number;
  /** An FTS5 query for about the tasks that hold it. Null if the index cannot find it. */
  readonly roughMatch: string | null;
  /** An FTS5 query for just those tasks, given the indexed words that begin with a root. */
  exactMatch(wordsFrom: (root: string) => string[]): string;
}

/** Characters that match anywhere: a piece of a script without spaces, or symbols. */
export class FragmentTerm implements Term {
  readonly roughMatch: string | null;

  constructor(readonly text: string) {
    this.roughMatch = isUnspaced(text) && Array.from(text).length === 2 ? `"${text}"` : null;
  }

  exactMatch(): string {
    return `"${this.text}"`;
  }

  frequencyIn({ lower }: Folded): number {
    let count = 0;
    for (let at = lower.indexOf(this.text); at !== -1; at = lower.indexOf(this.text, at + 1)) count++;
    return count;
  }

  firstIn({ lower }: Folded): number {
    return lower.indexOf(this.text);
  }
}

/** Matches the word, its other English forms, and words that begin with it. */
export class WordTerm implements Term {
  readonly roughMatch: string;
  readonly #stem: string;
  /** What all its forms begin with. Looking for this spares splitting and stemming every text. */
  readonly #root: string;
  readonly #takesPrefix: boolean;
  readonly #worths = new Map<string, number>();

  constructor(readonly text: string) {
    this.#stem = stemmer(text);
    this.#root = sharedRoot(text, this.#stem);
    // Task 12 is not task 123, and one letter begins too much.
    this.#takesPrefix = text.length > 1 && !/^\d+$/.test(text);
    this.roughMatch = `"${this.#root}"${this.#takesPrefix ? "*" : ""}`;
  }

  exactMatch(wordsFrom: (root: string) => string[]): string {
    const otherForms = wordsFrom(this.#root).filter((word) => this.#worthOf(word) === WORTH.otherForm);
    return [`"${this.text}"${this.#takesPrefix ? "*" : ""}`, ...otherForms.map((word) => `"${word}"`)].join(" OR ");
  }

  frequencyIn(text: Folded): number {
    let frequency = 0;
    for (let at = this.#next(text, 0); at !== -1; at = this.#next(text, at + 1)) frequency += this.#worthAt(text, at);
    return frequency;
  }

  firstIn(text: Folded): number {
    let at = this.#next(text, 0);
    while (at !== -1 && this.#worthAt(text, at) === 0) at = this.#next(text, at + 1);
    return at;
  }

  #next({ lower }: Folded, from: number): number {
    return lower.indexOf(this.#root, from);
  }

  #worthAt({ cased, lower }: Folded, start: number): number {
    if (isWordCharacter(lower.charAt(start - 1)) && !startsPart(cased, start)) return 0;
    let worth = 0;
    let end = start + this.#root.length;
    for (; isWordCharacter(lower.charAt(end)); end++) {
      if (startsPart(cased, end)) worth = Math.max(worth, this.#worthOf(lower.slice(start, end)));
    }
    return Math.max(worth, this.#worthOf(lower.slice(start, end)));
  }

  #worthOf(word: string): number {
    if (word === this.text) return WORTH.exact;
    let worth = this.#worths.get(word);
    if (worth === undefined) {
      if (stemmer(word) === this.#stem) worth = WORTH.otherForm;
      else worth = this.#takesPrefix && word.startsWith(this.text) ? WORTH.prefix : 0;
      this.#worths.set(word, worth);
    }
    return worth;
  }
}

/** A stem's last e, i or y changes between forms (file, filing; policy, policies), so the root stops before it. */
function sharedRoot(word: string, stem: string): string {
  let length = 0;
  while (length < stem.length && word[length] === stem[length]) length++;
  const shared = word.slice(0, length);
  return shared.length > 2 ? shared.replace(/[eiy]$/, "") : shared || word;
}

/** Whether a part of an identifier begins here, as in `getUser`, `utf8Text` and `HTTPServer`. */
export function startsPart(cased: string, index: number): boolean {
  if (!isCapital(cased.charAt(index))) return false;
  return !isCapital(cased.charAt(index - 1)) || /[a-z]{2}/.test(cased.slice(index + 1, index + 3));
}

function isCapital(character: string): boolean {
  return character >= "A" && character <= "Z";
}
