import { CharacterIndex } from "./character-index.ts";
import { fewestSharedWords, unmatchedAllowance, wordsOf } from "./measure.ts";
import { SimilarityIndex } from "./similarity-index.ts";

/** Searching a text for more words than this takes longer than indexing it. */
const MOST_WORDS_SEARCHED = 64;

interface Prospect<Item> {
  item: Item;
  text: string;
  /** An upper bound on the share of words in common. */
  wordShare: number;
}

/** The items whose normalised text matches the normalised `text`, in their order. */
export function matchOne<Item>(
  text: string,
  items: readonly Item[],
  textOf: (item: Item) => string,
  threshold: number,
): { item: Item; similarity: number }[] {
  // For a single text, indexing every item's words would cost more than all the rest, so bounds come first.
  const prospects = keepByCharacters(text, keepByWordsAndLength(text, items, textOf, threshold), threshold);
  const index = new SimilarityIndex([...prospects.map((prospect) => prospect.text), text]);
  return index.matchesBefore(prospects.length, threshold).map((match) => ({
    item: (prospects[match.index] as Prospect<Item>).item,
    similarity: match.similarity,
  }));
}

function keepByWordsAndLength<Item>(
  text: string,
  items: readonly Item[],
  textOf: (item: Item) => string,
  threshold: number,
): Prospect<Item>[] {
  const words = [...wordsOf(text)];
  const fewestShared = fewestSharedWords(words.length, threshold);
  const length = codePointCount(text);
  const prospects: Prospect<Item>[] = [];
  for (const item of items) {
    const other = textOf(item);
    const shared = mostSharedWords(words, other, fewestShared);
    if (shared < fewestShared) continue;
    const wordShare = shared / words.length;
    const otherLength = codePointCount(other);
    const allowance = unmatchedAllowance(wordShare, threshold) * (length + otherLength);
    if (Math.abs(length - otherLength) <= allowance) prospects.push({ item, text: other, wordShare });
  }
  return prospects;
}

function codePointCount(text: string): number {
  return /[\ud800-\udbff]/.test(text) ? Array.from(text).length : text.length;
}

/** An upper bound on how many of the words `text` has. It stops counting down once it is under `needed`. */
function mostSharedWords(words: readonly string[], text: string, needed: number): number {
  let shared = words.length;
  if (shared > MOST_WORDS_SEARCHED) return Math.min(shared, Math.floor(text.length / 2) + 1);
  for (let index = 0; index < words.length && shared >= needed; index++) {
    if (!text.includes(words[index] ?? "")) shared--;
  }
  return shared;
}

function keepByCharacters<Item>(text: string, prospects: Prospect<Item>[], threshold: number): Prospect<Item>[] {
  const characters = new CharacterIndex([...prospects.map((prospect) => prospect.text), text]);
  const own = prospects.length;
  return prospects.filter(({ wordShare }, other) => {
    const total = (characters.lengths[own] ?? 0) + (characters.lengths[other] ?? 0);
    return characters.unmatchedByCounts(own, other) <= unmatchedAllowance(wordShare, threshold) * total;
  });
}
