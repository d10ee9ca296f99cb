// The index is a cache. A task counts as indexed only while tusk_search_current lists it, and triggers take it off that
// list when its text changes. They touch no FTS5 table, so any SQLite can still write.
import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { FIELDS, streamTexts, TEXT_SOURCES } from "./task-texts.ts";
import { indexTokens } from "./tokens.ts";

/** Few enough that a writer never waits long for the lock. */
const TASKS_PER_TRANSACTION = 1000;

const TABLES = ["tusk_search_words", "tusk_search", "tusk_search_current"];
const CREATE_TABLES = `
  CREATE TABLE tusk_search_current (task_id INTEGER PRIMARY KEY);
  CREATE VIRTUAL TABLE tusk_search USING fts5(${FIELDS.join(", ")}, content='', contentless_delete=1, tokenize=ascii);
  CREATE VIRTUAL TABLE tusk_search_words USING fts5vocab(tusk_search, row)`;

/** Adds the tasks that the index lacks, making it anew unless `isSound` says that it is. */
export function updateIndex(db: Database, isSound: () => boolean): void {
  db.write(() => isSound() || createIndex(db));
  let last = Number.MIN_SAFE_INTEGER;
  while (last < Infinity) last = db.write(() => indexTasksAfter(db, last));
}

function createIndex(db: Database): void {
  const triggers = db.column<string>(
    "SELECT name FROM sqlite_schema WHERE type = 'trigger' AND name GLOB 'tusk_search_*'",
  );
  for (const name of triggers) db.exec(`DROP TRIGGER ${quoteName(name)}`);
  for (const name of TABLES) db.exec(`DROP TABLE IF EXISTS ${name}`);
  db.exec(CREATE_TABLES);
  for (const [table, columns] of Object.entries(TEXT_SOURCES)) {
    const trigger = (name: string, event: string, rows: readonly string[]): string =>
      `CREATE TRIGGER tusk_search_${table}_${name} AFTER ${event} ON ${table} BEGIN
  DELETE FROM tusk_search_current WHERE task_id IN (${rows.map((row) => `${row}.${columns[0]}`).join(", ")});
END`;
    db.exec(trigger("insert", "INSERT", ["NEW"]));
    db.exec(trigger("update", `UPDATE OF ${columns.join(", ")}`, ["OLD", "NEW"]));
    db.exec(trigger("delete", "DELETE", ["OLD"]));
  }
}

/** Returns the last id that it indexed, or Infinity when none is left. */
function indexTasksAfter(db: Database, after: number): number {
  const ids = db.column<number>(
    `SELECT id FROM tasks WHERE id > ? AND id NOT IN tusk_search_current ORDER BY id LIMIT ${TASKS_PER_TRANSACTION}`,
    after,
  );
  const insert = `INSERT OR REPLACE INTO tusk_search (rowid, ${FIELDS.join(", ")})
    VALUES (CAST(? AS INTEGER), ${FIELDS.map(() => "?").join(", ")})`;
  db.guard(() => {
    for (const task of streamTexts(db, ids)) {
      db.run(insert, task.id, ...FIELDS.map((field) => indexTokens(task[field] ?? "")));
    }
  });
  db.run("INSERT INTO tusk_search_current SELECT value FROM json_each(?)", JSON.stringify(ids));
  return ids.length < TASKS_PER_TRANSACTION ? Infinity : ids.at(-1) ?? Infinity;
}
