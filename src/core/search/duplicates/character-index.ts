import { countBits } from "./bits.ts";
import { matchedCharacters } from "./matched-characters.ts";

/** A signature is 128 bits, in four integers. */
const SIGNATURE_SIZE = 4;

/** Bits used of each integer in a bit row, so that a sum and its carry stay a small integer. */
const LIMB_BITS = 30;
const FULL_LIMB = 2 ** LIMB_BITS - 1;

/** The subsequence bound takes quadratic time, so beyond this length the real measure is the cheaper one. */
const LONGEST_BOUNDED_TEXT = 600;

/** The characters of a list of texts, with quick bounds on how many of them two texts can match. */
export class CharacterIndex {
  /** In code points. */
  readonly lengths: Int32Array;
  /** Every text, end to end, each code point replaced by a small number. */
  readonly #symbols: Int32Array;
  readonly #starts: Int32Array;
  readonly #signatures: Int32Array;
  readonly #alphabetSize: number;
  /** For one text at a time: where each symbol stands in it, as a bit row. */
  #places = new Int32Array(0);
  #row = new Int32Array(0);
  #placesOf = -1;

  constructor(texts: readonly string[]) {
    this.lengths = new Int32Array(texts.length);
    this.#starts = new Int32Array(texts.length);
    this.#symbols = new Int32Array(texts.reduce((sum, text) => sum + text.length, 0));
    const beyondAscii = new Map<number, number>();
    let end = 0;
    texts.forEach((text, index) => {
      const start = this.#starts[index] = end;
      for (let unit = 0; unit < text.length; unit++) {
        const point = text.codePointAt(unit) ?? 0;
        if (point > 0xffff) unit++;
        if (point >= 128 && !beyondAscii.has(point)) beyondAscii.set(point, 128 + beyondAscii.size);
        this.#symbols[end++] = point < 128 ? point : beyondAscii.get(point) ?? 0;
      }
      this.lengths[index] = end - start;
    });
    this.#alphabetSize = 128 + beyondAscii.size;
    this.#signatures = this.#sign();
  }

  /** A lower bound on the characters of both texts that stay unmatched, from how often each character occurs. */
  unmatchedByCounts(a: number, b: number): number {
    const signatures = this.#signatures;
    const inA = a * SIGNATURE_SIZE;
    const inB = b * SIGNATURE_SIZE;
    return countBits((signatures[inA] ?? 0) ^ (signatures[inB] ?? 0)) +
      countBits((signatures[inA + 1] ?? 0) ^ (signatures[inB + 1] ?? 0)) +
      countBits((signatures[inA + 2] ?? 0) ^ (signatures[inB + 2] ?? 0)) +
      countBits((signatures[inA + 3] ?? 0) ^ (signatures[inB + 3] ?? 0));
  }

  /**
   * A tighter lower bound: matched runs keep their order, so they cannot beat the longest common subsequence.
   * That is found bit-parallel. It is quickest when calls with the same `a` follow each other.
   */
  unmatchedByOrder(a: number, b: number): number {
    const lengthOfA = this.lengths[a] ?? 0;
    const lengthOfB = this.lengths[b] ?? 0;
    if (lengthOfA > LONGEST_BOUNDED_TEXT) return Math.abs(lengthOfA - lengthOfB);
    if (this.#placesOf !== a) this.#markPlaces(a);
    const symbols = this.#symbols;
    const places = this.#places;
    const row = this.#row;
    const limbs = row.length;
    for (let limb = 0; limb < limbs; limb++) row[limb] = FULL_LIMB;
    const start = this.#starts[b] ?? 0;
    for (let position = start; position < start + lengthOfB; position++) {
      const offset = (symbols[position] ?? 0) * limbs;
      let carry = 0;
      for (let limb = 0; limb < limbs; limb++) {
        const bits = row[limb] ?? 0;
        const hits = bits & (places[offset + limb] ?? 0);
        const sum = bits + hits + carry;
        carry = sum >> LIMB_BITS;
        row[limb] = (sum | (bits ^ hits)) & FULL_LIMB;
      }
    }
    let common = limbs * LIMB_BITS;
    for (let limb = 0; limb < limbs; limb++) common -= countBits(row[limb] ?? 0);
    return lengthOfA + lengthOfB - 2 * common;
  }

  /** The Ratcliff/Obershelp ratio, from 0 to 1. */
  share(a: number, b: number): number {
    const total = (this.lengths[a] ?? 0) + (this.lengths[b] ?? 0);
    return total === 0 ? 1 : 2 * matchedCharacters(this.#text(a), this.#text(b)) / total;
  }

  #text(index: number): Int32Array {
    const start = this.#starts[index] ?? 0;
    return this.#symbols.subarray(start, start + (this.lengths[index] ?? 0));
  }

  #markPlaces(index: number): void {
    const text = this.#text(index);
    const limbs = Math.ceil(text.length / LIMB_BITS);
    const places = new Int32Array(this.#alphabetSize * limbs);
    text.forEach((symbol, position) => {
      const slot = symbol * limbs + Math.floor(position / LIMB_BITS);
      places[slot] = (places[slot] ?? 0) | (1 << position % LIMB_BITS);
    });
    this.#places = places;
    this.#row = new Int32Array(limbs);
    this.#placesOf = index;
  }

  /**
   * The first `e`, the second `e` and so on each flip one bit of their text's signature. What two texts share cancels
   * out, so each bit in which their signatures differ proves a character that has no partner.
   */
  #sign(): Int32Array {
    const signatures = new Int32Array(this.lengths.length * SIGNATURE_SIZE);
    const seen = new Int32Array(this.#alphabetSize);
    const symbols = this.#symbols;
    this.#starts.forEach((start, index) => {
      const end = start + (this.lengths[index] ?? 0);
      for (let position = start; position < end; position++) {
        const symbol = symbols[position] ?? 0;
        const occurrence = seen[symbol] = (seen[symbol] ?? 0) + 1;
        // Steps of 27 keep the nearby occurrences of the 26 letters apart.
        const bit = (symbol + occurrence * 27) & 127;
        const slot = index * SIGNATURE_SIZE + (bit >> 5);
        signatures[slot] = (signatures[slot] ?? 0) ^ (1 << (bit & 31));
      }
      for (let position = start; position < end; position++) seen[symbols[position] ?? 0] = 0;
    });
    return signatures;
  }
}
