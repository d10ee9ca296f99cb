import type { Database } from "../../../platform/sqlite.ts";
import { measureSession } from "../../cost/sessions.ts";
import type { LineCounts } from "../../git/diff-stats.ts";
import type { ClosedTask } from "../../tasks/close.ts";
import type { Session } from "../../tasks/sessions.ts";
import type { Job } from "./job.ts";

export interface Closing {
  /** The session that the caller named. */
  sessionId?: number;
  /** Null when the branch had nothing to count. */
  lines: LineCounts | null;
}

/** The last step: runs `close` and stores the session's line counts in one transaction, then measures its cost. */
export async function closeWithSession(job: Job, closing: Closing, close: () => ClosedTask): Promise<ClosedTask> {
  const { project, taskId } = job;
  const { db } = project;
  const { session, closed } = db.write(() => {
    const session = currentOrLastSession(db, taskId);
    if (session && (closing.lines || session.ended_at === null)) {
      const { added = 0, removed = 0 } = closing.lines ?? {};
      db.update("task_sessions", session.id, { lines_added: added, lines_removed: removed });
    }
    return { session, closed: close() };
  });
  if (closing.sessionId !== undefined && closing.sessionId !== session?.id) {
    const instead = session ? `Session ${session.id} was used instead.` : "It has no session.";
    project.report.warn(`Session ${closing.sessionId} is not the current one of task ${taskId}. ${instead}`);
  }
  if (session?.ended_at === null) await measureSession(project, session.id);
  return closed;
}

function currentOrLastSession(db: Database, taskId: number): Session | undefined {
  return db.get<Session>(
    "SELECT * FROM task_sessions WHERE task_id = ? ORDER BY ended_at IS NULL DESC, id DESC",
    taskId,
  );
}
