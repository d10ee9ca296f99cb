import { defineTable } from "./define-table.ts";

/** Tasks, and what describes or links them. */
export const TASK_TABLES = {
  tasks: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      summary: { type: "TEXT", notNull: true },
      description: { type: "TEXT" },
      status: { type: "TEXT", defaulted: true, limitedBy: "statuses" },
      priority: { type: "TEXT", limitedBy: "priorities" },
      domain: { type: "TEXT", limitedBy: "domains" },
      assignee: { type: "TEXT" },
      task_type: { type: "TEXT", limitedBy: "task_types" },
      /** Undoing a close needs the old score, because a task that is Done is never scored again. */
      priority_score: { type: "INTEGER", defaulted: true, derived: true, recordedWith: "status" },
      expires_at: { type: "TEXT" },
      closed_reason: { type: "TEXT", limitedBy: "closed_reasons" },
      complexity: { type: "TEXT", limitedBy: "complexity" },
      is_deferred: { type: "INTEGER", notNull: true },
      workflow: { type: "TEXT", limitedBy: "workflows" },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
      started_at: { type: "TEXT" },
      closed_at: { type: "TEXT" },
      fixes_task_id: { type: "INTEGER", references: "tasks", onDelete: "SET NULL" },
      bakeoff_id: { type: "INTEGER" },
      bakeoff_shadow: { type: "INTEGER", notNull: true },
      not_before: { type: "TEXT" },
      merge_commit_sha: { type: "TEXT", passedToGit: true },
      merge_base_sha: { type: "TEXT", passedToGit: true },
      scope_enforced: { type: "INTEGER", notNull: true },
      parent_id: { type: "INTEGER", references: "tasks", onDelete: "SET NULL" },
    },
    key: ["id"],
    history: { task: "id", noun: "task", title: "summary" },
    identity: { fixed: ["created_at"], title: "summary", changed: "updated_at" },
    shared: { owner: "id" },
  }),

  acceptance_criteria: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      criterion: { type: "TEXT", notNull: true },
      source: { type: "TEXT" },
      is_completed: { type: "INTEGER", defaulted: true },
      completed_at: { type: "TEXT" },
      cost_dollars: { type: "REAL" },
      tokens_in: { type: "INTEGER" },
      tokens_out: { type: "INTEGER" },
      criterion_type: { type: "TEXT", limitedBy: "criterion_types" },
      verification_spec: { type: "TEXT" },
      verification_result: { type: "TEXT", local: true },
      commit_hash: { type: "TEXT", passedToGit: true },
      committed_at: { type: "TEXT" },
      /** Set when the criterion was skipped. */
      is_deferred: { type: "INTEGER", defaulted: true },
      deferred_reason: { type: "TEXT" },
      skip_note: { type: "TEXT" },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
      /** Set while its spec is a stranger's, and so is kept from the host. */
      is_untrusted: { type: "INTEGER", notNull: true },
    },
    key: ["id"],
    history: { task: "task_id", noun: "criterion", title: "criterion" },
    untrusted: { flag: "is_untrusted", spec: "verification_spec", type: "criterion_type" },
    identity: { fixed: ["task_id", "created_at"], title: "criterion", changed: "updated_at" },
    shared: { owner: "task_id" },
  }),

  task_dependencies: defineTable({
    columns: {
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      depends_on_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      relationship_type: { type: "TEXT", defaulted: true },
      created_at: { type: "TEXT" },
    },
    key: ["task_id", "depends_on_id"],
    history: { task: "task_id", noun: "dependency", title: "relationship_type" },
    identity: { fixed: ["task_id", "depends_on_id"], changed: "created_at" },
    shared: { owner: "task_id" },
  }),

  task_labels: defineTable({
    columns: {
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      label: { type: "TEXT", notNull: true },
    },
    key: ["task_id", "label"],
    history: { task: "task_id", noun: "label", title: "label" },
    identity: { fixed: ["task_id", "label"] },
    shared: { owner: "task_id" },
  }),

  task_comments: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      author: { type: "TEXT" },
      body: { type: "TEXT", notNull: true },
      created_at: { type: "TEXT" },
    },
    key: ["id"],
    history: { task: "task_id", noun: "comment", title: "body" },
    identity: { fixed: ["task_id", "created_at", "author", "body"] },
    shared: { owner: "task_id" },
  }),

  external_blockers: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      description: { type: "TEXT", notNull: true },
      blocker_type: { type: "TEXT", limitedBy: "blocker_types" },
      is_resolved: { type: "INTEGER", defaulted: true },
      created_at: { type: "TEXT" },
      resolved_at: { type: "TEXT" },
      resolution_note: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["task_id", "created_at", "description"], changed: "resolved_at" },
    shared: { owner: "task_id" },
  }),

  task_progress: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      commit_hash: { type: "TEXT", passedToGit: true },
      commit_message: { type: "TEXT" },
      files_changed: { type: "TEXT" },
      next_steps: { type: "TEXT" },
      created_at: { type: "TEXT" },
      note: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["task_id", "created_at", "commit_message", "next_steps", "note"] },
    shared: { owner: "task_id" },
  }),

  task_status_transitions: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      from_status: { type: "TEXT" },
      to_status: { type: "TEXT", notNull: true },
      changed_at: { type: "TEXT", notNull: true },
    },
    key: ["id"],
    shared: { owner: "task_id" },
  }),

  task_context_items: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      objective_id: { type: "INTEGER", references: "objectives", onDelete: "SET NULL" },
      item_type: { type: "TEXT", notNull: true },
      content: { type: "TEXT", notNull: true },
      status: { type: "TEXT", notNull: true },
      source: { type: "TEXT", notNull: true },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
      resolved_at: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["task_id", "created_at", "content"], changed: "updated_at" },
    shared: { owner: "task_id" },
  }),

  task_scope: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      pattern: { type: "TEXT", notNull: true },
      source: { type: "TEXT", notNull: true },
      reason: { type: "TEXT" },
      locked_at: { type: "TEXT" },
      locked_by: { type: "TEXT" },
      created_at: { type: "TEXT" },
    },
    key: ["id"],
    history: { task: "task_id", noun: "scope row", title: "pattern" },
    identity: { fixed: ["task_id", "pattern", "created_at"], changed: "locked_at" },
    shared: { owner: "task_id" },
  }),

  objectives: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      summary: { type: "TEXT", notNull: true },
      description: { type: "TEXT" },
      status: { type: "TEXT", notNull: true },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
      closed_at: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["created_at"], title: "summary", changed: "updated_at" },
    shared: {},
  }),

  objective_tasks: defineTable({
    columns: {
      objective_id: { type: "INTEGER", notNull: true, references: "objectives", onDelete: "CASCADE" },
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      relationship_type: { type: "TEXT", notNull: true },
      created_at: { type: "TEXT" },
    },
    key: ["objective_id", "task_id"],
    history: { task: "task_id", noun: "link to objective", title: "relationship_type" },
    identity: { fixed: ["objective_id", "task_id"] },
    shared: { owner: "task_id" },
  }),

  imported_tasks: defineTable({
    columns: {
      task_id: { type: "INTEGER", notNull: true, references: "tasks", onDelete: "CASCADE" },
      source: { type: "TEXT", notNull: true },
      backlog: { type: "INTEGER", notNull: true },
      origin: { type: "TEXT", notNull: true },
      source_id: { type: "TEXT", notNull: true },
      record: { type: "TEXT", notNull: true },
      linked: { type: "TEXT", notNull: true },
    },
    key: ["task_id"],
  }),
};
