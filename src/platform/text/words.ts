import { foldForSearch, isAscii } from "./fold.ts";

const ASCII_WORD = /[A-Za-z0-9]+/g;
const ASCII_CASE_CHANGE = /(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/;

/** Scripts that put no spaces between words, and Korean, which joins particles to them. */
const UNSPACED_SCRIPTS = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"];

interface UnicodePatterns {
  word: RegExp;
  unspaced: RegExp;
  spaced: RegExp;
}

let unicodePatterns: UnicodePatterns | undefined;

/** Made on first use, because Unicode classes are slow to compile and most text never needs them. */
function unicode(): UnicodePatterns {
  if (unicodePatterns) return unicodePatterns;
  const letter = String.raw`[\p{L}\p{N}\p{M}]`;
  const unspaced = `[${UNSPACED_SCRIPTS.map((script) => String.raw`\p{sc=${script}}`).join("")}ー]`;
  const spaced = `[${letter}--${unspaced}]`;
  return unicodePatterns = {
    word: new RegExp(String.raw`[${letter}&&${unspaced}]+|(?!\p{M})${spaced}+`, "gv"),
    unspaced: new RegExp(`^${unspaced}`, "v"),
    spaced: new RegExp(spaced, "v"),
  };
}

/**
 * The runs of letters and digits in a text, folded for a search but in their own letter case.
 * A stretch of Chinese, Japanese or the like is one run.
 */
export function splitWords(text: string): string[] {
  const plain = isAscii(text) ? text : foldForSearch(text).cased;
  return plain.match(isAscii(plain) ? ASCII_WORD : unicode().word) ?? [];
}

/** As `splitWords`, in lower case. Joined, they are a key that ignores spacing and punctuation too. */
export function lowerCaseWords(text: string): string[] {
  return splitWords(text).map((word) => word.toLowerCase());
}

/** Whether a character is a letter or digit of a script that puts spaces between words. */
export function isWordCharacter(character: string): boolean {
  if (character > "~") return unicode().spaced.test(character);
  return (character >= "a" && character <= "z") || (character >= "0" && character <= "9") ||
    (character >= "A" && character <= "Z");
}

/** `parseHTTPHeader` gives `parse`, `HTTP` and `Header`. */
export function camelCaseParts(word: string): string[] {
  return word.split(ASCII_CASE_CHANGE);
}

/** Whether a run from `splitWords` is in a script whose words cannot be told apart by spaces. */
export function isUnspaced(word: string): boolean {
  return !isAscii(word) && unicode().unspaced.test(word);
}

/** Every run of `size` code points in a text; or the text itself, if it is shorter. */
export function characterGrams(text: string, size: number): string[] {
  const characters = Array.from(text);
  const grams: string[] = [];
  for (let end = size; end <= characters.length; end++) grams.push(characters.slice(end - size, end).join(""));
  return grams.length > 0 ? grams : [text];
}
