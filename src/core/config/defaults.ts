import type { ConfigFile } from "./schema.ts";

/** What `tusk init` writes, and what a project without a config file runs on. */
export const DEFAULT_CONFIG = {
  domains: [],
  task_types: ["bug", "feature", "refactor", "test", "docs", "infrastructure", "issue"],
  statuses: ["To Do", "In Progress", "Done"],
  priorities: ["Highest", "High", "Medium", "Low", "Lowest"],
  closed_reasons: ["completed", "expired", "wont_do", "duplicate"],
  complexity: ["XS", "S", "M", "L", "XL"],
  blocker_types: ["data", "approval", "infra", "external"],
  criterion_types: ["manual", "code", "test", "file"],
  workflows: [],
  agents: {},
  dupes: {
    strip_prefixes: ["Deferred", "Enhancement", "Optional"],
    check_threshold: 0.82,
    criterion_check_threshold: 0.88,
    similar_threshold: 0.6,
  },
  review: {
    mode: "ai_only",
    max_passes: 2,
    reviewer: { name: "general", description: "Looks for defects, risks and gaps in the tests." },
  },
  review_categories: ["must_fix", "suggest", "defer"],
  review_severities: ["critical", "major", "minor"],
  merge: { mode: "local" },
  issue_scoring: {
    factors: {
      test_present: { yes: 2, no: -1, unverifiable: 1 },
      pillar_aligned: { yes: 2, no: -3 },
      duplicate: { yes: -5, no: 0 },
      in_scope: { yes: 1, no: -3 },
      severity_high: { yes: 3, no: 0 },
      issue_quality: { good: 1, poor: -2 },
    },
    thresholds: { address: 4, decline: 0 },
  },
  test_command: "",
  test_command_timeout_sec: 240,
  path_test_commands: {},
  project_type: null,
  project_libs: {},
} satisfies ConfigFile;

/** A config as tusk writes it to disk. */
export function formatConfig(config: object): string {
  return `${JSON.stringify(config, null, 2)}\n`;
}
