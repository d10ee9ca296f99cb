import { defineTable } from "./define-table.ts";

/** Worktrees, test runs and reviews. */
export const WORK_TABLES = {
  task_workspaces: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      branch: { type: "TEXT", notNull: true, passedToGit: true },
      workspace_path: { type: "TEXT", notNull: true, passedToGit: true },
      created_at: { type: "TEXT", defaulted: true },
      updated_at: { type: "TEXT", defaulted: true, derived: true },
    },
    key: ["id"],
    notMergedBecause: "a worktree belongs to the checkout that made it",
    identity: { fixed: ["task_id", "branch"] },
  }),

  test_runs: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", references: "tasks", onDelete: "SET NULL" },
      session_id: { type: "INTEGER", references: "task_sessions", onDelete: "SET NULL" },
      test_command: { type: "TEXT", notNull: true },
      elapsed_seconds: { type: "REAL", notNull: true },
      succeeded: { type: "INTEGER", notNull: true },
      created_at: { type: "TEXT", notNull: true },
    },
    key: ["id"],
  }),

  precheck_verdicts: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", references: "tasks", onDelete: "SET NULL" },
      session_id: { type: "INTEGER", references: "task_sessions", onDelete: "SET NULL" },
      head_sha: { type: "TEXT", notNull: true },
      test_command: { type: "TEXT", notNull: true },
      pre_existing: { type: "INTEGER", notNull: true },
      exit_code: { type: "INTEGER", notNull: true },
      created_at: { type: "TEXT" },
    },
    key: ["id"],
  }),

  code_reviews: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      reviewer: { type: "TEXT" },
      status: { type: "TEXT", defaulted: true },
      review_pass: { type: "INTEGER", defaulted: true },
      diff_summary: { type: "TEXT" },
      cost_dollars: { type: "REAL" },
      tokens_in: { type: "INTEGER" },
      tokens_out: { type: "INTEGER" },
      agent_name: { type: "TEXT" },
      model: { type: "TEXT" },
      note: { type: "TEXT" },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
      diff_range: { type: "TEXT", passedToGit: true },
    },
    key: ["id"],
    identity: { fixed: ["task_id", "created_at", "reviewer", "review_pass"], changed: "updated_at" },
    shared: { owner: "task_id" },
  }),

  review_comments: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      review_id: { type: "INTEGER", notNull: true, references: "code_reviews", onDelete: "CASCADE" },
      file_path: { type: "TEXT" },
      line_start: { type: "INTEGER" },
      line_end: { type: "INTEGER" },
      category: { type: "TEXT", limitedBy: "review_categories" },
      severity: { type: "TEXT", limitedBy: "review_severities" },
      comment: { type: "TEXT", notNull: true },
      resolution: { type: "TEXT" },
      deferred_task_id: { type: "INTEGER", references: "tasks", onDelete: "NO ACTION" },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
      resolution_note: { type: "TEXT" },
      spec_gap_type: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["review_id", "created_at", "comment"], changed: "updated_at" },
    shared: { owner: "review_id" },
  }),
};
