import { defineTable } from "./define-table.ts";

/** What a project has learnt, and the rules that came of it. */
export const KNOWLEDGE_TABLES = {
  conventions: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      text: { type: "TEXT", notNull: true },
      source_skill: { type: "TEXT" },
      lint_rule: { type: "TEXT" },
      violation_count: { type: "INTEGER", notNull: true },
      qualitative: { type: "INTEGER", notNull: true },
      /** Comma-joined. */
      topics: { type: "TEXT" },
      created_at: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["text"] },
    shared: {},
  }),

  lint_rules: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      grep_pattern: { type: "TEXT", notNull: true },
      file_glob: { type: "TEXT", notNull: true },
      message: { type: "TEXT", notNull: true },
      is_blocking: { type: "INTEGER", notNull: true },
      source_skill: { type: "TEXT" },
      created_at: { type: "TEXT" },
      /** `advisory` holds a blocking rule back. */
      enforcement: { type: "TEXT", notNull: true },
      source_finding_id: { type: "INTEGER", references: "retro_findings", local: true },
    },
    key: ["id"],
    identity: { fixed: ["grep_pattern", "file_glob"] },
    shared: {},
  }),

  pillars: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      name: { type: "TEXT", notNull: true },
      core_claim: { type: "TEXT", notNull: true },
      created_at: { type: "TEXT" },
    },
    key: ["id"],
    identity: { fixed: ["name"] },
    shared: {},
  }),

  glossary: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      term: { type: "TEXT", notNull: true },
      definition: { type: "TEXT", notNull: true },
      see_also: { type: "TEXT" },
      topics: { type: "TEXT" },
      created_at: { type: "TEXT" },
      updated_at: { type: "TEXT", derived: true },
    },
    key: ["id"],
    identity: { fixed: ["term"], changed: "updated_at" },
    shared: {},
  }),

  jots: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      skill_run_id: { type: "INTEGER", notNull: true, references: "skill_runs", onDelete: "CASCADE" },
      task_id: { type: "INTEGER", references: "tasks", onDelete: "SET NULL" },
      category: { type: "TEXT", notNull: true },
      note: { type: "TEXT", notNull: true },
      file_hint: { type: "TEXT" },
      skill_hint: { type: "TEXT" },
      created_at: { type: "TEXT" },
    },
    key: ["id"],
  }),

  retro_findings: defineTable({
    columns: {
      id: { type: "INTEGER", notNull: true },
      skill_run_id: { type: "INTEGER", notNull: true, references: "skill_runs", onDelete: "CASCADE" },
      task_id: { type: "INTEGER", references: "tasks", onDelete: "SET NULL" },
      category: { type: "TEXT", notNull: true },
      summary: { type: "TEXT", notNull: true },
      action_taken: { type: "TEXT" },
      created_at: { type: "TEXT", notNull: true },
    },
    key: ["id"],
    identity: { fixed: ["skill_run_id", "created_at", "summary"] },
  }),
};
