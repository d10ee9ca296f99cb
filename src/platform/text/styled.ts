import { oneLine } from "./terminal-text.ts";

// Styles travel beside the text, never inside it, so nothing that a user wrote can reach a terminal as an escape.

/** The terminal's own palette, so that they suit light and dark themes alike. */
const SGR_CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 } as const;

export type Style = keyof typeof SGR_CODES;
export type Span = string | { readonly style: Style; readonly text: string };
export type Line = readonly Span[];

export function styled(style: Style, text: string): Span {
  return { style, text };
}

export function textOfSpan(span: Span): string {
  return typeof span === "string" ? span : span.text;
}

/** The lines as a terminal takes them, each with its newline. */
export function paint(lines: readonly Line[], { colour }: { colour: boolean }): string {
  const paintSpan = (span: Span): string => {
    const text = oneLine(textOfSpan(span));
    return colour && typeof span !== "string" && text !== "" ? `\x1b[${SGR_CODES[span.style]}m${text}\x1b[0m` : text;
  };
  return lines.map((line) => `${line.map(paintSpan).join("").trimEnd()}\n`).join("");
}
