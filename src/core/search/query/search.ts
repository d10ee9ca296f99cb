import { requireText } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { filterCondition, type TaskFilter } from "../../tasks/list.ts";
import type { Task } from "../../tasks/task.ts";
import { parseQuery, type Query } from "./query.ts";
import { type Ranked, rankTasks } from "./rank.ts";
import { shortlist } from "./shortlist.ts";
import { readWithIndex } from "../index/search-index.ts";
import { streamTexts, type TaskTexts, TEXT_COLUMNS } from "../index/task-texts.ts";
import { type Snippet, snippetOf } from "./snippet.ts";

type Shown = Pick<Task, "id" | "summary" | "status" | "priority" | "domain" | "assignee">;

export type SearchHit = Shown & Snippet & Ranked;

export interface SearchResult {
  results: SearchHit[];
  /** How many tasks match, whatever the limit. */
  total: number;
  truncated: boolean;
}

/** The tasks that pass the filter and best match the text. */
export function searchTasks(project: Project, text: string, filter: TaskFilter, limit: number): Promise<SearchResult> {
  const { db } = project;
  const query = parseQuery(requireText(text, "query"));
  return readWithIndex(db, filterCondition(project, filter), ({ indexed, unindexed }) => {
    const { ids, unread, mostHeld, leftOff } = shortlist(db, query, indexed, limit);
    const ranked = rankTasks(streamTexts(db, [...ids, ...unindexed]), query, unread);
    const results = ranked.slice(0, limit).map((entry) => describe(project, entry, query));
    // A task that the index lacks may hold more terms than all those left off.
    const total = ranked.length + (query.terms.length - (ranked[0]?.missing.length ?? 0) === mostHeld ? leftOff : 0);
    return { results, total, truncated: results.length < total };
  });
}

function describe({ db }: Project, { id, score, missing }: Ranked, query: Query): SearchHit {
  const sql = `SELECT ${TEXT_COLUMNS}, status, priority, domain, assignee FROM tasks WHERE id = ?`;
  const task = db.get(sql, id) as TaskTexts & Shown;
  const { summary, status, priority, domain, assignee } = task;
  const rounded = Number(score.toPrecision(4));
  return { id, summary, status, priority, domain, assignee, score: rounded, ...snippetOf(task, query), missing };
}
