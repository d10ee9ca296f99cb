import { countBits } from "./bits.ts";
import { wordsOf } from "./measure.ts";
import { WordPairs } from "./word-pairs.ts";

/** The words of a list of texts, for telling what share of them two texts have in common. */
export class WordIndex {
  /** Each text's distinct words as numbers, ascending, which is rarest first. */
  readonly #words: number[][];
  /** For each text, a bit for each of its words. Several words have the same bit. */
  readonly #masks: Int32Array;
  readonly #sizes: Int32Array;
  readonly #pairsByShare = new Map<number, WordPairs>();

  constructor(texts: readonly string[]) {
    const tallies = new Map<string, { count: number; rank: number }>();
    const tallied = texts.map((text) =>
      Array.from(wordsOf(text), (word) => {
        let tally = tallies.get(word);
        if (!tally) tallies.set(word, tally = { count: 0, rank: 0 });
        tally.count++;
        return tally;
      })
    );
    [...tallies.values()].sort((a, b) => a.count - b.count).forEach((tally, rank) => tally.rank = rank);
    this.#words = tallied.map((words) => words.map(({ rank }) => rank).sort((a, b) => a - b));
    this.#sizes = Int32Array.from(this.#words, ({ length }) => length);
    this.#masks = Int32Array.from(this.#words, (words) => words.reduce((mask, word) => mask | 1 << word % 32, 0));
  }

  /** The texts before `index` that may have `leastShare` of the words in common with it, as `WordPairs` gives them. */
  candidatesBefore(index: number, leastShare: number): number[] {
    const pairs = this.#pairsByShare.get(leastShare) ?? new WordPairs(this.#words, leastShare);
    this.#pairsByShare.set(leastShare, pairs);
    return pairs.candidatesBefore(index);
  }

  /** A quick upper bound on `share`: each bit in which two masks differ proves a word that only one text has. */
  mostShare(a: number, b: number): number {
    const total = (this.#sizes[a] ?? 0) + (this.#sizes[b] ?? 0);
    const unshared = countBits((this.#masks[a] ?? 0) ^ (this.#masks[b] ?? 0));
    return (total - unshared) / (total + unshared);
  }

  /** Of all the words of two texts, the share that both have. */
  share(a: number, b: number): number {
    const ofA = this.#words[a] ?? [];
    const ofB = this.#words[b] ?? [];
    let shared = 0;
    for (let inA = 0, inB = 0; inA < ofA.length && inB < ofB.length;) {
      const gap = (ofA[inA] ?? 0) - (ofB[inB] ?? 0);
      if (gap === 0) shared++;
      if (gap <= 0) inA++;
      if (gap >= 0) inB++;
    }
    return shared / (ofA.length + ofB.length - shared);
  }
}
