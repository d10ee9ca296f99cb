// What can be wrong with a task or a criterion. Audit, lint, the scans, groom and the brief all ask here.
import { type Database, quoteText } from "../../platform/sqlite.ts";
import { type Phrase, tusk } from "../../platform/text/phrase.ts";
import { RUNNABLE_TYPES } from "./criteria/criterion.ts";
import { NOT_DONE_REASONS, taskIs } from "./state.ts";
import type { Task } from "./task.ts";

interface Problem {
  /** An SQL condition on `task`, and for a criterion's problem on `criterion` too. */
  readonly where: string;
  /** Each takes the id of the task, or of the criterion. */
  reason(id: number): string;
  fix(id: number): Phrase;
}

const IS_OPEN = taskIs.open("task");
const CRITERION_IS_OPEN = "criterion.is_completed IS NOT 1 AND criterion.is_deferred IS NOT 1";

const TASK_PROBLEMS = {
  expired: {
    where: `${IS_OPEN} AND ${taskIs.pastExpiry("task")}`,
    reason: () => "Still open past its expiry",
    fix: (id) => tusk("task-update", id, "--no-deferred"),
  },
  never_expires: {
    // Other trackers put work on hold with no end, and an import must not set a day on which autoclose drops it.
    where: `${IS_OPEN} AND task.is_deferred = 1 AND task.expires_at IS NULL
      AND task.id NOT IN (SELECT task_id FROM imported_tasks)`,
    reason: () => "Deferred, but it never expires",
    fix: (id) => tusk("task-update", id, "--deferred"),
  },
  no_description: {
    where: `${IS_OPEN} AND ${isBlank("task.description")}`,
    reason: () => "No description",
    fix: (id) => tusk("task-update", id, "--description", "TEXT"),
  },
  no_closed_reason: {
    where: `${taskIs.done("task")} AND ${isBlank("task.closed_reason")}`,
    reason: () => "Done with no reason, so velocity leaves it out",
    fix: (id) => tusk("sql", `UPDATE tasks SET closed_reason = 'VALUE' WHERE id = ${id}`),
  },
  no_criteria: {
    where: `${IS_OPEN} AND NOT (${taskIs.withCriteria("task")})`,
    reason: () => "No acceptance criteria",
    fix: (id) => tusk("criteria add", id, "TEXT"),
  },
  unassigned: {
    where: `${IS_OPEN} AND task.assignee IS NULL`,
    reason: () => "No assignee, though the config lists agents",
    fix: (id) => tusk("task-update", id, "--assignee", "VALUE"),
  },
  no_domain: {
    where: `${IS_OPEN} AND task.domain IS NULL`,
    reason: () => "No domain, though the config lists domains",
    fix: (id) => tusk("task-update", id, "--domain", "VALUE"),
  },
  unsized: {
    where: `${IS_OPEN} AND task.complexity IS NULL`,
    reason: () => "No complexity, so it is scored as the middle size",
    fix: (id) => tusk("task-update", id, "--complexity", "SIZE"),
  },
  unscored: {
    // The formula never gives less than 1.
    where: `${IS_OPEN} AND coalesce(task.priority_score, 0) = 0`,
    reason: () => "Never scored, so it ranks last",
    fix: () => tusk("wsjf"),
  },
  no_session: {
    where: "task.status = 'In Progress' AND task.id NOT IN (SELECT task_id FROM task_sessions)",
    reason: () => "In progress with no session, so its time and cost go unrecorded",
    fix: (id) => tusk("task-start", id, "--force"),
  },
} satisfies Record<string, Problem>;

const CRITERION_PROBLEMS = {
  open_criterion: {
    where: `${CRITERION_IS_OPEN} AND ${taskIs.done("task")}
      AND coalesce(task.closed_reason, '') NOT IN (${sqlList(NOT_DONE_REASONS)})`,
    reason: (id) => `Closed as completed with criterion ${id} open`,
    fix: (id) => tusk("criteria done", id),
  },
  no_spec: {
    where: `${CRITERION_IS_OPEN} AND ${IS_OPEN} AND criterion.criterion_type IN (${sqlList(RUNNABLE_TYPES)})
      AND ${isBlank("criterion.verification_spec")}`,
    reason: (id) => `Criterion ${id} cannot pass without a spec`,
    fix: (id) => tusk("criteria update", id, "--spec", "SPEC"),
  },
  manual_spec: {
    where: `criterion.criterion_type = 'manual' AND NOT (${isBlank("criterion.verification_spec")})`,
    reason: (id) => `Criterion ${id} is manual, so its spec never runs`,
    fix: (id) => tusk("criteria update", id, "--type", "code"),
  },
} satisfies Record<string, Problem>;

export type TaskProblem = keyof typeof TASK_PROBLEMS;
export type ProblemCode = TaskProblem | keyof typeof CRITERION_PROBLEMS;

/** One thing amiss with one task. */
export interface Finding {
  task_id: number;
  /** A stable name for the kind of problem. */
  code: string;
  reason: string;
  /** It holds no user's text; TEXT, VALUE, SPEC and SIZE stand for what the user must supply. */
  fix: Phrase;
}

/** Where a problem occurs, by task. `id` is the criterion's for a criterion's problem. `also` is more SQL on `task`. */
export function findProblem(
  db: Database,
  code: ProblemCode,
  { taskId, also = "1" }: { taskId?: number; also?: string } = {},
): (Finding & { id: number })[] {
  const problem: Problem = { ...TASK_PROBLEMS, ...CRITERION_PROBLEMS }[code];
  const source = code in CRITERION_PROBLEMS
    ? "criterion.id FROM acceptance_criteria criterion JOIN tasks task ON task.id = criterion.task_id"
    : "task.id FROM tasks task";
  const ofTask = taskId === undefined ? "1" : `task.id = ${taskId}`;
  const rows = db.all<{ task_id: number; id: number }>(
    `SELECT task.id AS task_id, ${source} WHERE ${problem.where} AND ${also} AND ${ofTask} ORDER BY 1, 2`,
  );
  return rows.map(({ task_id, id }) => ({ task_id, id, code, reason: problem.reason(id), fix: problem.fix(id) }));
}

/** These columns of the tasks that have a problem, by id. `also` is more SQL on `task`. */
export function tasksWith<Column extends keyof Task>(
  db: Database,
  code: TaskProblem,
  columns: readonly Column[],
  also = "1",
): Pick<Task, Column>[] {
  return db.all(
    `SELECT ${columns.join(", ")} FROM tasks task WHERE ${TASK_PROBLEMS[code].where} AND ${also} ORDER BY id`,
  );
}

function isBlank(column: string): string {
  return `trim(coalesce(${column}, ''), char(9, 10, 13, 32)) = ''`;
}

function sqlList(words: readonly string[]): string {
  return words.map(quoteText).join(", ");
}
