export type RecordedTable = "tasks" | "acceptance_criteria" | "task_dependencies";

/** The columns that the triggers in schema/ record. Columns that users added are not among them. */
export const RECORDED_COLUMNS: Readonly<Record<RecordedTable, readonly string[]>> = {
  tasks: words(`
    id summary description status priority domain assignee task_type priority_score expires_at closed_reason
    complexity is_deferred workflow created_at updated_at started_at closed_at fixes_task_id bakeoff_id bakeoff_shadow
    not_before merge_commit_sha merge_base_sha scope_enforced`),
  acceptance_criteria: words(`
    id task_id criterion source is_completed completed_at cost_dollars tokens_in tokens_out criterion_type
    verification_spec verification_result commit_hash committed_at is_deferred deferred_reason skip_note created_at
    updated_at is_untrusted`),
  task_dependencies: words(`
    task_id depends_on_id relationship_type created_at`),
};

/** Columns that change with no record of it, so that a difference in them is no sign of anyone's work. */
export const DERIVED_COLUMNS: readonly string[] = ["priority_score", "updated_at"];

export interface RowKey {
  table_name: RecordedTable;
  task_id: number;
  /** The row's id, or for a dependency the task that is depended on. */
  row_id: number;
}

export function describeRow({ table_name, task_id, row_id }: RowKey): string {
  if (table_name === "tasks") return `task ${task_id}`;
  if (table_name === "acceptance_criteria") return `criterion ${row_id} of task ${task_id}`;
  return `dependency of task ${task_id} on task ${row_id}`;
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
