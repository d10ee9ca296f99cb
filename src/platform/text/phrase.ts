// A hint that names a command or a flag carries it as data. The command line prints it as it is typed, and MCP as a
// tool call.
import { shellQuote } from "./shell-quote.ts";

/** A call of one of tusk's commands. */
export interface CommandMention {
  /** Its declared name, such as `criteria add`. */
  readonly command: string;
  /** What follows the name: arguments, `--flags` and their values, one word each. */
  readonly words: readonly string[];
}

/** A flag of the command that is running. */
export interface FlagMention {
  /** Without dashes. */
  readonly flag: string;
}

export type Mention = CommandMention | FlagMention;

/** Text for a person or an agent. It is a `Phrase` when it names a command or a flag. */
export type Message = string | Phrase;

export class Phrase {
  readonly parts: readonly (string | Mention)[];

  constructor(parts: readonly (string | Mention)[]) {
    this.parts = parts;
  }

  /** The same, with more words for the command that it ends in. */
  followedBy(...words: readonly (string | number)[]): Phrase {
    const last = this.parts.at(-1);
    if (typeof last !== "object" || "flag" in last) throw new Error(`${this} does not end in a command.`);
    return new Phrase(this.parts.with(-1, { ...last, words: [...last.words, ...words.map(String)] }));
  }

  /** In the command line's words. */
  toString(): string {
    return wordMessage(this);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A template tag that keeps the commands and flags in its text as data. */
export function phrase(texts: TemplateStringsArray, ...values: readonly (Message | number)[]): Phrase {
  return new Phrase(texts.flatMap((text, index) => [text, ...partsOf(values[index] ?? "")]));
}

export function tusk(command: string, ...words: readonly (string | number)[]): Phrase {
  return new Phrase([{ command, words: words.map(String) }]);
}

export function flag(name: string): Phrase {
  return new Phrase([{ flag: name }]);
}

/** A hint of several lines. */
export function hintLines(...lines: readonly Message[]): Phrase {
  return joinMessages(lines, "\n");
}

export function joinMessages(messages: readonly Message[], separator: string): Phrase {
  return new Phrase(messages.flatMap((message, index) => [index === 0 ? "" : separator, ...partsOf(message)]));
}

/** The text of a message, with each command and flag in a front end's own words. */
export function wordMessage(message: Message, wordMention: (mention: Mention) => string = asTyped): string {
  return partsOf(message).map((part) => typeof part === "string" ? part : wordMention(part)).join("");
}

/** As it is typed in a shell. */
export function asTyped(mention: Mention): string {
  if ("flag" in mention) return `--${mention.flag}`;
  return ["tusk", mention.command, ...mention.words.map(shellQuote)].join(" ");
}

function partsOf(value: Message | number): readonly (string | Mention)[] {
  return value instanceof Phrase ? value.parts : [String(value)];
}
