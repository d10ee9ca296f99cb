// The forms in which texts are compared, weakest first. Each includes the ones before it.
const BEYOND_ASCII = /[\u0080-\uffff]/;
const RUNS_BEYOND_ASCII = /[\u0080-\uffff]+/g;
/** Accents, Hebrew and Arabic vowel points, soft hyphens and emoji selectors. Other scripts spell with their marks. */
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]|\u00ad|\ufe0f/g;
/** Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
};
const SPELT_OUT = new RegExp(`[${Object.keys(SPELLINGS).join("")}ẞ]`, "gi");

/** A text folded for a search. The two forms have the same length. */
export interface Folded {
  /** Keeps its letter case, which shows where the parts of `camelCase` begin. */
  readonly cased: string;
  readonly lower: string;
}

export function isAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text);
}

/** For telling whether a text has changed: `é` is the same as one character or as two. */
export function foldUnicode(text: string): string {
  return isAscii(text) ? text : text.normalize("NFC");
}

/** For names, keys and titles: letter case does not count, but accents do. Stored CSV row ids are hashed from this. */
export function foldCase(text: string): string {
  return foldUnicode(text).toLowerCase();
}

/** For finding text: nor does anything else that people leave untyped, such as accents, ligatures and full width. */
export function foldForSearch(text: string): Folded {
  if (isAscii(text)) return { cased: text, lower: text.toLowerCase() };
  const cased = text.replace(RUNS_BEYOND_ASCII, plainLetters);
  // Lowering spells a sigma at the end of a word differently.
  return { cased, lower: cased.toLowerCase().replaceAll("ς", "σ") };
}

/** Where in `text` an offset into its folded form lies. */
export function unfoldOffset(text: string, offset: number): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (foldForSearch(text.slice(0, middle)).cased.length <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function plainLetters(run: string): string {
  const bare = run.normalize("NFKD").replace(IGNORED, "").normalize("NFC");
  return bare.replace(SPELT_OUT, (letter) => SPELLINGS[letter.toLowerCase()] ?? letter);
}
