import { type Database, quoteName } from "../../platform/sqlite.ts";
import { withoutHistory } from "../store/recorder.ts";
import { columnsWhere, TABLES } from "../store/tables/tables.ts";
import { RECORDED_TABLES } from "../store/tables/recorded-tables.ts";
import { addProgress } from "../tasks/progress.ts";
import { lastSequentialId, OFFLINE_IDS, unusedTaskId } from "../tasks/shared-ids.ts";
import { documentName, TASK_ROW, taskIdOf } from "./document.ts";
import type { Arrival } from "./incoming.ts";
import { markMissing, readBase } from "./local/bases.ts";
import type { DocumentReader } from "./local/document-reader.ts";
import { clearPending, pendingNames } from "./local/pending.ts";
import type { Move } from "./news.ts";
import { readState } from "./state.ts";

/** Ids pass through here, so that two tasks can trade theirs. */
const DETOUR = 2 ** 50;

/**
 * Moves each task whose id means another task on the remote: to the id that it has there, or else to a new one.
 * A backlog that joins also finds the copies of its tasks that the remote has under other ids.
 */
export function renumberClashes(reader: DocumentReader, arrivals: ReadonlyMap<string, Arrival>): Move[] {
  const { db } = reader;
  const remoteIds = new Map<string, number>();
  let last = lastSequentialId(db);
  for (const [name, { document }] of arrivals) {
    const id = taskIdOf(name);
    if (id !== null && id < OFFLINE_IDS) last = Math.max(last, id);
    if (id !== null && document && TASK_ROW in document.rows) remoteIds.set(document.key, id);
  }

  const isJoining = readState(db, "time") === null;
  const exists = (id: number): boolean => db.get("SELECT 1 FROM tasks WHERE id = ?", id) !== undefined;
  const leaving = new Map<number, { key: string; hasBase: boolean }>();
  for (const name of new Set([...arrivals.keys(), ...pendingNames(db)])) {
    const id = taskIdOf(name);
    if (id === null || !exists(id)) continue;
    const baseKey = readBase(db, name)?.shared.key;
    const remoteKey = arrivals.get(name)?.document?.key ?? baseKey;
    if (remoteKey === undefined && (!isJoining || remoteIds.size === 0)) continue;
    const { key } = reader.read(name);
    if (remoteKey === undefined ? remoteIds.has(key) : remoteKey !== key) {
      leaving.set(id, { key, hasBase: baseKey === key });
    }
  }

  const moves: Move[] = [];
  for (const [from, { key }] of leaving) {
    const copy = remoteIds.get(key);
    remoteIds.delete(key);
    const isFree = copy !== undefined && (!exists(copy) || leaving.has(copy));
    moves.push({ from, to: isFree ? copy : last = unusedTaskId(db, last + 1) });
  }
  if (moves.length === 0) return moves;

  const based = moves.filter(({ from }) => leaving.get(from)?.hasBase);
  withoutHistory(db, () => {
    db.exec("PRAGMA defer_foreign_keys = ON");
    const out = ({ from, to }: Move): Move => ({ from, to: to + DETOUR });
    const back = ({ to }: Move): Move => ({ from: to + DETOUR, to });
    for (const step of [out, back]) {
      moveTasks(db, moves.map(step));
      for (const { from, to } of based.map(step)) {
        db.run("UPDATE OR REPLACE tusk_sync_bases SET name = ? WHERE name = ?", documentName(to), documentName(from));
      }
    }
    db.exec("PRAGMA defer_foreign_keys = OFF");
    for (const { to } of moves.map(out)) clearPending(db, documentName(to));
  });
  for (const { to } of based) markMissing(db, documentName(to));
  for (const { from, to } of moves) addProgress(db, to, { note: `[sync] This was task ${from} in one clone.` });
  return moves;
}

/** Changes the ids in every table that holds one: users' own too, and the history, so that undo finds the same task. */
function moveTasks(db: Database, moves: readonly Move[]): void {
  db.exec("CREATE TEMP TABLE tusk_moves (old INTEGER PRIMARY KEY, new INTEGER)");
  for (const { from, to } of moves) db.run("INSERT INTO tusk_moves VALUES (?, ?)", from, to);
  const move = (table: string, column: string, condition = "true", verb = "UPDATE"): void => {
    const cell = `${quoteName(table)}.${quoteName(column)}`;
    db.exec(`${verb} ${quoteName(table)} SET ${quoteName(column)} = (SELECT new FROM tusk_moves WHERE old = ${cell})
      WHERE ${cell} IN (SELECT old FROM tusk_moves) AND ${condition}`);
  };

  move("tasks", "id");
  const links = db.all<{ child: string; link: string }>(`
    SELECT child.name AS child, link."from" AS link FROM sqlite_schema child, pragma_foreign_key_list(child.name) link
    WHERE child.type = 'table' AND lower(link."table") = 'tasks' AND lower(ifnull(link."to", 'id')) = 'id'`);
  for (const { child, link } of links) move(child, link);
  move("tusk_sync_rows", "row_id", "table_name = 'tasks'", "UPDATE OR REPLACE");

  move("tusk_changes", "task_id");
  for (const { name, rowId, task, linksTasks } of RECORDED_TABLES.values()) {
    if (rowId === task || linksTasks) move("tusk_changes", "row_id", `table_name = '${name}'`);
  }
  const fields = [...TABLES.keys()].flatMap((table) => columnsWhere(table, ({ references }) => references === "tasks"));
  const holdsTaskId = `(field IN ('${[...new Set(fields)].join("', '")}')
    OR (field = 'id' AND change_id IN (SELECT id FROM tusk_changes WHERE table_name = 'tasks')))`;
  for (const side of ["old_value", "new_value"]) move("tusk_change_values", side, holdsTaskId);
  db.exec("DROP TABLE tusk_moves");
}
