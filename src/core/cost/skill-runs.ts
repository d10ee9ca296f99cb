import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { requireText } from "../../platform/text/text.ts";
import type { TableRow } from "../store/tables/tables.ts";
import { requireTask } from "../tasks/task.ts";
import { rememberedTranscripts, transcriptColumns } from "./transcripts/agent-session.ts";

export type SkillRun = TableRow<"skill_runs">;

export interface StartedSkillRun {
  run_id: number;
  skill_name: string;
  started_at: string;
  task_id: number | null;
}

/** The model of a finished run in which no request was found. */
export const UNKNOWN_MODEL = "(unknown)";

/** `transcript` is that of the conversation doing the work, if it is known. */
export function startSkillRun(
  db: Database,
  skillName: string,
  taskId: number | null,
  transcript?: string,
): StartedSkillRun {
  const run = { skill_name: requireText(skillName, "skill name"), started_at: sqlTime(), task_id: taskId };
  return db.write(() => {
    if (taskId !== null) requireTask(db, taskId);
    return { run_id: db.insert("skill_runs", { ...run, ...transcriptColumns([transcript]) }), ...run };
  });
}

/** Ends an open run without measuring it. Any other is left as it is. */
export function cancelSkillRun(db: Database, id: number): "cancelled" | "already_ended" | "not_found" {
  return db.write(() => {
    const run = findSkillRun(db, id);
    if (!run) return "not_found";
    if (run.ended_at !== null) return "already_ended";
    const zeros = { cost_dollars: 0, tokens_in: 0, tokens_out: 0, request_count: 0 };
    db.update("skill_runs", id, { ended_at: sqlTime(), ...zeros, model: "", metadata: null });
    return "cancelled";
  });
}

export function stateOf(run: Pick<SkillRun, "ended_at" | "model" | "metadata">): "open" | "cancelled" | "finished" {
  if (run.ended_at === null) return "open";
  return run.model === "" && run.metadata === null ? "cancelled" : "finished";
}

/** Null when it is not known. The Python tusk stored 0 for a run that it could not measure. */
export function knownCost(row: Pick<SkillRun, "cost_dollars" | "model">): number | null {
  return row.cost_dollars === 0 && (row.model === "" || row.model === UNKNOWN_MODEL) ? null : row.cost_dollars;
}

/** The key that marks a cost, or a sum of costs, of which any part is an estimate. It is left out otherwise. */
export function estimateMark(rows: readonly Pick<SkillRun, "telemetry_status">[]): { estimated?: true } {
  return rows.some((row) => row.telemetry_status === "estimated") ? { estimated: true } : {};
}

/** Leaves out each run that lies within a measured run of the same conversation, as a review does within its task's. */
export function outermostRuns(runs: readonly SkillRun[]): SkillRun[] {
  const covers = (outer: SkillRun, inner: SkillRun): boolean => {
    const [conversation] = rememberedTranscripts(inner);
    return outer.id < inner.id && knownCost(outer) !== null && inner.ended_at !== null &&
      rememberedTranscripts(outer).some((path) => path === conversation) &&
      outer.started_at <= inner.started_at && inner.ended_at <= (outer.ended_at ?? "");
  };
  return runs.filter((run) => !runs.some((other) => covers(other, run)));
}

/** Newest first. */
export function listSkillRuns(db: Database, options: { name?: string; limit: number }): SkillRun[] {
  const sql = "SELECT * FROM skill_runs WHERE ?1 IS NULL OR skill_name = ?1 COLLATE NOCASE ORDER BY id DESC LIMIT ?2";
  return db.all<SkillRun>(sql, options.name ?? null, options.limit);
}

export function countSkillRuns(db: Database, name?: string): number {
  const sql = "SELECT count(*) AS total FROM skill_runs WHERE ?1 IS NULL OR skill_name = ?1 COLLATE NOCASE";
  return db.get<{ total: number }>(sql, name ?? null)?.total ?? 0;
}

export function requireSkillRun(db: Database, id: number): SkillRun {
  const run = findSkillRun(db, id);
  if (run) return run;
  throw new TuskError("not_found", `Skill run ${id} not found.`, {
    hint: phrase`See the runs with: ${tusk("skill-run list")}`,
  });
}

function findSkillRun(db: Database, id: number): SkillRun | undefined {
  return db.get<SkillRun>("SELECT * FROM skill_runs WHERE id = ?", id);
}
