import { CharacterIndex } from "./character-index.ts";
import { blend, leastWordShare, rounded, unmatchedAllowance } from "./measure.ts";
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
    const words = this.#words;
    const characters = this.#characters;
    const length = characters.lengths[index] ?? 0;
    const measured = new Set<number>();
    const matches: Match[] = [];
    // The bounds run from the cheapest to the tightest.
    for (const other of words.candidatesBefore(index, leastWordShare(threshold))) {
      const otherLength = characters.lengths[other] ?? 0;
      const mostAllowed = unmatchedAllowance(words.mostShare(index, other), threshold) * (length + otherLength);
      if (Math.abs(length - otherLength) > mostAllowed) continue;
      const unmatched = characters.unmatchedByCounts(index, other);
      if (unmatched > mostAllowed) continue;
      const wordShare = words.share(index, other);
      const allowance = unmatchedAllowance(wordShare, threshold) * (length + otherLength);
      if (unmatched > allowance || measured.has(other) || characters.unmatchedByOrder(index, other) > allowance) {
        continue;
      }
      measured.add(other);
      const similarity = blend(characters.share(index, other), wordShare);
      if (similarity >= threshold) matches.push({ index: other, similarity: rounded(similarity) });
    }
    return matches.sort((a, b) => a.index - b.index);
  }
}
