import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { parseObject } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { type Document, parseDocument, TASK_ROW, taskIdOf } from "./document.ts";
import type { DocumentReader } from "./local/document-reader.ts";
import type { Changes } from "./remotes/remote.ts";

/** The document that says which format the others are in. Raise the version only for what an older tusk would harm. */
export const FORMAT_DOCUMENT = "format";
export const FORMAT = { format: "tusk-sync", version: 1 };

export interface Arrival {
  text: string;
  /** Null when the text is malformed. */
  document: Document | null;
}

/** What a pull brought, checked and parsed. */
export interface Incoming {
  version: string | null;
  arrivals: Map<string, Arrival>;
  /** The documents that this clone knows and the remote has lost. */
  lost: string[];
}

export function readChanges(reader: DocumentReader, changes: Changes): Incoming {
  const { version, documents, isComplete } = changes;
  if (version !== null && (isComplete || documents.has(FORMAT_DOCUMENT))) requireFormat(documents.get(FORMAT_DOCUMENT));
  const arrivals = new Map<string, Arrival>();
  for (const [name, text] of documents) {
    if (text !== null && reader.tablesOf(name).length > 0) arrivals.set(name, { text, document: parseDocument(text) });
  }
  const candidates = isComplete ? reader.db.column<string>("SELECT name FROM tusk_sync_bases") : [...documents.keys()];
  return { version, arrivals, lost: candidates.filter((name) => !arrivals.has(name)) };
}

export function hasRevision({ arrivals }: Incoming, revision: string): boolean {
  return arrivals.values().some(({ document }) => document?.revisions.includes(revision));
}

export function deletesTasks(db: Database, { arrivals }: Incoming): boolean {
  return arrivals.entries().some(([name, { document }]) => {
    return document && !(TASK_ROW in document.rows) && db.get("SELECT 1 FROM tasks WHERE id = ?", taskIdOf(name));
  });
}

function requireFormat(text: string | null | undefined): void {
  const { format, version } = parseObject(text ?? "") ?? {};
  if (format !== FORMAT.format || typeof version !== "number") {
    throw new TuskError("failed", "The remote holds something other than tusk's tasks there, so it is left alone.", {
      hint: phrase`Choose a ref that nothing else uses: ${tusk("sync init", "--ref", "REF")}`,
    });
  }
  if (version <= FORMAT.version) return;
  throw new TuskError("failed", `The shared tasks are in format ${version}, and this tusk knows ${FORMAT.version}.`, {
    hint: "Upgrade tusk. Your changes are kept until then.",
  });
}
