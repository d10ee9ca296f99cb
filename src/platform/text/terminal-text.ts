// deno-lint-ignore-file no-control-regex

/** Every control character but tab and line ends, and the marks that reorder what is shown. */
const UNSAFE = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)/g;

/** Spells out what a terminal would obey, as `\u001b`. JSON stays valid and means the same. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Harmless text that stays on its line. */
export function oneLine(text: string): string {
  return harmless(text.replace(/[\t\r\n]+/g, " "));
}
