import type { Database } from "../../../platform/sqlite.ts";

export const TASK_FIELDS = [
  "id",
  "summary",
  "description",
  "status",
  "priority",
  "domain",
  "assignee",
  "task_type",
  "complexity",
  "closed_reason",
  "created_at",
  "updated_at",
  "closed_at",
] as const;

export type TaskFields = Record<typeof TASK_FIELDS[number], string | null>;

/** A task as CSV and Markdown show it. */
export interface ListedTask extends TaskFields {
  criteria: { text: string; is_completed: number | null }[];
  dependsOn: string[];
  parent: string | null;
  labels: string[];
  /** Oldest first. */
  comments: { author: string | null; created_at: string | null; body: string }[];
}

/** The tasks with these ids, one at a time. Read it inside one transaction. */
export function* readBacklog(db: Database, ids: readonly number[]): Generator<ListedTask> {
  const columns = TASK_FIELDS.map((field) => `CAST(${field} AS TEXT) AS ${field}`).join(", ");
  for (const id of ids) {
    const task = db.get(`SELECT ${columns}, CAST(parent_id AS TEXT) AS parent FROM tasks WHERE tasks.id = ?`, id);
    yield {
      ...task as TaskFields & Pick<ListedTask, "parent">,
      criteria: db.all(
        "SELECT CAST(criterion AS TEXT) AS text, is_completed FROM acceptance_criteria WHERE task_id = ? ORDER BY id",
        id,
      ),
      dependsOn: db.column("SELECT depends_on_id FROM task_dependencies WHERE task_id = ? ORDER BY 1", id).map(String),
      labels: db.column("SELECT CAST(label AS TEXT) FROM task_labels WHERE task_id = ? ORDER BY 1", id),
      comments: db.all(
        `SELECT CAST(author AS TEXT) AS author, CAST(created_at AS TEXT) AS created_at, CAST(body AS TEXT) AS body
         FROM task_comments WHERE task_id = ? ORDER BY created_at, id`,
        id,
      ),
    };
  }
}

/** A criterion as one line of a checklist. */
export function checklistLine(
  { text, is_completed }: ListedTask["criteria"][number],
  escape = (s: string) => s,
): string {
  return `[${is_completed ? "x" : " "}] ${escape(text.replace(/\s*[\r\n]\s*/g, " "))}`;
}

/** `Ana, 2026-03-01 09:00:00`, or as much of it as is known. */
export function commentByline({ author, created_at }: ListedTask["comments"][number]): string {
  return [author, created_at].filter(Boolean).join(", ");
}
