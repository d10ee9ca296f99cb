import { sqlTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { TableRow } from "../../store/tables/tables.ts";
import { requireTask } from "../../tasks/task.ts";

export type Jot = TableRow<"jots">;

export interface NewJot {
  category: string;
  note: string;
  file?: string;
  skill?: string;
  /** Looks only at this task's runs, for when several agents work at once. */
  taskId?: number;
}

export interface JotFilter {
  taskId?: number;
  skillRunId?: number;
}

/** Files a note under the newest open skill run, and that run's task. */
export function addJot(db: Database, { category, note, file, skill, taskId }: NewJot): Jot {
  const texts = {
    category: requireText(category, "category"),
    note: requireText(note, "note"),
    file_hint: file ?? null,
    skill_hint: skill ?? null,
  };
  return db.write(() => {
    const jot = { ...newestOpenRun(db, taskId), ...texts, created_at: sqlTime() };
    return { id: db.insert("jots", jot), ...jot };
  });
}

/** The newest `limit` jots that match, and how many match in all. */
export function findJots(db: Database, filter: JotFilter, limit: number): { jots: Jot[]; total: number } {
  const matching = "jots WHERE (?1 IS NULL OR task_id = ?1) AND (?2 IS NULL OR skill_run_id = ?2)";
  const ids = [filter.taskId ?? null, filter.skillRunId ?? null];
  return db.read(() => ({
    jots: db.all<Jot>(`SELECT * FROM ${matching} ORDER BY created_at DESC, id DESC LIMIT ?3`, ...ids, limit),
    total: db.value<number>(`SELECT count(*) FROM ${matching}`, ...ids) ?? 0,
  }));
}

function newestOpenRun(db: Database, taskId: number | undefined): Pick<Jot, "skill_run_id" | "task_id"> {
  if (taskId !== undefined) requireTask(db, taskId);
  const run = db.get<Pick<Jot, "skill_run_id" | "task_id">>(
    `SELECT id AS skill_run_id, task_id FROM skill_runs
     WHERE ended_at IS NULL AND (?1 IS NULL OR task_id = ?1)
     ORDER BY started_at DESC, id DESC LIMIT 1`,
    taskId ?? null,
  );
  if (run) return run;
  const whose = taskId === undefined ? "" : ` of task ${taskId}`;
  throw new TuskError("not_found", `There is no open skill run${whose} to attach the jot to.`, {
    hint: phrase`Open one with: ${tusk("skill-run start", "NAME", "--task-id", taskId ?? "TASK")}`,
  });
}
