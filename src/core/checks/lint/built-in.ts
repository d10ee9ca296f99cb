import type { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { DEFERRAL_DAYS, hasDeferredPrefix } from "../../tasks/deferral.ts";
import { readSourceFile } from "./source-file.ts";
import type { Violation } from "./violation.ts";

const RECENT_DAYS = 30;
const GUIDE = "CLAUDE.md";
const MAX_GUIDE_LINES = 300;

type Finding = Pick<Violation, "message" | "task_id" | "path">;

interface BuiltInRule {
  name: string;
  blocking: boolean;
  find(project: Project, taskId?: number): Finding[];
}

export const BUILT_IN_RULES: readonly BuiltInRule[] = [
  { name: "open-criteria", blocking: true, find: ({ db }, taskId) => closedWithOpenCriteria(db, taskId) },
  { name: "deferred-expiry", blocking: true, find: ({ db }) => deferredForEver(db) },
  { name: "manual-spec", blocking: true, find: ({ db }) => manualCriteriaWithSpecs(db) },
  { name: "deferred-prefix", blocking: false, find: ({ db }) => mismatchedPrefixes(db) },
  { name: "single-commit", blocking: false, find: ({ db }) => criteriaInOneCommit(db) },
  { name: "long-guide", blocking: false, find: longGuide },
];

function closedWithOpenCriteria(db: Database, taskId?: number): Finding[] {
  const rows = db.all<{ task_id: number; ids: string }>(
    `SELECT task.id AS task_id, group_concat(criterion.id, ', ' ORDER BY criterion.id) AS ids
     FROM tasks task JOIN acceptance_criteria criterion ON criterion.task_id = task.id
     WHERE task.status = 'Done' AND coalesce(task.closed_reason, '') NOT IN ('duplicate', 'wont_do')
       AND criterion.is_completed IS NOT 1 AND criterion.is_deferred IS NOT 1
       AND datetime(coalesce(task.closed_at, task.updated_at)) >= datetime('now', '-${RECENT_DAYS} days')
       AND task.id = coalesce(?, task.id)
     GROUP BY task.id ORDER BY task.id`,
    taskId ?? null,
  );
  const mend = "Settle each with tusk criteria done ID, or tusk criteria skip ID --reason TEXT";
  return rows.map(({ task_id, ids }) => ({ task_id, message: `Closed with open criteria (${ids}). ${mend}` }));
}

function deferredForEver(db: Database): Finding[] {
  const ids = db.column<number>(
    "SELECT id FROM tasks WHERE status <> 'Done' AND is_deferred = 1 AND expires_at IS NULL ORDER BY id",
  );
  return ids.map((id) => {
    const mend = `Give it ${DEFERRAL_DAYS} days with: tusk task-update ${id} --deferred`;
    return { task_id: id, message: `Deferred, but it never expires. ${mend}` };
  });
}

function manualCriteriaWithSpecs(db: Database): Finding[] {
  const rows = db.all<{ id: number; task_id: number }>(
    `SELECT id, task_id FROM acceptance_criteria
     WHERE criterion_type = 'manual' AND trim(verification_spec) <> '' ORDER BY task_id, id`,
  );
  return rows.map(({ id, task_id }) => ({
    task_id,
    message: `Criterion ${id} is manual, so its spec never runs. To run it: ` +
      `tusk criteria update ${id} --type code (--type manual drops the spec)`,
  }));
}

function mismatchedPrefixes(db: Database): Finding[] {
  const tasks = db.all<{ id: number; summary: string; is_deferred: number }>(
    `SELECT id, summary, is_deferred FROM tasks
     WHERE status <> 'Done' AND (is_deferred = 1 OR summary LIKE '[%') ORDER BY id`,
  );
  return tasks.filter((task) => hasDeferredPrefix(task.summary) !== Boolean(task.is_deferred)).map((task) => ({
    task_id: task.id,
    message: task.is_deferred
      ? "Deferred, but its summary does not start with [Deferred]"
      : "Its summary starts with [Deferred], but is_deferred is 0",
  }));
}

function criteriaInOneCommit(db: Database): Finding[] {
  const rows = db.all<{ task_id: number; count: number }>(
    `SELECT task.id AS task_id, count(*) AS count
     FROM tasks task JOIN acceptance_criteria criterion ON criterion.task_id = task.id
     WHERE task.status = 'In Progress' AND criterion.is_completed = 1
     GROUP BY task.id
     HAVING count(*) > 1 AND count(criterion.commit_hash) = count(*) AND count(DISTINCT criterion.commit_hash) = 1
     ORDER BY task.id`,
  );
  return rows.map(({ task_id, count }) => ({
    task_id,
    message: `All ${count} completed criteria share one commit. A commit for each is easier to review and undo`,
  }));
}

function longGuide(project: Project): Finding[] {
  const lines = readSourceFile(project, GUIDE)?.lineCount ?? 0;
  if (lines <= MAX_GUIDE_LINES) return [];
  const message = `${lines} lines, which agents read in every session. Cut it to ${MAX_GUIDE_LINES} or fewer`;
  return [{ path: GUIDE, message }];
}
