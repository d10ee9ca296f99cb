import type { SqlValue } from "../../../platform/sqlite.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { filterCondition, type TaskFilter } from "../../tasks/list.ts";
import type { Task } from "../../tasks/task.ts";
import { parseQuery, type Query } from "./query.ts";
import { type Ranked, rankTasks, type TaskTexts } from "./rank.ts";
import { type Snippet, snippetOf } from "./snippet.ts";

/** The casts are for raw SQL, which can put a blob in a text column. */
const TEXT_COLUMNS = `
  id, CAST(summary AS TEXT) AS summary, CAST(description AS TEXT) AS description,
  (SELECT group_concat(criterion, ' | ') FROM acceptance_criteria WHERE task_id = tasks.id) AS criteria,
  (SELECT group_concat(concat_ws(' | ', note, next_steps, commit_message), ' | ')
    FROM task_progress WHERE task_id = tasks.id) AS progress,
  (SELECT group_concat(label, ', ') FROM task_labels WHERE task_id = tasks.id) AS labels,
  (SELECT group_concat(body, ' | ') FROM task_comments WHERE task_id = tasks.id) AS comments`;

type Shown = Pick<Task, "id" | "summary" | "status" | "priority" | "domain" | "assignee">;

export type SearchHit = Shown & Snippet & Ranked;

export interface SearchResult {
  results: SearchHit[];
  /** How many tasks match, whatever the limit. */
  total: number;
  truncated: boolean;
}

/** The tasks that pass the filter and best match the text. It reads the tables themselves: there is no index. */
export function searchTasks(project: Project, text: string, filter: TaskFilter, limit: number): SearchResult {
  const query = parseQuery(requireText(text, "query"));
  const { sql, values } = filterCondition(project, filter);
  return project.db.read(() => {
    const ranked = project.db.guard(() => rankTasks(streamTexts(project, sql, values), query));
    const results = ranked.slice(0, limit).map((entry) => describe(project, entry, query));
    return { results, total: ranked.length, truncated: results.length < ranked.length };
  });
}

/** One row at a time, so that memory does not grow with the size of the descriptions. */
function streamTexts({ db }: Project, condition: string, values: SqlValue[]): Iterable<TaskTexts> {
  const statement = db.handle.prepare(`SELECT ${TEXT_COLUMNS} FROM tasks NOT INDEXED WHERE ${condition}`);
  return statement.iterate(...values) as Iterable<TaskTexts>;
}

function describe({ db }: Project, { id, score, missing }: Ranked, query: Query): SearchHit {
  const sql = `SELECT ${TEXT_COLUMNS}, status, priority, domain, assignee FROM tasks WHERE id = ?`;
  const task = db.get(sql, id) as TaskTexts & Shown;
  const { summary, status, priority, domain, assignee } = task;
  const rounded = Number(score.toPrecision(4));
  return { id, summary, status, priority, domain, assignee, score: rounded, ...snippetOf(task, query), missing };
}
