const KEPT_CHARACTERS = 1024;
/** A Unicode noncharacter. In a clipped string it is followed by how many characters were dropped. */
const MARK = "\ufdd0";
const CLIPPED_END = new RegExp(`${MARK}(\\d{1,15})$`);
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LETTER_U = 0x75;
const LOW_SURROGATE = /^d[c-f]/i;

/**
 * Shortens the long strings of one JSON text as it streams by, so that a line holding an image or a whole file can be
 * parsed in little memory. Valid JSON stays valid, and `characterCount` still knows each string's full length.
 */
export class StringClipper {
  #inString = false;
  /** The characters of the current string so far. */
  #length = 0;
  /** What has followed the backslash of an unfinished escape. */
  #escape: string | null = null;

  /** What is kept of the next piece of the text. */
  push(piece: string): string {
    const kept: string[] = [];
    let keepFrom = this.#isDropping ? -1 : 0;
    for (let index = 0; index < piece.length; index++) {
      const code = piece.charCodeAt(index);
      if (this.#escape !== null) this.#continueEscape(code);
      else if (code === QUOTE) {
        if (this.#isDropping) {
          kept.push(`${MARK}${this.#length - KEPT_CHARACTERS}`);
          keepFrom = index;
        }
        this.#inString = !this.#inString;
        this.#length = 0;
      } else if (this.#inString) {
        if (code < 0xdc00 || code > 0xdfff) this.#length++;
        if (code === BACKSLASH) this.#escape = "";
        if (keepFrom !== -1 && this.#isDropping) {
          kept.push(piece.slice(keepFrom, index));
          keepFrom = -1;
        }
      }
    }
    if (keepFrom !== -1) kept.push(piece.slice(keepFrom));
    // A slice would keep the whole piece alive; a clone does not.
    return structuredClone(kept.join(""));
  }

  get #isDropping(): boolean {
    return this.#length > KEPT_CHARACTERS;
  }

  #continueEscape(code: number): void {
    if (this.#escape === "" && code !== LETTER_U) {
      this.#escape = null;
      return;
    }
    const escape = `${this.#escape}${String.fromCharCode(code)}`;
    this.#escape = escape.length < "u0000".length ? escape : null;
    // The second half of an escaped pair is no character of its own. The one at the cut stays counted, to stay cut.
    const isSecondHalf = this.#escape === null && LOW_SURROGATE.test(escape.slice(1));
    if (isSecondHalf && this.#length !== KEPT_CHARACTERS + 1) this.#length--;
  }
}

/** How many characters a string had before any clipping. */
export function characterCount(text: string): number {
  const clipped = CLIPPED_END.exec(text);
  const kept = clipped ? text.slice(0, clipped.index) : text;
  return kept.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "_").length + Number(clipped?.[1] ?? 0);
}
