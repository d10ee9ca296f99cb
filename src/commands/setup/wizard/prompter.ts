import { editList } from "../../../core/setup/wizard/edit-list.ts";
import { TuskError } from "../../../platform/errors.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { Host } from "../../context.ts";

const YES = /^y(es)?$/i;
const NO = /^no?$/i;

/** The error for a dialogue that ends before its summary is accepted. */
export function cancelled(): TuskError {
  return new TuskError("refused", "Stopped. Nothing was written.", {
    hint: phrase`To start again: ${tusk("init-wizard")}`,
  });
}

/** Asks questions on standard error until each has a sound answer. Enter takes the suggestion in brackets. */
export class Prompter {
  readonly #host: Host;
  /** A pipe can hand over several lines in one read. */
  readonly #unread: string[] = [];

  constructor(host: Host) {
    this.#host = host;
  }

  say(...lines: string[]): void {
    this.#host.writeStderr(lines.map((line) => `${oneLine(line)}\n`).join(""));
  }

  /** `read` refuses an answer by throwing a `TuskError`. The end of input throws `cancelled()`. */
  async ask<Answer>(label: string, suggestion: string, read: (answer: string) => Answer): Promise<Answer> {
    while (true) {
      const line = await this.#readLine(oneLine(`${label} [${suggestion}]: `));
      if (line === null) {
        this.say("");
        throw cancelled();
      }
      try {
        // Arrow keys arrive as escape sequences, which would end up in the config.
        if (/\p{Control}/u.test(line.replaceAll("\t", " "))) refuse("That holds a control key. Please type it again.");
        return read(line.trim());
      } catch (error) {
        if (!(error instanceof TuskError)) throw error;
        this.say(`  ${error.message} ${error.hint ?? ""}`.trimEnd());
      }
    }
  }

  yesOrNo(question: string, suggestion: boolean): Promise<boolean> {
    return this.ask(question, suggestion ? "Y/n" : "y/N", (answer) => {
      if (answer === "") return suggestion;
      if (!YES.test(answer) && !NO.test(answer)) refuse("Answer y or n.");
      return YES.test(answer);
    });
  }

  /** `check` may refuse the list or respell it. */
  list(label: string, suggestion: readonly string[], check = (list: string[]): string[] => list): Promise<string[]> {
    return this.ask(label, listed(suggestion), (answer) => check(editList(suggestion, unlessYesOrNo(answer))));
  }

  text(label: string, suggestion: string): Promise<string> {
    return this.ask(label, suggestion || "none", (answer) => {
      return /^(none|-)$/i.test(answer) ? "" : unlessYesOrNo(answer) || suggestion;
    });
  }

  /** One of `options`, by its number or its title. Enter takes the last. */
  pick<Option extends { title: string }>(label: string, options: readonly Option[]): Promise<Option> {
    this.say(...options.map(({ title }, index) => `${String(index + 1).padStart(4)}  ${title}`));
    return this.ask(label, String(options.length), (answer) => {
      const named = options.find(({ title }) => title.toLowerCase() === answer.toLowerCase());
      const numbered = options[Number(answer || options.length) - 1];
      return named ?? numbered ?? refuse(`Type a number from 1 to ${options.length}.`);
    });
  }

  async #readLine(prompt: string): Promise<string | null> {
    if (this.#unread.length > 0) this.#host.writeStderr(prompt);
    else this.#unread.push(...(await this.#host.readLine(prompt))?.split(/\r?\n/) ?? []);
    return this.#unread.shift() ?? null;
  }
}

export function listed(names: readonly string[]): string {
  return names.join(", ") || "none";
}

export function refuse(message: string): never {
  throw new TuskError("invalid", message);
}

/** People answer a suggestion with "y", and do not mean a domain or a test command of that name. */
function unlessYesOrNo(answer: string): string {
  if (NO.test(answer)) refuse("Type what you want instead, or none.");
  return YES.test(answer) ? "" : answer;
}
