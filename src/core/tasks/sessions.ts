import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { TableRow } from "../store/tables/tables.ts";

/** The columns by which a session or a skill run remembers whose work it was. */
export type TranscriptColumns = {
  /** One path per line: a task that is resumed has several. A file that was not found yet has a bare name. */
  transcript_path: string | null;
  transcript_provider: string | null;
};

/** A stretch of work on a task. While it is open, it is its agent's claim on the task. */
export type Session = TableRow<"task_sessions">;

export function requireSession(db: Database, id: number): Session {
  const session = db.get<Session>("SELECT * FROM task_sessions WHERE id = ?", id);
  if (session) return session;
  const hint = phrase`See them with: ${tusk("sql", "SELECT id, task_id, started_at, ended_at FROM task_sessions")}`;
  throw new TuskError("not_found", `Session ${id} not found.`, { hint });
}

/** Oldest first. */
export function sessionsOf(db: Database, taskId: number): Session[] {
  return db.all<Session>("SELECT * FROM task_sessions WHERE task_id = ? ORDER BY started_at, id", taskId);
}

export function openSessionOf(db: Database, taskId: number): Session | undefined {
  return db.get<Session>("SELECT * FROM task_sessions WHERE task_id = ? AND ended_at IS NULL", taskId);
}

/** Ends the task's open sessions now, and returns how many there were. */
export function endSessions(db: Database, taskId: number): number {
  return db.run(
    `UPDATE task_sessions
     SET ended_at = ?1, duration_seconds = max(0, strftime('%s', ?1) - strftime('%s', started_at))
     WHERE task_id = ?2 AND ended_at IS NULL`,
    sqlTime(),
    taskId,
  );
}
