// What a push carries, and what is remembered of it. The record is stored before the push, so that neither a crash
// nor a lost reply leaves this clone unsure whether a revision on the remote is its own.
import type { Database } from "../../platform/sqlite.ts";
import { rescore } from "../tasks/score.ts";
import { formatDocument, NO_DOCUMENT, randomName, sameRows, taskIdOf } from "./document.ts";
import { FORMAT, FORMAT_DOCUMENT, type Incoming } from "./incoming.ts";
import { type BaseTexts, readBase, saveBase, storedText } from "./local/bases.ts";
import type { DocumentReader } from "./local/document-reader.ts";
import { clearPending, lastChange, pendingNames } from "./local/pending.ts";
import { readState, writeState } from "./state.ts";

export interface Outgoing {
  /** Its number in `tusk_sync_sent`. */
  push: number;
  revision: string;
  /** The remote's version that it follows. */
  parent: string | null;
  documents: Map<string, string>;
  /** The last change that it holds. */
  lastChange: number;
}

/** A push that was given up may still arrive, but not after this many more. */
const PUSHES_REMEMBERED = 3;

export function prepareOutgoing(reader: DocumentReader): Outgoing {
  const { db } = reader;
  return db.write(() => {
    const push = (db.value<number | null>("SELECT max(push) FROM tusk_sync_sent") ?? 0) + 1;
    db.run("DELETE FROM tusk_sync_sent WHERE push < ?", push - PUSHES_REMEMBERED);
    const [revision, parent] = [randomName(), readState(db, "version")];
    const documents = new Map<string, string>();
    if (parent === null) documents.set(FORMAT_DOCUMENT, `${JSON.stringify(FORMAT)}\n`);

    for (const name of pendingNames(db)) {
      const [here, base] = [reader.read(name), readBase(db, name)];
      const shared = base?.shared ?? NO_DOCUMENT;
      // Raw SQL has just taken the id of a deleted task. The next exchange renumbers it.
      if (base && here.key !== "" && here.key !== shared.key) continue;
      const rows = reader.withEdits(base, here.rows);
      const isChanged = !sameRows(rows, shared.rows);
      const stored = storedText(rows, here.rows);
      if (!isChanged && !base?.isMissing) {
        db.run("UPDATE tusk_sync_bases SET stored = ? WHERE name = ?", stored, name);
        clearPending(db, name);
        continue;
      }
      // A copy that is only put back gets no new revision, so that a clone with a later one sees it as older.
      const revisions = isChanged ? [...shared.revisions, revision] : shared.revisions;
      const text = formatDocument({ ...shared, key: shared.key || here.key, revisions, rows });
      documents.set(name, text);
      db.run("INSERT INTO tusk_sync_sent VALUES (?, ?, ?, ?, ?)", push, name, revisions.at(-1) ?? "", text, stored);
    }
    // The others score a task as it arrives, and one that raw SQL changed must rank the same here.
    rescore(db, [...documents.keys()].flatMap((name) => taskIdOf(name) ?? []));
    return { push, revision, parent, documents, lastChange: lastChange(db) };
  });
}

/** The remote has stored the push. A document that changed again in the meantime stays pending. */
export function confirmOutgoing(db: Database, { push, lastChange }: Outgoing, version: string): void {
  db.write(() => {
    db.run(
      `INSERT INTO tusk_sync_bases (name, shared, stored) SELECT name, shared, stored FROM tusk_sync_sent WHERE push = ?
       ON CONFLICT DO UPDATE SET shared = excluded.shared, stored = excluded.stored, is_missing = 0`,
      push,
    );
    db.run(
      "DELETE FROM tusk_sync_pending WHERE id <= ? AND name IN (SELECT name FROM tusk_sync_sent WHERE push = ?)",
      lastChange,
      push,
    );
    db.run("DELETE FROM tusk_sync_sent");
    writeState(db, "version", version);
  });
}

/** Makes each earlier push that did arrive the base. Once the remote has moved on, no other can still arrive. */
export function settleSent(db: Database, { version, arrivals }: Incoming): void {
  if (version === readState(db, "version")) return;
  const sent = db.all<BaseTexts & { name: string; revision: string }>("SELECT * FROM tusk_sync_sent ORDER BY push");
  for (const { name, revision, ...texts } of sent) {
    if (arrivals.get(name)?.document?.revisions.includes(revision)) saveBase(db, name, texts, null);
  }
  db.run("DELETE FROM tusk_sync_sent");
}
