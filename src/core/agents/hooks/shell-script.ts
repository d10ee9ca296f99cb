/** The words of one command, unquoted, or a subshell. A substitution stays in its word as `$(its words)`. */
export type Step = { words: string[] } | { subshell: Step[] };

const HERE_DOCUMENT = /^<<-?[ \t]*(?:'([^']*)'|"([^"]*)"|\\?([^\s;&|()<>]+))/;

/**
 * The commands that a shell script runs, as opposed to the text it quotes. It expands nothing and accepts anything.
 * The small npm tokenisers know neither here-documents nor line ends, and agents' commit messages use both.
 */
export function stepsOf(script: string): Step[] {
  return new Scanner(script).stepsUntil(undefined);
}

class Scanner {
  readonly #text: string;
  #at = 0;
  /** The end markers of the here-documents that begin on the next line. */
  #markers: string[] = [];

  constructor(text: string) {
    this.#text = text;
  }

  stepsUntil(closer: string | undefined): Step[] {
    const steps: Step[] = [];
    let words: string[] = [];
    const endCommand = (): void => {
      if (words.length > 0) steps.push({ words });
      words = [];
    };
    while (this.#at < this.#text.length) {
      const character = this.#text.charAt(this.#at);
      if (character === closer) break;
      if (this.#take(/^([^\S\n]+|\\\r?\n|#.*|<<<)/)) continue;
      const hereDocument = this.#take(HERE_DOCUMENT);
      if (hereDocument) this.#markers.push(hereDocument.slice(1).join(""));
      else if (this.#take(/^(\d*[<>]+&?|&>+)[ \t]*/)) this.#word(steps, closer);
      else if (this.#take(/^[\n;&|()]/)) {
        endCommand();
        if (character === "(") steps.push({ subshell: this.stepsUntil(")") });
        if (character === "\n") this.#skipHereDocuments();
      } else words.push(this.#word(steps, closer));
    }
    this.#at++;
    endCommand();
    return steps;
  }

  /** Reads one word. The commands that it substitutes are added to `steps`. */
  #word(steps: Step[], closer: string | undefined): string {
    let word = "";
    let isQuoted = false;
    while (this.#at < this.#text.length) {
      const character = this.#text.charAt(this.#at);
      if (!isQuoted && (character === closer || /[\s;&|()<>]/.test(character))) break;
      this.#at++;
      if (character === '"') isQuoted = !isQuoted;
      else if (character === "\\") word += this.#text.charAt(this.#at++).replace("\n", "");
      else if (character === "'" && !isQuoted) word += this.#take(/^([^']*)'?/)?.[1] ?? "";
      else if (character === "`") word += this.#substitution(steps, "`");
      else if (character === "$" && this.#take(/^\(/)) word += this.#substitution(steps, ")");
      else word += character;
    }
    return word;
  }

  #substitution(steps: Step[], closer: string): string {
    const subshell = this.stepsUntil(closer);
    steps.push({ subshell });
    return `$(${subshell.flatMap((step) => "words" in step ? step.words : []).join(" ")})`;
  }

  #skipHereDocuments(): void {
    for (const marker of this.#markers.splice(0)) {
      while (this.#at < this.#text.length) {
        if (this.#take(/^[^\n]*\n?/)?.[0].trim() === marker) break;
      }
    }
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#text.slice(this.#at));
    this.#at += match?.[0].length ?? 0;
    return match;
  }
}
