import { TuskError } from "../../platform/errors.ts";
import { defaultRefs } from "../../platform/git-upstream.ts";
import { Git } from "../../platform/git.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { type LineCounts, lineCounts } from "../git/diff-stats.ts";
import { resolveCommit } from "../git/repository.ts";
import { findUpstream } from "../git/upstream.ts";
import type { Project } from "../store/project.ts";
import { endSessions, openSessionOf, requireSession, type Session } from "../tasks/sessions.ts";
import { requireTask } from "../tasks/task.ts";

/** Ends a session. A line count that is not given is that of this branch against the default one. */
export async function closeSession(project: Project, id: number, given: Partial<LineCounts>): Promise<Session> {
  const { db } = project;
  requireOpenSession(db, id);
  const counted = given.added === undefined || given.removed === undefined ? await branchLines(project) : null;
  return db.write(() => {
    endSessions(db, requireOpenSession(db, id).task_id);
    db.update("task_sessions", id, {
      lines_added: given.added ?? counted?.added ?? 0,
      lines_removed: given.removed ?? counted?.removed ?? 0,
    });
    return requireSession(db, id);
  });
}

/** Ends whatever session the task has open, with no lines changed. Returns how many there were. */
export function closeSessionsOfTask(db: Database, taskId: number): number {
  return db.write(() => {
    requireTask(db, taskId);
    const session = openSessionOf(db, taskId);
    if (session) db.update("task_sessions", session.id, { lines_added: 0, lines_removed: 0 });
    return endSessions(db, taskId);
  });
}

function requireOpenSession(db: Database, id: number): Session {
  const session = requireSession(db, id);
  if (session.ended_at === null) return session;
  const hint = phrase`To measure it again: ${tusk("session-stats", id)}`;
  throw new TuskError("refused", `Session ${id} is already closed, since ${session.ended_at} UTC.`, { hint });
}

async function branchLines({ paths, report }: Project): Promise<LineCounts | null> {
  const git = new Git(paths.checkout);
  try {
    const [local = "", remote = local] = defaultRefs(await findUpstream(git));
    const base = await resolveCommit(git, local) ?? remote;
    return await lineCounts(git, `${base}...HEAD`);
  } catch (error) {
    if (!(error instanceof TuskError && error.kind === "failed")) throw error;
    report.warn(`The changed lines could not be counted, and are stored as 0. ${error.message}`);
    return null;
  }
}
