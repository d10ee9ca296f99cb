import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { type Phrase, phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { describeCommit, findTaskCommits, WORK_REFS } from "../../git/task-commits.ts";
import type { Project } from "../../store/project.ts";
import { isCheckpoint, progressOf } from "../../tasks/progress.ts";
import { type ReopenedTask, reopenTask } from "../../tasks/reopen.ts";
import { openSessionOf } from "../../tasks/sessions.ts";
import { changeTask, requireTask } from "../../tasks/task.ts";

/** Takes back a start that no work followed, so that the task counts as never begun. */
export async function unstartTask(
  project: Project,
  id: number,
  { closeSessions }: { closeSessions: boolean },
): Promise<ReopenedTask> {
  const { db, paths } = project;
  const commits = await findTaskCommits(paths.checkout, requireTask(db, id), { revisions: WORK_REFS });
  return db.write(() => {
    requireInProgress(db, id);
    const checkpoints = progressOf(db, id).filter(isCheckpoint);
    if (checkpoints.length > 0) throw workedOn(id, plural(checkpoints.length, "checkpoint"), []);
    if (commits.length > 0) {
      const lines = commits.map(describeCommit);
      throw workedOn(id, plural(commits.length, "commit"), lines);
    }
    if (!closeSessions) requireNoSession(db, id);
    changeTask(db, id, { started_at: null });
    return reopenTask(project, id);
  });
}

function requireInProgress(db: Database, id: number): void {
  const { status } = requireTask(db, id);
  if (status === "In Progress") return;
  const hint = status === "To Do" ? "There is no start to take back." : reopenHint(id);
  throw new TuskError("refused", `Task ${id} is ${status}, not In Progress.`, { hint });
}

function requireNoSession(db: Database, id: number): void {
  const session = openSessionOf(db, id);
  if (!session) return;
  const holder = session.agent_name ? `, held by ${session.agent_name}` : "";
  throw new TuskError("refused", `Task ${id} has an open session${holder}.`, {
    hint: phrase`If nobody is working on it: ${tusk("task-unstart", id, "--force", "--close-sessions")}`,
  });
}

function workedOn(id: number, evidence: string, details: string[]): TuskError {
  return new TuskError("refused", `Work on task ${id} has begun: it has ${evidence}.`, {
    details,
    hint: reopenHint(id),
  });
}

function reopenHint(id: number): Phrase {
  return phrase`To move it to To Do and keep its start time: ${tusk("task-reopen", id, "--force")}`;
}
