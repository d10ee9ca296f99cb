import type { Database } from "../../../platform/sqlite.ts";
import { shorten } from "../../../platform/text/text.ts";
import { valuesOn } from "../../config/scales.ts";
import { toolErrorsOfTask } from "../../cost/sessions.ts";
import type { ToolErrors } from "../../cost/transcripts/ledger.ts";
import type { Project } from "../../store/project.ts";
import { requireTask, type Task } from "../../tasks/task.ts";

const SAMPLE_LENGTH = 80;
/** How many calls of one tool are remarkable for a task of each size, smallest first. */
const CALL_THRESHOLDS = [20, 40, 80, 150, 300];
const DEFAULT_CALL_THRESHOLD = 80;

export type LinkedTask = Pick<Task, "id" | "summary" | "status">;

interface Remark {
  category: string | null;
  severity: string | null;
  sample: string;
}

interface ToolCalls {
  tool_name: string;
  call_count: number;
  total_cost: number;
}

/** What the records say went less than smoothly in one task. */
export interface Signals {
  task_id: number;
  complexity: string | null;
  reopen_count: number;
  rework_chain: { fixes: LinkedTask[]; fixed_by: LinkedTask[] };
  review_themes: (Remark & { count: number })[];
  deferred_review_comments: (Remark & { id: number; file_path: string | null; deferred_task_id: number | null })[];
  skipped_criteria: { id: number; criterion: string; is_deferred: number; skip_note: string }[];
  tool_call_outliers: (ToolCalls & { threshold: number; complexity: string | null })[];
  tool_errors: ToolErrors[];
  unconsumed_next_steps: { created_at: string | null; next_steps: string }[];
}

export async function retroSignals(project: Project, taskId: number): Promise<Signals> {
  const { db } = project;
  const task = requireTask(db, taskId);
  const toolErrors = await toolErrorsOfTask(project, taskId);
  return db.read(() => ({
    task_id: taskId,
    complexity: task.complexity,
    reopen_count: db.value<number>("SELECT reopen_count FROM task_metrics WHERE id = ?", taskId) ?? 0,
    rework_chain: {
      fixes: db.all("SELECT id, summary, status FROM tasks WHERE id = ?", task.fixes_task_id),
      fixed_by: db.all("SELECT id, summary, status FROM tasks WHERE fixes_task_id = ? ORDER BY id", taskId),
    },
    review_themes: reviewThemes(db, taskId),
    deferred_review_comments: deferredComments(db, taskId),
    skipped_criteria: skippedCriteria(db, taskId),
    tool_call_outliers: toolCallOutliers(project, task),
    tool_errors: toolErrors,
    unconsumed_next_steps: nextSteps(db, taskId),
  }));
}

const OF_TASK_REVIEWS = "FROM review_comments WHERE review_id IN (SELECT id FROM code_reviews WHERE task_id = ?)";

function reviewThemes(db: Database, taskId: number): Signals["review_themes"] {
  return db.all<Signals["review_themes"][number]>(
    `SELECT theme.category, theme.severity, theme.count, first.comment AS sample
     FROM (
       SELECT category, severity, count(*) AS count, min(id) AS first_id ${OF_TASK_REVIEWS}
       GROUP BY category, severity HAVING count(*) >= 2
     ) theme JOIN review_comments first ON first.id = theme.first_id
     ORDER BY theme.count DESC, theme.category, theme.severity`,
    taskId,
  ).map(withShortSample);
}

function deferredComments(db: Database, taskId: number): Signals["deferred_review_comments"] {
  return db.all<Signals["deferred_review_comments"][number]>(
    `SELECT id, category, severity, file_path, deferred_task_id, comment AS sample ${OF_TASK_REVIEWS}
     AND resolution = 'deferred' ORDER BY id`,
    taskId,
  ).map(withShortSample);
}

function withShortSample<Row extends Remark>(row: Row): Row {
  return { ...row, sample: shorten(row.sample.trim(), SAMPLE_LENGTH) };
}

function skippedCriteria(db: Database, taskId: number): Signals["skipped_criteria"] {
  return db.all<Signals["skipped_criteria"][number]>(
    `SELECT id, criterion, is_deferred, coalesce(nullif(trim(skip_note), ''), deferred_reason, '') AS skip_note
     FROM acceptance_criteria WHERE task_id = ? ORDER BY id`,
    taskId,
  ).filter(({ skip_note }) => skip_note.trim() !== "");
}

function toolCallOutliers({ db, config }: Project, { id, complexity }: Task): Signals["tool_call_outliers"] {
  const threshold = valuesOn(config, "complexity", CALL_THRESHOLDS).get(complexity ?? "") ?? DEFAULT_CALL_THRESHOLD;
  // Only the sessions' rows: those of skill runs and criteria count the same calls again.
  return db.all<ToolCalls>(
    `SELECT tool_name, sum(call_count) AS call_count, round(sum(total_cost), 6) AS total_cost
     FROM tool_call_stats WHERE session_id IN (SELECT id FROM task_sessions WHERE task_id = ?)
     GROUP BY tool_name HAVING sum(call_count) >= ? ORDER BY sum(call_count) DESC, tool_name`,
    id,
    threshold,
  ).map((calls) => ({ ...calls, threshold, complexity }));
}

function nextSteps(db: Database, taskId: number): Signals["unconsumed_next_steps"] {
  return db.all<Signals["unconsumed_next_steps"][number]>(
    `SELECT created_at, next_steps FROM task_progress
     WHERE task_id = ? AND next_steps IS NOT NULL ORDER BY created_at, id`,
    taskId,
  ).filter(({ next_steps }) => next_steps.trim() !== "");
}
