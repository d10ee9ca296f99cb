import { STEM, Vocabulary } from "./vocabulary.ts";

export interface Match {
  /** The text's place in the list that the index was built from. */
  index: number;
  /** From 0 to 1. */
  score: number;
}

/** The distinct terms of several texts, end to end. Those of text `i` lie from `starts[i]` up to `starts[i + 1]`. */
interface Vectors {
  starts: Int32Array;
  terms: Int32Array;
  weights: Float32Array;
}

/** A handful of texts cannot show which words are common: the very words that two of them share would seem so. */
const SMALLEST_CORPUS = 100;

/** Ranks texts by the mean of two TF-IDF cosines: one over word stems, one over character trigrams. */
export class TextIndex {
  readonly #vocabulary: Vocabulary;
  readonly #size: number;
  readonly #corpusSize: number;
  readonly #vectors: Vectors;
  readonly #rarity: Float64Array;
  /** The weights of the text being compared, by term. All zero between comparisons. */
  readonly #probe: Float32Array;

  /** `corpus` shows which terms are rare, where `texts` were picked for the terms that they hold. */
  constructor(texts: readonly string[], corpus: readonly string[] = texts, vocabulary: Vocabulary = new Vocabulary()) {
    this.#vocabulary = vocabulary;
    this.#size = texts.length;
    this.#corpusSize = corpus.length;
    this.#vectors = countTerms(this.#vocabulary, texts);
    const { terms } = corpus === texts ? this.#vectors : countTerms(this.#vocabulary, corpus);
    const holders = countHolders(terms, this.#vocabulary.size);
    this.#rarity = holders.map((count) => this.#inverseFrequency(count));
    this.#probe = new Float32Array(holders.length);
    this.#weigh(this.#vectors);
  }

  /** The score of each indexed text against `text`. */
  scores(text: string): Float64Array {
    const query = countTerms(this.#vocabulary, [text]);
    this.#weigh(query);
    const scores = new Float64Array(this.#size);
    this.#withProbe(query, 0, () => {
      for (let index = 0; index < scores.length; index++) scores[index] = this.#scoreOf(index);
    });
    return scores;
  }

  /** The best `limit` texts that share anything with `text`, best first. A tie goes to the earlier text. */
  rank(text: string, limit: number): Match[] {
    const scores = this.scores(text);
    const least = Math.max(scores.toSorted().at(-limit) ?? 0, Number.MIN_VALUE);
    const matches: Match[] = [];
    scores.forEach((score, index) => score >= least && matches.push({ index, score }));
    return matches.sort((a, b) => b.score - a.score).slice(0, limit);
  }

  /** The scores of some of the indexed texts against another of them. */
  compare(index: number, others: readonly number[]): Match[] {
    const score = (other: number): Match => ({ index: other, score: this.#scoreOf(other) });
    return this.#withProbe(this.#vectors, index, () => others.map(score));
  }

  /** The stems of an indexed text, as numbers, rarest first. */
  stemsOf(index: number): number[] {
    const { starts, terms } = this.#vectors;
    const stems = [...terms.subarray(starts[index], starts[index + 1]).filter((term) => (term & 1) === STEM)];
    return stems.sort((a, b) => (this.#rarity[b] ?? 0) - (this.#rarity[a] ?? 0));
  }

  /** The formula of BM25, smoothed so that a term in every text, or in none, still has a weight. */
  #inverseFrequency(holders: number): number {
    return Math.log((Math.max(this.#corpusSize, SMALLEST_CORPUS) + 1) / (holders + 0.5));
  }

  /** Turns counts into weights. Each kind of term is scaled to length √½, so a dot product is the mean of the cosines. */
  #weigh({ starts, terms, weights }: Vectors): void {
    const rarity = this.#rarity;
    const unseen = this.#inverseFrequency(0);
    for (let index = 0; index + 1 < starts.length; index++) {
      const start = starts[index] ?? 0;
      const end = starts[index + 1] ?? 0;
      let stemSquares = 0;
      let gramSquares = 0;
      for (let at = start; at < end; at++) {
        const term = terms[at] ?? 0;
        const weight = weights[at] = (weights[at] ?? 0) * (rarity[term] ?? unseen);
        if ((term & 1) === STEM) stemSquares += weight * weight;
        else gramSquares += weight * weight;
      }
      const stemLength = Math.sqrt(2 * stemSquares);
      const gramLength = Math.sqrt(2 * gramSquares);
      for (let at = start; at < end; at++) {
        weights[at] = (weights[at] ?? 0) / (((terms[at] ?? 0) & 1) === STEM ? stemLength : gramLength);
      }
    }
  }

  #withProbe<Result>({ starts, terms, weights }: Vectors, index: number, work: () => Result): Result {
    const start = starts[index] ?? 0;
    const end = starts[index + 1] ?? 0;
    // A term that no indexed text has may lie past the probe's end, where a typed array ignores the write.
    for (let at = start; at < end; at++) this.#probe[terms[at] ?? 0] = weights[at] ?? 0;
    const result = work();
    for (let at = start; at < end; at++) this.#probe[terms[at] ?? 0] = 0;
    return result;
  }

  #scoreOf(index: number): number {
    const { starts, terms, weights } = this.#vectors;
    const probe = this.#probe;
    const end = starts[index + 1] ?? 0;
    let score = 0;
    for (let at = starts[index] ?? 0; at < end; at++) score += (weights[at] ?? 0) * (probe[terms[at] ?? 0] ?? 0);
    return score;
  }
}

/** Vectors whose weights are how often each term occurs in its text. */
function countTerms(vocabulary: Vocabulary, texts: readonly string[]): Vectors {
  let capacity = 0;
  const analysed = texts.map((text) => {
    const words = vocabulary.termsOf(text);
    capacity = words.reduce((sum, word) => sum + word.length, capacity);
    return words;
  });
  const starts = new Int32Array(texts.length + 1);
  const terms = new Int32Array(capacity);
  const weights = new Float32Array(capacity);
  const lastPlace = new Int32Array(vocabulary.size).fill(-1);
  let length = 0;
  analysed.forEach((words, index) => {
    const start = length;
    // Counted loops: this code is done before the engine has optimised iterators away.
    for (let position = 0; position < words.length; position++) {
      const word = words[position] ?? [];
      for (let at = 0; at < word.length; at++) {
        const term = word[at] ?? 0;
        let place = lastPlace[term] ?? -1;
        if (place < start) terms[place = lastPlace[term] = length++] = term;
        weights[place] = (weights[place] ?? 0) + 1;
      }
    }
    starts[index + 1] = length;
  });
  return { starts, terms: terms.subarray(0, length), weights };
}

/** How many texts hold each term. */
function countHolders(terms: Int32Array, size: number): Float64Array {
  const holders = new Float64Array(size);
  for (let at = 0; at < terms.length; at++) {
    const term = terms[at] ?? 0;
    holders[term] = (holders[term] ?? 0) + 1;
  }
  return holders;
}
