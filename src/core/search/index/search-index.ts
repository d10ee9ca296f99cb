// A large backlog keeps an FTS5 index, which narrows a search to the few tasks that are then read and scored.
// Tasks that it lacks are always read, so an index that is behind, or that cannot be written, costs only time.
import { TuskError } from "../../../platform/errors.ts";
import { prepareForScans } from "../../../platform/sqlite-bulk.ts";
import type { Database, SqlValue } from "../../../platform/sqlite.ts";
import { type Field, FIELDS, TEXT_SOURCES } from "./task-texts.ts";

/** Reading this many tasks is about as quick as asking the index. */
const MOST_TASKS_WITHOUT_INDEX = 200;
const MOST_TASKS_BEHIND = 50;

export interface Coverage {
  /** In ascending order. */
  indexed: Float64Array;
  unindexed: number[];
}

/** Runs `read` on one consistent state, with the ids of the tasks that meet an SQL condition. */
export async function readWithIndex<T>(
  db: Database,
  { sql, values }: { sql: string; values: readonly SqlValue[] },
  read: (coverage: Coverage) => T,
): Promise<T> {
  prepareForScans(db);
  const attempt = (mayBeBehind: boolean): { result: T } | null =>
    db.read(() => {
      const coverage = coverageOf(db, sql, values);
      const most = coverage.indexed.length > 0 ? MOST_TASKS_BEHIND : MOST_TASKS_WITHOUT_INDEX;
      return mayBeBehind || coverage.unindexed.length <= most ? { result: db.guard(() => read(coverage)) } : null;
    });
  const first = attempt(false);
  if (first) return first.result;
  const { updateIndex } = await import("./build.ts");
  try {
    db.withoutWaiting(() => updateIndex(db, () => isSound(db)));
  } catch (error) {
    // Another writer holds the lock, or the disk is full or read-only.
    if (!(error instanceof TuskError && error.kind === "storage")) throw error;
  }
  return (attempt(true) as { result: T }).result;
}

/** A migration that rebuilds a table drops its triggers, and changes may have gone unnoticed since. */
function isSound(db: Database): boolean {
  const triggers = db.value("SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' AND name GLOB 'tusk_search_*'");
  return triggers === 3 * Object.keys(TEXT_SOURCES).length;
}

function coverageOf(db: Database, condition: string, values: readonly SqlValue[]): Coverage {
  const isCurrent = isSound(db) ? "id IN tusk_search_current" : "0";
  const [ids, unindexed]: [number[], number[]] = JSON.parse(db.value<string>(
    `SELECT format('[%s, %s]', json_group_array(id), json_group_array(id) FILTER (WHERE NOT ${isCurrent}))
     FROM tasks WHERE ${condition}`,
    ...values,
  ) as string);
  const behind = new Set(unindexed);
  return { indexed: new Float64Array(behind.size === 0 ? ids : ids.filter((id) => !behind.has(id))).sort(), unindexed };
}

/** The indexed words that begin with `root`. */
export function wordsFrom(db: Database, root: string): string[] {
  return db.column("SELECT term FROM tusk_search_words WHERE term >= ?1 AND term <= ?1 || char(1114111)", root);
}

/** Where the tasks that match an FTS5 query stand in `indexed`, in order. */
export function placesMatching(db: Database, match: string, indexed: Float64Array): number[] {
  // One JSON array leaves SQLite far sooner than thousands of rows.
  const sql = "SELECT json_group_array(rowid) FROM tusk_search WHERE tusk_search MATCH ?";
  const ids = new Float64Array(JSON.parse(db.value<string>(sql, match) as string) as number[]).sort();
  const places: number[] = [];
  for (let place = 0, next = 0; place < indexed.length && next < ids.length;) {
    const gap = (ids[next] ?? 0) - (indexed[place] ?? 0);
    if (gap === 0) places.push(place);
    if (gap >= 0) place++;
    if (gap <= 0) next++;
  }
  return places;
}

/** The best of some indexed tasks by FTS5's own BM25, which is near enough to choose which are worth reading. */
export function bestMatching(
  db: Database,
  match: string,
  { among, weights, count }: { among: readonly number[]; weights: Partial<Record<Field, number>>; count: number },
): number[] {
  // The plus sign stops SQLite from running the whole query again for each id.
  return db.column(
    `SELECT rowid FROM tusk_search WHERE tusk_search MATCH ? AND +rowid IN (SELECT value FROM json_each(?))
     ORDER BY bm25(tusk_search, ${FIELDS.map((field) => weights[field] ?? 0).join(", ")}), rowid LIMIT ?`,
    match,
    JSON.stringify(among),
    count,
  );
}
