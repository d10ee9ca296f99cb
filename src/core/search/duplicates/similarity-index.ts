import { countBits } from "./bits.ts";
import { CharacterIndex } from "./character-index.ts";
import { blend, fewestSharedWords, rounded, unmatchedAllowance } from "./measure.ts";
import { WordIndex } from "./word-index.ts";

export interface Match {
  /** The place of the matching text in the list. */
  index: number;
  similarity: number;
}

/**
 * Finds the similar ones in a list of normalised texts. The answer is the one that measuring every pair would give:
 * a pair is passed over only when a bound proves that it falls short.
 */
export class SimilarityIndex {
  readonly #words: WordIndex;
  readonly #characters: CharacterIndex;

  constructor(texts: readonly string[]) {
    this.#words = new WordIndex(texts);
    this.#characters = new CharacterIndex(texts);
  }

  /** The texts before `index` that match it, in order. The text at `index` is the measure's A. */
  matchesBefore(index: number, threshold: number): Match[] {
    const characters = this.#characters;
    const { lengths } = characters;
    const { sizes, commonMasks } = this.#words;
    const sharedRareWords = this.#words.sharedRareWords(index);
    const length = lengths[index] ?? 0;
    const size = sizes[index] ?? 0;
    const mask = commonMasks[index] ?? 0;
    const fewestShared = fewestSharedWords(size, threshold);
    const matches: Match[] = [];
    // The bounds run from the cheapest to the tightest.
    for (let other = 0; other < index; other++) {
      const shared = (sharedRareWords[other] ?? 0) + countBits(mask & (commonMasks[other] ?? 0));
      if (shared < fewestShared) continue;
      const wordShare = shared / (size + (sizes[other] ?? 0) - shared);
      const otherLength = lengths[other] ?? 0;
      const allowance = unmatchedAllowance(wordShare, threshold) * (length + otherLength);
      if (Math.abs(length - otherLength) > allowance) continue;
      if (characters.unmatchedByCounts(index, other) > allowance) continue;
      if (characters.unmatchedByOrder(index, other) > allowance) continue;
      const similarity = blend(characters.share(index, other), wordShare);
      if (similarity >= threshold) matches.push({ index: other, similarity: rounded(similarity) });
    }
    return matches;
  }
}
