import { foldCase } from "../../../platform/text/fold.ts";

const CHARACTER_WEIGHT = 0.7;
const WORD_WEIGHT = 0.3;

/** Keeps rounding error in a bound from ruling out a pair that lies exactly on the threshold. */
const MARGIN = 1e-9;

/** Returns the function that folds a text's case, drops its leading tags and tidies its white space. */
export function normalizer(stripPrefixes: readonly string[]): (text: string) => string {
  const names = stripPrefixes.map((name) => RegExp.escape(foldCase(name)));
  const leadingTags = new RegExp(`^(?:\\s*\\[(?:${["[a-z]+-\\d+", ...names].join("|")})\\])+`);
  return (text) => foldCase(text).replace(leadingTags, "").replace(/\s{2,}|[^\S ]/g, " ").trim();
}

/** The distinct words of a normalised text. `/retro` and `retro` are one word. */
export function wordsOf(text: string): Set<string> {
  const words = text.split(" ");
  return new Set(text.includes("/") ? words.map((word) => word.replace(/^\/+/, "")) : words);
}

/** The similarity of two texts, from the share of characters and the share of words that they have in common. */
export function blend(characterShare: number, wordShare: number): number {
  return CHARACTER_WEIGHT * characterShare + WORD_WEIGHT * wordShare;
}

/** With a smaller share of words in common than this, no pair reaches `threshold`. */
export function leastWordShare(threshold: number): number {
  return (threshold - CHARACTER_WEIGHT - MARGIN) / WORD_WEIGHT;
}

/** The share of characters that a pair may leave unmatched and still reach `threshold`. Negative when none will do. */
export function unmatchedAllowance(wordShare: number, threshold: number): number {
  return (blend(1, wordShare) - threshold + MARGIN) * (1 / CHARACTER_WEIGHT);
}

/** A similarity as it is reported: to three places, an exact half going to the even digit. */
export function rounded(similarity: number): number {
  const isExactHalf = (similarity * 16) % 2 === 1;
  return isExactHalf ? Math.round(similarity * 500) / 500 : Number(similarity.toFixed(3));
}
