import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { runOnTerminal } from "../../../platform/process.ts";
import { hintLines, type Phrase, phrase } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";

/** The file that the editor opens. It lasts until its text has been stored, so no failure loses what was typed. */
export class Draft {
  readonly path: string;
  readonly #context: Context;
  readonly #retry: Phrase;
  /** Holds the text that the editing began from, which tells what was changed even on a later try. */
  readonly #originalPath: string;

  /** `retry` is the command that opens it again. The backups folder is the one that git ignores in every project. */
  constructor(context: Context, name: string, retry: Phrase) {
    this.#context = context;
    this.#retry = retry;
    this.path = join(context.paths.backups, "drafts", `${name}.md`);
    this.#originalPath = `${this.path}.original`;
  }

  /**
   * Opens the editor on `fresh`, or on the text that an earlier try left, and gives the result to `store`.
   * Null when the text was left as it was, or emptied. The draft is kept if the editor or `store` fails.
   */
  async edit<T>(fresh: string, store: (edited: string, original: string) => Promise<T>): Promise<T | null> {
    const kept = exists(this.path) ? readTextIfPresent(this.#originalPath) : null;
    const original = kept ?? fresh;
    if (kept !== null) this.#context.report.note("Opening the text kept from your last try. Empty it to start afresh.");
    else {
      this.setOriginal(fresh);
      replaceFile(this.path, fresh);
    }
    // An editor may stay open for hours, while the database is upgraded or restored.
    this.#context.close();
    const code = await this.#runEditor();

    let isUntouched = false;
    try {
      const edited = readTextIfPresent(this.path) ?? "";
      isUntouched = edited === original || edited.trim() === "";
      if (isUntouched) this.discard();
      if (code !== 0) throw this.#editorFailure(code);
      return isUntouched ? null : await store(edited, original);
    } catch (cause) {
      if (isUntouched || !(cause instanceof TuskError)) throw cause;
      const keptText =
        phrase`Nothing was changed. Your text is kept in ${this.path}. Open it again with: ${this.#retry}`;
      const hint = cause.hint ? hintLines(cause.hint, keptText) : keptText;
      throw new TuskError(cause.kind, cause.message, { details: cause.details, hint, cause });
    }
  }

  setOriginal(text: string): void {
    replaceFile(this.#originalPath, text);
  }

  discard(): void {
    removeIfPresent(this.path);
    removeIfPresent(this.#originalPath);
  }

  get #editor(): string {
    return this.#context.env("VISUAL") ?? this.#context.env("EDITOR") ?? "vi";
  }

  /** As in git, the setting is a shell command, such as `code --wait`. The path is never part of that text. */
  #runEditor(): Promise<number> {
    return runOnTerminal("sh", ["-c", `${this.#editor} "$@"`, "editor", this.path], this.#context.host.cwd);
  }

  #editorFailure(code: number): TuskError {
    return new TuskError("failed", `The editor, ${this.#editor}, exited with status ${code}, so nothing was stored.`, {
      hint: "If it is not the one you want, set VISUAL or EDITOR to another.",
    });
  }
}
