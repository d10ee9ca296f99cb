import { TuskError } from "../../../platform/errors.ts";

export interface Changes {
  /** Null while the remote holds nothing. */
  version: string | null;
  /** Texts by name. Null for a document that has gone. */
  documents: Map<string, string | null>;
  /** Whether these are all of its documents, because it does not know the version that was asked about. */
  isComplete: boolean;
}

/** What an engine must do. It stores and orders documents, and knows nothing of what they hold. Failures are `failed`. */
export interface Remote extends AsyncDisposable {
  /** What has changed since that version. */
  pull(since: string | null): Promise<Changes>;
  /** Stores all of the documents if it is still at `parent`, and returns its new version. Null if it has moved on. */
  push(parent: string | null, documents: ReadonlyMap<string, string>): Promise<string | null>;
}

/** A push got no answer, so it may have been stored. */
export class UncertainPushError extends TuskError {}

export function nothingStored(): Changes {
  return { version: null, documents: new Map(), isComplete: true };
}

/** Hides the user and password of every URL in a text. */
export function withoutCredentials(text: string): string {
  return text.replace(/(?<=:\/\/)[^/\s]*@/g, "");
}
