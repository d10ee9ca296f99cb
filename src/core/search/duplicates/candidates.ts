import { prepareForScans } from "../../../platform/sqlite-bulk.ts";
import { filterValue } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { taskIs } from "../../tasks/state.ts";

export interface Candidate {
  id: number;
  summary: string;
  domain: string | null;
}

export interface CriterionCandidate extends Candidate {
  criterion_id: number;
  criterion: string;
}

export interface Scope {
  domain?: string | null;
  /** Without it, every task that is not Done. */
  status?: string;
  /** Only tasks closed at this time or later. */
  closedSince?: string;
}

type CandidateColumns = Record<"ids" | "summaries" | "domains", string>;

// Raw SQL can put a blob in a text column, hence the casts.

/** The tasks that a text is compared with, by id. */
export function candidateTasks({ db, config }: Project, scope: Scope = {}): Candidate[] {
  const status = filterValue(config, "statuses", scope.status);
  const wanted = Object.entries({
    "status = ?": status,
    "domain = ?": filterValue(config, "domains", scope.domain || undefined),
    "closed_at >= ?": scope.closedSince,
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const conditions = [...wanted.map(([condition]) => condition), ...status === undefined ? [taskIs.open("tasks")] : []];
  prepareForScans(db);
  // Three JSON arrays leave SQLite in half the time that thousands of rows take.
  const columns = db.get<CandidateColumns>(
    `SELECT json_group_array(id) AS ids, json_group_array(CAST(summary AS TEXT)) AS summaries,
            json_group_array(CAST(domain AS TEXT)) AS domains
     FROM tasks WHERE ${conditions.join(" AND ")}`,
    ...wanted.map(([, value]) => value),
  ) as CandidateColumns;
  const ids: number[] = JSON.parse(columns.ids);
  const summaries: string[] = JSON.parse(columns.summaries);
  const domains: (string | null)[] = JSON.parse(columns.domains);
  return ids
    .map((id, index) => ({ id, summary: summaries[index] ?? "", domain: domains[index] ?? null }))
    .sort((a, b) => a.id - b.id);
}

/** What tasks in progress have still to do, by task and then by criterion. */
export function candidateCriteria({ db, config }: Project, domain?: string | null): CriterionCandidate[] {
  return db.all<CriterionCandidate>(
    `SELECT t.id, CAST(t.summary AS TEXT) AS summary, t.domain,
            c.id AS criterion_id, CAST(c.criterion AS TEXT) AS criterion
     FROM tasks t JOIN acceptance_criteria c ON c.task_id = t.id
     WHERE t.status = 'In Progress' AND c.is_completed IS NOT 1 AND (?1 IS NULL OR t.domain = ?1)
     ORDER BY t.id, c.id`,
    filterValue(config, "domains", domain || undefined) ?? null,
  );
}
