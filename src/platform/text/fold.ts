const BEYOND_ASCII = /[\u0080-\uffff]+/g;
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
const SPELT_OUT = new RegExp(`[${Object.keys(SPELLINGS).join("")}]`, "gi");

/** A text in the form in which it is compared. The two forms have the same length. */
export interface Folded {
  /** Keeps its letter case, which shows where the parts of `camelCase` begin. */
  readonly cased: string;
  readonly lower: string;
}

/** Drops the differences that people do not type: accents, ligatures, full-width forms and letter case. */
export function fold(text: string): Folded {
  const cased = text.replace(BEYOND_ASCII, plainLetters);
  const lower = cased.toLowerCase();
  // Lowering spells a sigma at the end of a word differently.
  return { cased, lower: cased === text && !text.includes("Σ") ? lower : lower.replaceAll("ς", "σ") };
}

/** Where in `text` an offset into its folded form lies. */
export function unfoldOffset(text: string, offset: number): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fold(text.slice(0, middle)).cased.length <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function plainLetters(run: string): string {
  const bare = run.normalize("NFKD").replace(IGNORED, "").normalize("NFC");
  return bare.replace(SPELT_OUT, (letter) => SPELLINGS[letter.toLowerCase()] ?? letter);
}
