import { findProblem, type ProblemCode } from "../../tasks/problems.ts";
import { taskIs } from "../../tasks/state.ts";
import type { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { hasDeferredPrefix } from "../../tasks/deferral.ts";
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
  { name: "deferred-expiry", blocking: true, find: ({ db }, taskId) => asFindings(db, "never_expires", taskId) },
  { name: "manual-spec", blocking: true, find: ({ db }, taskId) => asFindings(db, "manual_spec", taskId) },
  { name: "deferred-prefix", blocking: false, find: ({ db }) => mismatchedPrefixes(db) },
  { name: "single-commit", blocking: false, find: ({ db }) => criteriaInOneCommit(db) },
  { name: "long-guide", blocking: false, find: longGuide },
];

function closedWithOpenCriteria(db: Database, taskId?: number): Finding[] {
  const also = `datetime(coalesce(task.closed_at, task.updated_at)) >= datetime('now', '-${RECENT_DAYS} days')
    AND task.id NOT IN (SELECT task_id FROM imported_tasks)`;
  const byTask = Map.groupBy(findProblem(db, "open_criterion", { taskId, also }), ({ task_id }) => task_id);
  const mend = "Settle each with tusk criteria done ID, or tusk criteria skip ID --reason TEXT";
  return [...byTask].map(([task_id, criteria]) => {
    return { task_id, message: `Closed with open criteria (${criteria.map(({ id }) => id).join(", ")}). ${mend}` };
  });
}

function asFindings(db: Database, code: ProblemCode, taskId?: number): Finding[] {
  return findProblem(db, code, { taskId }).map(({ task_id, reason, fix }) => {
    return { task_id, message: `${reason}. Mend that with: ${fix}` };
  });
}

function mismatchedPrefixes(db: Database): Finding[] {
  const tasks = db.all<{ id: number; summary: string; is_deferred: number }>(
    `SELECT id, summary, is_deferred FROM tasks
     WHERE ${taskIs.open("tasks")} AND (is_deferred = 1 OR summary LIKE '[%') ORDER BY id`,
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
