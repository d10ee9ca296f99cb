import initial from "../../../schema/1001_initial.sql" with { type: "text" };
import untrustedCriteria from "../../../schema/1002_untrusted_criteria.sql" with { type: "text" };
import history from "../../../schema/1003_history.sql" with { type: "text" };
import importedTasks from "../../../schema/1004_imported_tasks.sql" with { type: "text" };
import openTasksByRank from "../../../schema/1005_open_tasks_by_rank.sql" with { type: "text" };
import parentsLabelsComments from "../../../schema/1006_parents_labels_comments.sql" with { type: "text" };
import sync from "../../../schema/1007_sync.sql" with { type: "text" };

export interface Migration {
  /** The `user_version` that it leaves behind, and the number of its file. */
  readonly version: number;
  readonly sql: string;
}

/** The schema that a new database starts from, and that the Python tusk's files are rebuilt into. */
export const BASELINE: Migration = { version: 1001, sql: initial };

/**
 * Every file in schema/, in order. A released one never changes: add a file, list it here and raise `SCHEMA_VERSION`.
 * Describe each new column or table in tables/: the history and validation triggers are made again from there.
 * They run inside one transaction with foreign keys off, so that a table can be rebuilt without its children going.
 */
export const MIGRATIONS: readonly Migration[] = [
  BASELINE,
  { version: 1002, sql: untrustedCriteria },
  { version: 1003, sql: history },
  { version: 1004, sql: importedTasks },
  { version: 1005, sql: openTasksByRank },
  { version: 1006, sql: parentsLabelsComments },
  { version: 1007, sql: sync },
];
