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
}

/** Every task, by id. */
export function readBacklog(db: Database): ListedTask[] {
  const byTask = <Row>(sql: string) => Map.groupBy(db.all<Row & { task_id: number }>(sql), (row) => `${row.task_id}`);
  return db.read(() => {
    const criteria = byTask<ListedTask["criteria"][number]>(
      "SELECT task_id, CAST(criterion AS TEXT) AS text, is_completed FROM acceptance_criteria ORDER BY id",
    );
    const links = byTask<{ id: number }>("SELECT task_id, depends_on_id AS id FROM task_dependencies ORDER BY 2");
    const columns = TASK_FIELDS.map((field) => `CAST(${field} AS TEXT) AS ${field}`).join(", ");
    return db.all<TaskFields>(`SELECT ${columns} FROM tasks ORDER BY tasks.id`).map((task) => ({
      ...task,
      criteria: criteria.get(`${task.id}`) ?? [],
      dependsOn: links.get(`${task.id}`)?.map(({ id }) => `${id}`) ?? [],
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
