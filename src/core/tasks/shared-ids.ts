// The ids of a backlog that several clones share. No two clones may give one id to different tasks.
import type { Database } from "../../platform/sqlite.ts";
import { deleteMeta, readMeta, writeMeta } from "../store/meta.ts";

/** In `tusk_meta` while this clone shares its tasks. */
export const SYNC_ADDRESS_KEY = "sync_address";

/** Sequential ids stay below it. A clone that cannot ask the remote picks its ids above it, at random. */
export const OFFLINE_IDS = 1_000_000;

const NEXT_ID_KEY = "sync_next_id";
const LAST_ID_KEY = "sync_last_id";

/** The id for a new task. Undefined when the tasks are not shared, and SQLite is left to count. */
export function newTaskId(db: Database): number | undefined {
  if (readMeta(db, SYNC_ADDRESS_KEY) === undefined) return undefined;
  const next = readMeta(db, NEXT_ID_KEY);
  const id = unusedTaskId(db, Number(next ?? randomOfflineId()));
  if (next !== undefined) writeMeta(db, NEXT_ID_KEY, `${id + 1}`);
  return id;
}

/** Runs `work` in a transaction in which new tasks are numbered from `first`. */
export function withTaskIdsFrom<T>(db: Database, first: number, work: () => T): T {
  return db.write(() => {
    writeMeta(db, NEXT_ID_KEY, `${first}`);
    const result = work();
    deleteMeta(db, NEXT_ID_KEY);
    return result;
  });
}

export function randomOfflineId(): number {
  return OFFLINE_IDS + 1 + Math.floor(Math.random() * 8.9 * OFFLINE_IDS);
}

/** The highest sequential id that this clone knows to have been given out. */
export function lastSequentialId(db: Database): number {
  const sql = `SELECT max(id) FROM (
    SELECT max(id) AS id FROM tasks WHERE id < ?1
    UNION ALL SELECT seq FROM sqlite_sequence WHERE name = 'tasks' AND seq < ?1
    UNION ALL SELECT ?2)`;
  return db.value<number>(sql, OFFLINE_IDS, Number(readMeta(db, LAST_ID_KEY) ?? 0)) ?? 0;
}

/** SQLite's own counter jumps with the first offline id, and then no longer says which low ids were used. */
export function rememberSequentialId(db: Database): void {
  writeMeta(db, LAST_ID_KEY, `${lastSequentialId(db)}`);
}

/** The first id from `first` on that no task has, or had on the remote. */
export function unusedTaskId(db: Database, first: number): number {
  const sql = "SELECT 1 FROM tasks WHERE id = ? UNION ALL SELECT 1 FROM tusk_sync_bases WHERE name = ?";
  let id = first;
  while (db.get(sql, id, `tasks/${id}`)) id++;
  return id;
}

export function isFromAnotherClone(db: Database, table: string, id: number): boolean {
  return db.value(`SELECT ${isPulledSql(table)} FROM ${table} WHERE id = ?`, id) === 1;
}

/** An SQL condition on a row of the table: another clone made it. */
export function isPulledSql(table: string): string {
  return `EXISTS (SELECT 1 FROM tusk_sync_rows WHERE table_name = '${table}' AND row_id = ${table}.id AND is_pulled)`;
}
