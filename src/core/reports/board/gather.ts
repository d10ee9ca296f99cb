import { basename } from "node:path";
import { sqlTime } from "../../../platform/clock.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { allowedValues } from "../../config/settings.ts";
import { costReport } from "../../cost/report.ts";
import type { Project } from "../../store/project.ts";
import { claimOn } from "../../tasks/claims.ts";
import { allHolds } from "../../tasks/holds.ts";
import { stateOf, taskIs } from "../../tasks/state.ts";
import { weeklyVelocity } from "../health/velocity.ts";
import type {
  CostSum,
  DashboardComment,
  DashboardCriterion,
  DashboardData,
  DashboardDependency,
  DashboardProgress,
  DashboardReview,
  DashboardTask,
  DashboardTaskComment,
} from "./data.ts";
import { taskHistories } from "./task-histories.ts";

type Related =
  | "labels"
  | "comments"
  | "holds"
  | "claim"
  | "criteria"
  | "progress"
  | "reviews"
  | "history"
  | "history_omitted"
  | "cost_dollars";

/** As SQLite gives it, with numbers for booleans. */
type Stored<Row> = { [Key in keyof Row]: Row[Key] extends boolean ? number | null : Row[Key] };

const TASKS = `
  SELECT id, summary, description, status, priority, priority_score, complexity, task_type, domain, assignee,
    is_deferred, closed_reason, created_at, updated_at, started_at, closed_at, parent_id,
    ${stateOf("task")} AS "column"
  FROM tasks task WHERE ${taskIs.notShadow("task")}
  ORDER BY ${taskIs.done("task")},
    iif(${taskIs.done("task")}, datetime(coalesce(closed_at, updated_at)), priority_score) DESC,
    iif(${taskIs.done("task")}, -id, id)`;

const DEPENDENCIES = `
  SELECT task_id, depends_on_id, relationship_type FROM task_dependencies
  JOIN tasks task ON task.id = task_id AND ${taskIs.notShadow("task")}
  JOIN tasks upstream ON upstream.id = depends_on_id AND ${taskIs.notShadow("upstream")}
  ORDER BY task_id, depends_on_id`;

const CRITERIA = `
  SELECT task_id AS owner, id, criterion, criterion_type, verification_spec, is_completed, is_deferred,
    deferred_reason, skip_note, commit_hash
  FROM acceptance_criteria ORDER BY id`;

const PROGRESS = `
  SELECT task_id AS owner, created_at, commit_hash, commit_message, next_steps, note
  FROM task_progress ORDER BY created_at DESC, id DESC`;

const LABELS = "SELECT task_id AS owner, CAST(label AS TEXT) AS label FROM task_labels ORDER BY task_labels.label";

const TASK_COMMENTS = "SELECT task_id AS owner, author, body, created_at FROM task_comments ORDER BY created_at, id";

const REVIEWS = `
  SELECT task_id AS owner, id, reviewer, status, review_pass, note, created_at FROM code_reviews ORDER BY id`;

const COMMENTS = `
  SELECT review_id AS owner, id, file_path, line_start, line_end, category, severity, comment, resolution,
    resolution_note
  FROM review_comments ORDER BY id`;

/** All that the page shows, as of one moment. */
export function dashboardData({ db, paths, config }: Project): DashboardData {
  return db.read(() => {
    const { cost_dollars, measured, unmeasured, estimated, by_task, by_skill, by_model } = costReport(db);
    return {
      project: basename(paths.root),
      generated_at: sqlTime(),
      priorities: [...allowedValues(config, "priorities")],
      tasks: allTasks(db, new Map(by_task.map((sum) => [sum.task_id, sum]))),
      dependencies: db.all<DashboardDependency>(DEPENDENCIES),
      throughput: weeklyVelocity(db).reverse(),
      cost: { cost_dollars, measured, unmeasured, estimated, by_task, by_skill, by_model },
    };
  });
}

function allTasks(db: Database, costs: ReadonlyMap<number | null, CostSum>): DashboardTask[] {
  const criteriaOf = byOwner<Stored<DashboardCriterion>>(db, CRITERIA);
  const progressOf = byOwner<DashboardProgress>(db, PROGRESS);
  const reviewsOf = byOwner<Omit<DashboardReview, "comments">>(db, REVIEWS);
  const commentsOf = byOwner<DashboardComment>(db, COMMENTS);
  const labelRows = byOwner<{ label: string }>(db, LABELS);
  const taskComments = byOwner<DashboardTaskComment>(db, TASK_COMMENTS);
  const holdsOf = allHolds(db);
  const historyOf = taskHistories(db);
  return db.all<Stored<Omit<DashboardTask, Related>>>(TASKS).map((task) => ({
    ...task,
    is_deferred: task.is_deferred === 1,
    holds: task.column === "done" ? [] : holdsOf(task.id),
    labels: labelRows(task.id).map(({ label }) => label),
    comments: taskComments(task.id),
    claim: task.column === "in_progress" ? claimOn(db, task.id) : null,
    criteria: criteriaOf(task.id).map((criterion) => ({
      ...criterion,
      is_completed: criterion.is_completed === 1,
      is_deferred: criterion.is_deferred === 1,
    })),
    progress: progressOf(task.id),
    reviews: reviewsOf(task.id).map((review) => ({ ...review, comments: commentsOf(review.id) })),
    ...historyOf(task.id),
    cost_dollars: costs.get(task.id)?.cost_dollars ?? null,
    estimated: costs.get(task.id)?.estimated,
  }));
}

/** Runs a query once, to look its rows up by their `owner` column. */
function byOwner<Row>(db: Database, sql: string): (owner: number) => Row[] {
  const groups = Map.groupBy(db.all<Row & { owner: number }>(sql), (row) => row.owner);
  return (owner) => (groups.get(owner) ?? []).map(({ owner: _owner, ...row }) => row as Row);
}
