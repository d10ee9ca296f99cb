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

/** Every task, by id. */
export function readBacklog(db: Database): ListedTask[] {
  const byTask = <Row>(sql: string) => Map.groupBy(db.all<Row & { task_id: number }>(sql), (row) => `${row.task_id}`);
  return db.read(() => {
    const criteria = byTask<ListedTask["criteria"][number]>(
      "SELECT task_id, CAST(criterion AS TEXT) AS text, is_completed FROM acceptance_criteria ORDER BY id",
    );
    const links = byTask<{ id: number }>("SELECT task_id, depends_on_id AS id FROM task_dependencies ORDER BY 2");
    const labels = byTask<{ label: string }>(
      "SELECT task_id, CAST(label AS TEXT) AS label FROM task_labels ORDER BY 2",
    );
    const comments = byTask<ListedTask["comments"][number]>(
      `SELECT task_id, CAST(author AS TEXT) AS author, CAST(created_at AS TEXT) AS created_at, CAST(body AS TEXT) AS body
       FROM task_comments ORDER BY created_at, id`,
    );
    const columns = TASK_FIELDS.map((field) => `CAST(${field} AS TEXT) AS ${field}`).join(", ");
    return db.all<TaskFields & Pick<ListedTask, "parent">>(
      `SELECT ${columns}, CAST(parent_id AS TEXT) AS parent FROM tasks ORDER BY tasks.id`,
    ).map((task) => ({
      ...task,
      criteria: criteria.get(`${task.id}`) ?? [],
      dependsOn: links.get(`${task.id}`)?.map(({ id }) => `${id}`) ?? [],
      labels: labels.get(`${task.id}`)?.map(({ label }) => label) ?? [],
      comments: comments.get(`${task.id}`) ?? [],
    }));
  });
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
