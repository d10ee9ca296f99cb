import { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { taskIs } from "../../tasks/state.ts";

// A skill cannot end its run when its conversation is cut short, so the hooks do. Resuming takes that back.

const MARK = "$.ended_with_conversation";

/** The runs that a conversation began and that are still open. */
export function openRunsOf(db: Database, conversation: string): number[] {
  return runsOf(db, conversation, "ended_at IS NULL");
}

/** The runs that `endWithConversation` ended, unless their task has been closed since. */
export function interruptedRunsOf(db: Database, conversation: string): number[] {
  const isClosed = `EXISTS (SELECT 1 FROM tasks task WHERE task.id = task_id AND ${taskIs.done("task")}
    AND task.closed_at >= skill_runs.started_at)`;
  return runsOf(db, conversation, `json_valid(metadata) AND metadata ->> '${MARK}' AND NOT ${isClosed}`);
}

export async function endWithConversation(project: Project, ids: readonly number[]): Promise<void> {
  const { finishSkillRun } = await import("../../cost/finish-skill-run.ts");
  const marked = `SELECT json_set(iif(json_valid(metadata), metadata, '{}'), '${MARK}', json('true'))
    FROM skill_runs WHERE id = ?`;
  for (const id of ids) finishSkillRun(project, id, project.db.value<string>(marked, id));
}

export function reopenRuns({ db }: Project, ids: readonly number[]): void {
  const sql = `UPDATE skill_runs SET ended_at = NULL, metadata = nullif(json_remove(metadata, '${MARK}'), '{}')
    WHERE id IN (SELECT value FROM json_each(?))`;
  db.write(() => db.run(sql, JSON.stringify(ids)));
}

function runsOf(db: Database, conversation: string, condition: string): number[] {
  const sql = `SELECT id FROM skill_runs WHERE instr(transcript_path, ?) AND ${condition} ORDER BY id`;
  return db.column<number>(sql, `${conversation}.jsonl`);
}
