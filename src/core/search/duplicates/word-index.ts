import { wordsOf } from "./measure.ts";

/**
 * The words of a list of texts. The 32 commonest are bits in a mask, since a list of the texts that hold one would be
 * nearly all of them. The rest are in an inverted index.
 */
export class WordIndex {
  /** How many distinct words each text has. */
  readonly sizes: Int32Array;
  /** Which of the commonest words each text has. */
  readonly commonMasks: Int32Array;
  /** For each text and each of its other words, the texts that hold the word, in order. */
  readonly #holders: number[][][];
  readonly #counts: Int32Array;

  constructor(texts: readonly string[]) {
    this.sizes = new Int32Array(texts.length);
    this.commonMasks = new Int32Array(texts.length);
    this.#counts = new Int32Array(texts.length);
    const holdersByWord = new Map<string, number[]>();
    this.#holders = texts.map((text, index) => {
      const lists: number[][] = [];
      for (const word of wordsOf(text)) {
        let holders = holdersByWord.get(word);
        if (!holders) holdersByWord.set(word, holders = []);
        holders.push(index);
        lists.push(holders);
      }
      this.sizes[index] = lists.length;
      return lists;
    });
    const commonest = [...holdersByWord.values()].sort((a, b) => b.length - a.length).slice(0, 32);
    commonest.forEach((holders, bit) => {
      for (const index of holders.splice(0)) this.commonMasks[index] = (this.commonMasks[index] ?? 0) | (1 << bit);
    });
  }

  /** How many words outside the masks each earlier text shares with this one. The next call overwrites the array. */
  sharedRareWords(index: number): Int32Array {
    const counts = this.#counts.fill(0, 0, index);
    for (const holders of this.#holders[index] ?? []) {
      for (let position = 0; position < holders.length; position++) {
        const holder = holders[position] ?? index;
        if (holder >= index) break;
        counts[holder] = (counts[holder] ?? 0) + 1;
      }
    }
    return counts;
  }
}
