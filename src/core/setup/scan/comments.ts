/** A stretch of source that starts at `open`: a comment, a string, or part of a page in another language. */
export interface Rule {
  /** Without capturing groups. `^` and `$` match at each line. */
  open: RegExp;
  /** Where it ends. Without this, `open` matches all of it. */
  end?(text: string, start: number, opener: string): End;
  /** A string is the default: nothing inside it counts. */
  holds?: "comment" | Syntax;
}

export interface End {
  /** Where the content stops. */
  content: number;
  /** Where the closing mark stops. */
  next: number;
  /** Set when a string only pauses for code, as at `${`. It goes on after the bracket that matches this one. */
  bracket?: "{" | "(";
  /** Set when no closing mark came before `next`, so the opener was an ordinary character. */
  isUnclosed?: boolean;
}

export interface Comment {
  offset: number;
  opener: string;
  body: string;
}

interface PausedString {
  rule: Rule;
  opener: string;
  bracket: "{" | "(";
  depth: number;
}

const CLOSING = { "{": "}", "(": ")" } as const;

/** Just enough of a language to tell its comments from the rest. Of rules that open at one place, the first wins. */
export class Syntax {
  readonly #rules: readonly Rule[];
  #patterns: { plain: RegExp; withBrackets: RegExp } | undefined;

  constructor(...rules: Rule[]) {
    this.#rules = rules;
  }

  *comments(text: string, base = 0): Generator<Comment> {
    const paused: PausedString[] = [];
    // Remembering a failed search keeps a long line of stray quotes from being read once per quote.
    const unclosedUntil = new Map<Rule, number>();
    let position = 0;
    while (true) {
      const innermost = paused.at(-1);
      const match = this.#nextOpener(text, position, innermost !== undefined);
      if (match === null) return;
      let opener = match[0];
      let rule = this.#rules.find((_, index) => match[index + 1] !== undefined);
      position = match.index + opener.length;

      if (rule === undefined && innermost !== undefined) {
        if (opener === innermost.bracket) innermost.depth++;
        if (opener !== CLOSING[innermost.bracket] || --innermost.depth > 0) continue;
        paused.pop();
        ({ rule, opener } = innermost);
      }
      if (!rule?.end || position <= (unclosedUntil.get(rule) ?? -1)) continue;

      const end = rule.end(text, position, opener);
      if (end.isUnclosed) {
        unclosedUntil.set(rule, end.next);
        continue;
      }
      const body = text.slice(position, end.content);
      if (rule.holds === "comment") yield { offset: base + position, opener, body };
      else if (rule.holds) yield* rule.holds.comments(body, base + position);
      if (end.bracket) paused.push({ rule, opener, bracket: end.bracket, depth: 1 });
      position = end.next;
    }
  }

  #nextOpener(text: string, position: number, withBrackets: boolean): RegExpExecArray | null {
    if (this.#patterns === undefined) {
      const source = this.#rules.map((rule) => `(${rule.open.source})`).join("|");
      this.#patterns = { plain: new RegExp(source, "gm"), withBrackets: new RegExp(`${source}|[{}()]`, "gm") };
    }
    const pattern = withBrackets ? this.#patterns.withBrackets : this.#patterns.plain;
    pattern.lastIndex = position;
    return pattern.exec(text);
  }
}
