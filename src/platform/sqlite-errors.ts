import { messageOf, TuskError } from "./errors.ts";
import { phrase, tusk } from "./text/phrase.ts";

export class DamagedDatabaseError extends TuskError {
  /** What SQLite found. */
  readonly reason: string;

  constructor(path: string, reason: string, cause?: unknown) {
    super("storage", `The database ${path} is damaged (${reason}).`, {
      hint: phrase`Go back to the newest sound snapshot, keeping the damaged file: ${tusk("restore", "--latest")}`,
      cause,
    });
    this.reason = reason;
  }
}

export function isLockError(error: unknown): boolean {
  return /^database (table )?is (locked|busy)/.test(messageOf(error));
}

/** Turns an error from SQLite into one that names the cause and the mend. */
export function explainSqliteError(cause: unknown, path: string): TuskError {
  if (cause instanceof TuskError) return cause;
  const reason = messageOf(cause);
  const storage = (message: string, hint: string): TuskError => new TuskError("storage", message, { hint, cause });

  if (isLockError(cause)) {
    return storage(
      `Another program has held the write lock on ${path} for too long.`,
      "Close any open transaction, such as one in a SQL shell, and try again.",
    );
  }
  if (
    /^(file is not a database|database disk image is malformed|malformed database schema|unsupported file format)/.test(
      reason,
    )
  ) {
    return new DamagedDatabaseError(path, reason, cause);
  }
  if (/^(database or disk is full|disk I\/O error)/.test(reason)) {
    return storage(`Could not write ${path}: ${reason}.`, "Free some disk space and try again. Nothing was changed.");
  }
  if (/^(attempt to write a readonly database|unable to open database file)/.test(reason)) {
    return storage(`Could not use ${path}: ${reason}.`, "Check that you may write to the file and to its folder.");
  }
  return new TuskError("invalid", `SQL error: ${reason}`, { cause });
}
