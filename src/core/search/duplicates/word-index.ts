import { countBits } from "./bits.ts";
import { wordsOf } from "./measure.ts";

/** A holder of a word takes four numbers: the text, how many words it has, how many from this one on, and its mask. */
const ENTRY_SIZE = 4;

/**
 * The words of a list of texts, for finding the pairs that have a given share of them in common. It uses prefix
 * filtering: two texts that share enough must share one of the rarest few of each, so only those are indexed.
 */
export class WordIndex {
  /** Each text's distinct words as numbers, ascending, which is rarest first. */
  readonly #words: number[][];
  /** For each text, a bit for each of its words. Several words have the same bit. */
  readonly #masks: Int32Array;
  /** For a least share, the holders of each word. */
  readonly #holders = new Map<number, Map<number, number[]>>();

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
    this.#masks = Int32Array.from(this.#words, (words) => words.reduce((mask, word) => mask | 1 << word % 32, 0));
  }

  /** The texts before `index` that may have `leastShare` of the words in common with it, in order. */
  candidatesBefore(index: number, leastShare: number): number[] {
    if (leastShare <= 0) return Array.from({ length: index }, (_, other) => other);
    const holders = this.#holdersFor(leastShare);
    const words = this.#words[index] ?? [];
    const mask = this.#masks[index] ?? 0;
    const sharedPerWord = leastShare / (1 + leastShare);
    const found = new Set<number>();
    for (let place = 0; place < prefixLength(words.length, leastShare); place++) {
      const entries = holders.get(words[place] ?? 0) ?? [];
      for (let at = 0; at < entries.length && (entries[at] ?? 0) < index; at += ENTRY_SIZE) {
        const total = words.length + (entries[at + 1] ?? 0);
        const needed = total * sharedPerWord;
        // If this is the rarest word that they share, the others come after it in both.
        if (Math.min(words.length - place, entries[at + 2] ?? 0) < needed) continue;
        if (total - countBits(mask ^ (entries[at + 3] ?? 0)) >= 2 * needed) found.add(entries[at] ?? 0);
      }
    }
    return [...found].sort((a, b) => a - b);
  }

  /** A quick upper bound on `share`: each bit in which two masks differ proves a word that only one text has. */
  mostShare(a: number, b: number): number {
    const total = (this.#words[a]?.length ?? 0) + (this.#words[b]?.length ?? 0);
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

  #holdersFor(leastShare: number): Map<number, number[]> {
    const known = this.#holders.get(leastShare);
    if (known) return known;
    const holders = new Map<number, number[]>();
    this.#words.forEach((words, index) => {
      for (let place = 0; place < prefixLength(words.length, leastShare); place++) {
        const word = words[place] ?? 0;
        if (!holders.has(word)) holders.set(word, []);
        holders.get(word)?.push(index, words.length, words.length - place, this.#masks[index] ?? 0);
      }
    });
    this.#holders.set(leastShare, holders);
    return holders;
  }
}

/** A text that lacks this many of another's words falls short of the share. */
function prefixLength(wordCount: number, leastShare: number): number {
  return wordCount - Math.ceil(wordCount * leastShare) + 1;
}
