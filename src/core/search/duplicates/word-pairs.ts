/** A text with a longer prefix has too many pairs to index, and is compared with every other. */
const LONGEST_PREFIX = 20;
/** Ends every text, so that texts which need to share only one word share a pair too. */
const CLOSING_WORD = -1;

/**
 * Finds the texts that may have a given share of their words in common, by prefix filtering: two texts that share
 * enough must share two of the rarest few of each. Only those pairs are indexed, so few texts meet by chance.
 */
export class WordPairs {
  readonly #texts: readonly (readonly number[])[];
  readonly #leastShare: number;
  readonly #unindexed: number[] = [];
  readonly #hashBits: number;
  /** Where the entries of each hash start. They are in the order of their texts. */
  readonly #starts: Int32Array;
  /** An entry is a text that has the pair, how many words that has, and the most that it can share from there on. */
  readonly #holders: Int32Array;
  readonly #sizes: Int32Array;
  readonly #mostShared: Int32Array;

  /** Each text is its distinct words as numbers, ascending, which is rarest first. */
  constructor(texts: readonly (readonly number[])[], leastShare: number) {
    this.#texts = texts;
    this.#leastShare = leastShare;
    let total = 0;
    texts.forEach((_, index) => {
      const prefix = this.#prefixOf(index);
      if (prefix === null) this.#unindexed.push(index);
      else total += prefix * (prefix - 1) / 2;
    });
    this.#hashBits = Math.ceil(Math.log2(total + 2));
    this.#holders = new Int32Array(total);
    this.#sizes = new Int32Array(total);
    this.#mostShared = new Int32Array(total);

    // A counting sort: each hash's end is found, and its entries are then filled in backwards.
    const starts = this.#starts = new Int32Array(2 ** this.#hashBits + 1);
    texts.forEach((_, index) => this.#eachPair(index, (hash) => starts[hash] = (starts[hash] ?? 0) + 1));
    for (let hash = 1; hash < starts.length; hash++) starts[hash] = (starts[hash] ?? 0) + (starts[hash - 1] ?? 0);
    for (let index = texts.length - 1; index >= 0; index--) {
      this.#eachPair(index, (hash, mostShared) => {
        const entry = starts[hash] = (starts[hash] ?? 0) - 1;
        this.#holders[entry] = index;
        this.#sizes[entry] = texts[index]?.length ?? 0;
        this.#mostShared[entry] = mostShared;
      });
    }
  }

  /** The texts before `index` that may have the share in common with it, in no order. Some come more than once. */
  candidatesBefore(index: number): number[] {
    const found: number[] = [];
    if (this.#prefixOf(index) === null) {
      for (let other = 0; other < index; other++) found.push(other);
      return found;
    }
    const size = this.#texts[index]?.length ?? 0;
    const neededPerWord = this.#leastShare / (1 + this.#leastShare);
    this.#eachPair(index, (hash, mostShared) => {
      // The text's own entry ends the search.
      for (let entry = this.#starts[hash] ?? 0; (this.#holders[entry] ?? index) < index; entry++) {
        const needed = (size + (this.#sizes[entry] ?? 0)) * neededPerWord;
        if (mostShared >= needed && (this.#mostShared[entry] ?? 0) >= needed) found.push(this.#holders[entry] ?? 0);
      }
    });
    return found.concat(this.#unindexed.filter((other) => other < index));
  }

  /** How many of a text's rarest words are paired. Null for a text that is not indexed. */
  #prefixOf(index: number): number | null {
    const size = this.#texts[index]?.length ?? 0;
    const prefix = size - Math.ceil(size * this.#leastShare) + 2;
    return this.#leastShare > 0 && prefix <= LONGEST_PREFIX ? Math.max(prefix, 0) : null;
  }

  /** `mostShared` holds if the pair is the two rarest words that the text shares with another. */
  #eachPair(index: number, visit: (hash: number, mostShared: number) => void): void {
    const words = this.#texts[index] ?? [];
    const prefix = this.#prefixOf(index) ?? 0;
    for (let second = 1; second < prefix; second++) {
      for (let first = 0; first < second; first++) {
        const pair = Math.imul(words[first] ?? 0, 0x01000193) + (words[second] ?? CLOSING_WORD);
        visit(Math.imul(pair, 0x9e3779b1) >>> (32 - this.#hashBits), words.length - second + 1);
      }
    }
  }
}
