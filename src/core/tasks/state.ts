// What open, ready and blocked mean, as SQL. Readiness itself is defined by the views, so that raw SQL gets the same
// answer: a new reason to hold a task goes into `tusk_holds` and `v_ready_tasks`, and all that is here follows.

/** The To Do tasks that nothing holds, with every column of `tasks`. */
export const READY_TASKS = "v_ready_tasks";

/** The reasons for closing a task without its work having been done in it. */
export const NOT_DONE_REASONS: readonly string[] = ["expired", "wont_do", "duplicate"];

/**
 * Conditions on a row of `tasks`. Each takes the name that the query gives that table.
 * A task in the backlog is exactly one of `inProgress`, `ready` and `blocked`.
 */
export const taskIs = {
  done: (task: string): string => `${task}.status = 'Done'`,
  open: (task: string): string => `${task}.status <> 'Done'`,
  toDo: (task: string): string => `${task}.status = 'To Do'`,

  /** As `open`, but also true of the missing row of an outer join. */
  openOrMissing: (task: string): string => `${task}.status IS NOT 'Done'`,

  /** A shadow is one model's trial copy of a task in a bakeoff. */
  notShadow: (task: string): string => `${task}.bakeoff_shadow = 0`,

  /** SQLite uses the partial index `tasks_open_by_rank` only for a query that holds these very terms. */
  inBacklog: (task: string): string => `${taskIs.open(task)} AND ${taskIs.notShadow(task)}`,

  /** Neither To Do nor Done, so a status that the config adds counts. Written so that SQLite uses an index. */
  inProgress: (task: string): string =>
    `(unlikely(${task}.status < 'Done') OR (${task}.status > 'Done' AND ${task}.status < 'To Do')
      OR unlikely(${task}.status > 'To Do')) AND ${taskIs.notShadow(task)}`,

  ready: (task: string): string =>
    `${taskIs.toDo(task)} AND EXISTS (SELECT 1 FROM ${READY_TASKS} ready WHERE ready.id = ${task}.id)`,

  /** To Do, and has a hold. `v_blocked_tasks` differs: it takes in started tasks, and leaves out `startsLater`. */
  blocked: (task: string): string =>
    `${taskIs.toDo(task)} AND ${taskIs.notShadow(task)} AND NOT (${taskIs.ready(task)})`,

  startsLater: (task: string): string => `datetime(${task}.not_before) > datetime('now')`,

  /** Has an unfinished dependency of either kind. A contingent one is no hold, so such a task may be ready. */
  waiting: (task: string): string => `${unfinishedDependencyCount(task)} > 0`,

  /** Has a criterion that was not skipped. */
  withCriteria: (task: string): string =>
    `EXISTS (SELECT 1 FROM acceptance_criteria WHERE task_id = ${task}.id AND is_deferred IS NOT 1)`,
  /** It compares moments, not text: raw SQL may have stored an ISO 8601 time. */
  pastExpiry: (task: string): string => `datetime(${task}.expires_at) < datetime('now')`,
};

export type TaskState = "ready" | "in_progress" | "blocked" | "done";

/** An SQL value: the task's `TaskState`. */
export function stateOf(task: string): string {
  return `CASE WHEN ${taskIs.done(task)} THEN 'done' WHEN ${task}.status <> 'To Do' THEN 'in_progress'
    WHEN ${taskIs.ready(task)} THEN 'ready' ELSE 'blocked' END`;
}

/** The order in which tasks are chosen: active work before deferred, then the best score, then the oldest. */
export function nextFirst(task: string): string {
  return `${task}.is_deferred, ${task}.priority_score DESC, ${task}.id`;
}

/** An SQL value. It counts both kinds of link, and those whose task is missing. */
export function unfinishedDependencyCount(task: string): string {
  return `(
    SELECT count(*) FROM task_dependencies link LEFT JOIN tasks upstream ON upstream.id = link.depends_on_id
    WHERE link.task_id = ${task}.id AND ${taskIs.openOrMissing("upstream")})`;
}
