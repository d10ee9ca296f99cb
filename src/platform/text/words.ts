const ASCII = /^[ -~\s]*$/;
const ASCII_WORD = /[A-Za-z0-9]+/g;
const ASCII_CASE_CHANGE = /(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/;

/** Scripts that put no spaces between words, and Korean, which joins particles to them. */
const UNSPACED_SCRIPTS = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"];

/** Accents only: in other blocks a mark is a vowel, or makes another letter. */
const ACCENTS = /[\u0300-\u036f]/g;

let unicodePatterns: { word: RegExp; unspaced: RegExp } | undefined;

/** Made on first use, because Unicode classes are slow to compile and most text never needs them. */
function unicode(): { word: RegExp; unspaced: RegExp } {
  if (unicodePatterns) return unicodePatterns;
  const letter = String.raw`[\p{L}\p{N}\p{M}]`;
  const unspaced = `[${UNSPACED_SCRIPTS.map((script) => String.raw`\p{sc=${script}}`).join("")}ー]`;
  const word = new RegExp(String.raw`[${letter}&&${unspaced}]+|(?!\p{M})[${letter}--${unspaced}]+`, "gv");
  return unicodePatterns = { word, unspaced: new RegExp(`^${unspaced}`, "v") };
}

/**
 * The runs of letters and digits in a text, without accents, in their own letter case. Full-width forms and ligatures
 * become plain letters. A stretch of Chinese, Japanese or the like is one run.
 */
export function splitWords(text: string): string[] {
  if (ASCII.test(text)) return text.match(ASCII_WORD) ?? [];
  return foldAccents(text).match(unicode().word) ?? [];
}

/** A text without its accents, and with plain letters for full-width forms and ligatures. */
export function foldAccents(text: string): string {
  return ASCII.test(text) ? text : text.normalize("NFKD").replace(ACCENTS, "").normalize("NFC");
}

/** Lower case, by way of upper case so that `ß` and `SS` agree. */
export function foldCase(word: string): string {
  return word.toUpperCase().toLowerCase();
}

/** `parseHTTPHeader` gives `parse`, `HTTP` and `Header`. */
export function camelCaseParts(word: string): string[] {
  return word.split(ASCII_CASE_CHANGE);
}

/** Whether a run from `splitWords` is in a script whose words cannot be told apart by spaces. */
export function isUnspaced(word: string): boolean {
  return !ASCII.test(word) && unicode().unspaced.test(word);
}

/** Every run of `size` code points in a text; or the text itself, if it is shorter. */
export function characterGrams(text: string, size: number): string[] {
  const characters = Array.from(text);
  const grams: string[] = [];
  for (let end = size; end <= characters.length; end++) grams.push(characters.slice(end - size, end).join(""));
  return grams.length > 0 ? grams : [text];
}
