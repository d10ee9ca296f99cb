import type { End, Rule } from "./comments.ts";

export function lineComment(open: RegExp): Rule {
  return { open, holds: "comment", end: (text, start) => endAt(endOfLine(text, start)) };
}

/** Runs to a closing mark, with no escapes. The mark may depend on the opener. */
export function span(open: RegExp, close: string | ((opener: string) => string), holds?: Rule["holds"]): Rule {
  return {
    open,
    holds,
    end(text, start, opener) {
      const mark = typeof close === "string" ? close : close(opener);
      const index = text.indexOf(mark, start);
      return index < 0 ? endAt(text.length) : { content: index, next: index + mark.length };
    },
  };
}

/** A block comment that may hold others. `marks` is a global pattern for its opening and closing marks. */
export function nestingComment(open: RegExp, marks: RegExp): Rule {
  return {
    open,
    holds: "comment",
    end(text, start, opener) {
      let depth = 1;
      marks.lastIndex = start;
      for (let mark = marks.exec(text); mark !== null; mark = marks.exec(text)) {
        depth += mark[0] === opener ? 1 : -1;
        if (depth === 0) return { content: mark.index, next: marks.lastIndex };
      }
      return endAt(text.length);
    },
  };
}

interface QuoteOptions {
  multiline?: boolean;
  /** What starts code inside the string. */
  hole?: "${" | "#{" | "$(";
}

/** A string with backslash escapes, closed by the same quote that opens it. */
export function quoted(open: RegExp, { multiline, hole }: QuoteOptions = {}): Rule {
  return {
    open,
    end(text, start, quote) {
      for (let index = start; index < text.length; index++) {
        const character = text[index];
        if (character === "\\") index++;
        else if (character === "\n" && !multiline) return { ...endAt(index), isUnclosed: true };
        else if (text.startsWith(quote, index)) return { content: index, next: index + quote.length };
        else if (hole && text.startsWith(hole, index)) {
          return { content: index, next: index + hole.length, bracket: hole === "$(" ? "(" : "{" };
        }
      }
      return { ...endAt(text.length), isUnclosed: !multiline };
    },
  };
}

/** Runs from the opener's line up to the first later line for which `closes` holds. */
function lines(open: RegExp, closes: (opener: string) => (line: string) => boolean, takesLast: boolean): Rule {
  return {
    open,
    end(text, start, opener) {
      const isLast = closes(opener);
      let lineEnd = endOfLine(text, start);
      while (lineEnd < text.length) {
        const nextEnd = endOfLine(text, lineEnd + 1);
        if (isLast(text.slice(lineEnd + 1, nextEnd))) return endAt(takesLast ? nextEnd : lineEnd);
        lineEnd = nextEnd;
      }
      return endAt(text.length);
    },
  };
}

/** A here-document, whose opener ends with the word that closes it. */
export function heredoc(open: RegExp): Rule {
  return lines(open, (opener) => {
    const word = opener.replace(/\W/g, "");
    return (line) => line.trim().replace(/[;,)]{1,3}$/, "") === word;
  }, false);
}

export const CODE_FENCE: Rule = lines(/^[ \t]*(?:`{3,}(?=[^`\n]*$)|~{3,})/, (opener) => {
  const fence = opener.trim();
  return (line) => line.trimStart().startsWith(fence);
}, true);

/** YAML's `key: |`, whose text is every following line that is indented further than the key. */
export const BLOCK_SCALAR: Rule = lines(/^[ -]{0,80}(?:[^\s#][^#\n]{0,200}:|-) +[|>][-+\d]{0,2} *$/, (opener) => {
  const keyColumn = opener.includes(":") ? opener.search(/[^ -]/) : opener.search(/\S/);
  return (line) => line.trim() !== "" && line.search(/\S/) <= keyColumn;
}, false);

function endOfLine(text: string, start: number): number {
  const index = text.indexOf("\n", start);
  return index < 0 ? text.length : index;
}

function endAt(index: number): End {
  return { content: index, next: index };
}
