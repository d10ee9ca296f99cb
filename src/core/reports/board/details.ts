import { selectMany } from "../../../platform/sqlite-bulk.ts";
import { Database } from "../../../platform/sqlite.ts";
import { foldForSearch } from "../../../platform/text/fold.ts";
import type {
  DashboardComment,
  DashboardCriterion,
  DashboardProgress,
  DashboardReview,
  DashboardTaskComment,
  TaskDetails,
} from "./data.ts";
import { taskHistories } from "./task-histories.ts";

type OwnColumns = Pick<TaskDetails, "description" | "created_at" | "updated_at" | "started_at">;

/** As SQLite gives it, with numbers for booleans. */
type Stored<Row> = { [Key in keyof Row]: Row[Key] extends boolean ? number | null : Row[Key] };

const TASK =
  "SELECT CAST(description AS TEXT) AS description, created_at, updated_at, started_at FROM tasks WHERE id = ?";

const CRITERIA = `
  SELECT id, criterion, criterion_type, verification_spec, is_completed, is_deferred, deferred_reason, skip_note,
    commit_hash
  FROM acceptance_criteria WHERE task_id = ? ORDER BY id`;

const PROGRESS = `
  SELECT created_at, commit_hash, commit_message, next_steps, note
  FROM task_progress WHERE task_id = ? ORDER BY created_at DESC, id DESC`;

const TASK_COMMENTS = "SELECT author, body, created_at FROM task_comments WHERE task_id = ? ORDER BY created_at, id";

const REVIEWS =
  "SELECT id, reviewer, status, review_pass, note, created_at FROM code_reviews WHERE task_id = ? ORDER BY id";

const FINDINGS = `
  SELECT id, file_path, line_start, line_end, category, severity, comment, resolution, resolution_note
  FROM review_comments WHERE review_id = ? ORDER BY id`;

const LONG_TEXTS = `(
  SELECT id, concat_ws(char(10), description,
    (SELECT group_concat(criterion, char(10)) FROM acceptance_criteria WHERE task_id = task.id),
    (SELECT group_concat(body, char(10)) FROM task_comments WHERE task_id = task.id)) AS text
  FROM tasks task WHERE id > ? ORDER BY id LIMIT 1000)`;

/** Null for an unknown task. A caller that reads many passes `taskHistories(db)`. */
export function taskDetails(db: Database, id: number, historyOf = taskHistories(db, id)): TaskDetails | null {
  const task = db.get<OwnColumns>(TASK, id);
  if (!task) return null;
  return {
    ...task,
    comments: db.all<DashboardTaskComment>(TASK_COMMENTS, id),
    criteria: db.all<Stored<DashboardCriterion>>(CRITERIA, id).map((criterion) => ({
      ...criterion,
      is_completed: criterion.is_completed === 1,
      is_deferred: criterion.is_deferred === 1,
    })),
    progress: db.all<DashboardProgress>(PROGRESS, id),
    reviews: db.all<Omit<DashboardReview, "comments">>(REVIEWS, id).map((review) => ({
      ...review,
      comments: db.all<DashboardComment>(FINDINGS, review.id),
    })),
    ...historyOf(id),
  };
}

/** For each word, folded already, the tasks whose description, criteria or comments hold it. Cards lack those. */
export function tasksMentioning(db: Database, words: readonly string[]): number[][] {
  const found = words.map((): number[] => []);
  for (let last: number | undefined = -Infinity; last !== undefined;) {
    const rows: { id: number; text: string | null }[] = selectMany(db, ["id", "text"], LONG_TEXTS, last);
    for (const { id, text } of rows) {
      const { lower } = foldForSearch(text ?? "");
      words.forEach((word, index) => lower.includes(word) && found[index]?.push(id));
    }
    last = rows.at(-1)?.id;
  }
  return found;
}
