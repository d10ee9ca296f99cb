import { findChoice, requireChoice } from "../../platform/text/choices.ts";
import { DEFAULT_CONFIG } from "./defaults.ts";
import type { ConfigFile } from "./schema.ts";

/** The config keys that list a column's allowed values, each with what one value is called. */
const VALUE_NAMES = {
  statuses: "status",
  priorities: "priority",
  closed_reasons: "reason",
  domains: "domain",
  task_types: "task type",
  complexity: "complexity",
  workflows: "workflow",
  blocker_types: "blocker type",
  criterion_types: "criterion type",
  review_categories: "category",
  review_severities: "severity",
  agents: "assignee",
} as const;

export type ListKey = keyof typeof VALUE_NAMES;

/** The values that the config allows under `key`. Empty when it allows any. */
export function allowedValues(config: ConfigFile, key: ListKey): readonly string[] {
  return key === "agents" ? Object.keys(config.agents ?? {}) : config[key] ?? [];
}

/** `value` as the config spells it. Refuses one that the config does not allow. */
export function configuredValue(config: ConfigFile, key: ListKey, value: string): string {
  const allowed = allowedValues(config, key);
  return allowed.length === 0 ? value : requireChoice(value, allowed, VALUE_NAMES[key]);
}

/** As `configuredValue`, for a filter: a value that the config has dropped may still be on old rows. */
export function filterValue(config: ConfigFile, key: ListKey, value: string | undefined): string | undefined {
  return value === undefined ? undefined : findChoice(value, allowedValues(config, key)) ?? value;
}

/** The settings under `dupes`, with defaults for those the file leaves out. */
export function dupeSettings(config: ConfigFile): typeof DEFAULT_CONFIG.dupes {
  return { ...DEFAULT_CONFIG.dupes, ...config.dupes };
}
