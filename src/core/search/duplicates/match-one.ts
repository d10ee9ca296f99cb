import { CharacterIndex } from "./character-index.ts";
import { leastWordShare, unmatchedAllowance, wordsOf } from "./measure.ts";
import { SimilarityIndex } from "./similarity-index.ts";

/** Searching a text for more words than this takes longer than indexing it. */
const MOST_WORDS_SEARCHED = 64;
const LONGEST_PATTERN = 1000;

interface Prospect<Item> {
  item: Item;
  text: string;
  /** An upper bound on the share of words in common. */
  wordShare: number;
}

/** The items whose text matches `given` once both are normalised, in their order. */
export function matchOne<Item>(
  given: string,
  items: readonly Item[],
  textOf: (item: Item) => string,
  { threshold, normalize }: { threshold: number; normalize: (text: string) => string },
): { item: Item; similarity: number }[] {
  const text = normalize(given);
  // For a single text, indexing every item's words would cost more than all the rest, so bounds come first.
  const pattern = sharedWordsPattern(text, threshold);
  const likely = items.filter((item) => pattern.test(textOf(item)));
  const byWords = keepByWordsAndLength(text, likely, (item) => normalize(textOf(item)), threshold);
  const prospects = keepByCharacters(text, byWords, threshold);
  const index = new SimilarityIndex([...prospects.map((prospect) => prospect.text), text]);
  return index.matchesBefore(prospects.length, threshold).map((match) => ({
    item: (prospects[match.index] as Prospect<Item>).item,
    similarity: match.similarity,
  }));
}

/**
 * Rules out most texts before they are normalised. One that has enough of the words has two of the longest, which are
 * the rarest. Only ASCII is sure to read the same after normalising, so any other text passes.
 */
function sharedWordsPattern(text: string, threshold: number): RegExp {
  const words = [...wordsOf(text)].sort((a, b) => b.length - a.length);
  const fewestShared = fewestSharedWords(words.length, threshold);
  if (fewestShared < 2 || words.length > MOST_WORDS_SEARCHED || text.length > LONGEST_PATTERN) return /^/;
  const anyOf = `(?:${words.slice(0, words.length - fewestShared + 2).map(RegExp.escape).join("|")})`;
  return new RegExp(`${anyOf}.*${anyOf}|[^\\0-\\x7f]`, "is");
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

/** With fewer words in common than this, nothing reaches `threshold` against a text of `wordCount` words. */
function fewestSharedWords(wordCount: number, threshold: number): number {
  return Math.ceil(wordCount * leastWordShare(threshold));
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
