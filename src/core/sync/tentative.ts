import { sqlTime } from "../../platform/clock.ts";
import type { Database } from "../../platform/sqlite.ts";
import { lastTaskId } from "../store/task-ids.ts";
import { lastSequentialId, withTaskIdsFrom } from "../tasks/shared-ids.ts";
import { type Content, taskIdOf } from "./document.ts";
import { readBase } from "./local/bases.ts";
import type { DocumentReader } from "./local/document-reader.ts";
import { lastChange, pendingNames } from "./local/pending.ts";
import { writeDocuments } from "./local/write-documents.ts";
import { mergeDocument } from "./merge/merge-document.ts";

export interface Tentative<T> {
  result: T;
  /** Leaves no trace of the change. What another process has since done to the same tasks stays. */
  takeBack(): void;
}

/** The tables that no document holds, and to which claiming or creating a task adds rows. */
const UNSHARED_TABLES = ["skill_runs", "tusk_changes", "tusk_steps"];

/** Makes a change that counts only if its push wins. It is committed, since no lock is held while git runs. */
export function tentatively<T>(reader: DocumentReader, change: () => T): Tentative<T> {
  const { db } = reader;
  return withTaskIdsFrom(db, lastSequentialId(db) + 1, () => {
    const unpublished = new Map(pendingNames(db).map((name) => [name, reader.read(name).rows]));
    const [since, idsBefore, counterBefore] = [lastChange(db), lastIds(db), lastTaskId(db)];
    const result = change();
    const [idsAfter, counterAfter] = [lastIds(db), lastTaskId(db)];
    const touched = pendingNames(db, since).map((name) => {
      return { name, before: unpublished.get(name) ?? readBase(db, name)?.stored ?? {}, after: reader.read(name) };
    });

    const takeBack = (): void =>
      db.write(() => {
        UNSHARED_TABLES.forEach((table, at) => {
          db.run(`DELETE FROM ${table} WHERE id > ? AND id <= ?`, idsBefore[at] ?? 0, idsAfter[at] ?? 0);
        });
        const documents = touched.map(({ name, before, after }): [string, Content] => {
          const { rows } = mergeDocument(after.rows, reader.read(name).rows, before, sqlTime());
          return [name, { key: after.key, rows }];
        });
        writeDocuments(reader, new Map(documents));
        // The ids were never printed, so they are free again.
        for (const { name } of touched) {
          db.run(
            "DELETE FROM tusk_sync_rows WHERE table_name = 'tasks' AND row_id = ? AND row_id NOT IN (SELECT id FROM tasks)",
            taskIdOf(name),
          );
        }
        db.run("UPDATE sqlite_sequence SET seq = ? WHERE name = 'tasks' AND seq = ?", counterBefore, counterAfter);
      });
    return { result, takeBack };
  });
}

function lastIds(db: Database): number[] {
  return UNSHARED_TABLES.map((table) => db.value<number | null>(`SELECT max(id) FROM ${table}`) ?? 0);
}
