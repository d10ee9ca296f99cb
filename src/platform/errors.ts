import type { Message } from "./text/phrase.ts";

/** What went wrong, in terms that a front end turns into an exit status. */
export type ErrorKind =
  /** The command line is malformed. */
  | "usage"
  /** A value or an input file is not acceptable. */
  | "invalid"
  /** The task, row or file named does not exist. */
  | "not_found"
  /** The request is well formed, but the present state rules it out. */
  | "refused"
  /** Acceptance criteria stand in the way of closing a task. */
  | "gate"
  /** There is no task database here. */
  | "no_project"
  | "config"
  /** The database or the file system could not do its part. */
  | "storage"
  /** Another program or service, such as git, failed. */
  | "failed"
  | "interrupted";

export interface ErrorOptions {
  /** How to mend it, as a command where there is one. */
  hint?: Message;
  /** Lines shown under the message, such as the criteria still open. */
  details?: readonly string[];
  cause?: unknown;
}

/** A failure that users can act on. The message is one line that names the cause. */
export class TuskError extends Error {
  readonly kind: ErrorKind;
  readonly hint: Message | undefined;
  readonly details: readonly string[];

  constructor(kind: ErrorKind, message: string, options: ErrorOptions = {}) {
    super(message, { cause: options.cause });
    this.name = "TuskError";
    this.kind = kind;
    this.hint = options.hint;
    this.details = options.details ?? [];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Any thrown value as a `TuskError`, so that no front end ever shows a stack trace. */
export function asTuskError(error: unknown): TuskError {
  if (error instanceof TuskError) return error;
  const message = messageOf(error);
  if (/\(os error \d+\)/.test(message)) {
    const hint = "Check that the path exists, that you may use it, and that the disk is not full.";
    return new TuskError("storage", message, { hint, cause: error });
  }
  const hint = "This looks like a bug in tusk. Run it again with TUSK_DEBUG=1 to see where, and please report it.";
  return new TuskError("failed", `Unexpected failure: ${message}`, { hint, cause: error });
}
