import type { Issue } from "../../../platform/github/issue.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { shorten } from "../../../platform/text/text.ts";
import { lowerCaseWords } from "../../../platform/text/words.ts";
import { nearestOn } from "../../config/scales.ts";
import type { ConfigFile } from "../../config/schema.ts";

export interface SuggestedTask {
  summary: string;
  description: string;
  /** Null when the config allows no value that fits. */
  priority: string | null;
  task_type: string | null;
}

export const BUG_TYPES: readonly string[] = ["bug", "defect"];

const LONGEST_SUMMARY = 100;

/** Each value with the labels that ask for it. The first match wins. */
type LabelRules = readonly (readonly [value: string, labels: readonly string[]])[];

const TASK_TYPES: LabelRules = [
  ["bug", BUG_TYPES],
  ["feature", ["enhancement", "feature", "feature request"]],
  ["docs", ["documentation", "docs"]],
];

const PRIORITIES: LabelRules = [
  ["Highest", ["critical", "urgent", "priority critical", "priority urgent", "priority highest"]],
  ["High", ["priority high", "high priority"]],
  ["Medium", ["priority medium", "medium priority"]],
  ["Low", ["priority low", "low priority"]],
  ["High", [...BUG_TYPES, "regression"]],
];

/** The fields of a task for an issue, in values that the config allows. */
export function suggestTask(
  issue: Pick<Issue, "location" | "url" | "title" | "body" | "labels" | "type">,
  config: Pick<ConfigFile, "priorities" | "task_types">,
): SuggestedTask {
  const type = issue.type ? [plainLabel(issue.type)] : [];
  const labels = [...type, ...issue.labels.map(plainLabel)];
  const taskType = firstMatch(TASK_TYPES, type) ?? firstMatch(TASK_TYPES, labels) ?? "feature";
  const priority = firstMatch(PRIORITIES, labels) ?? "Medium";
  const title = issue.title.replace(/\s+/g, " ").trim();
  const summary = taskType === "bug" ? `Fix: ${title.replace(/^(fix:|bug:|\[bug\]:?|fix )\s*(?=\S)/i, "")}` : title;
  return {
    summary: shorten(summary, LONGEST_SUMMARY),
    description: `GitHub Issue #${issue.location.number}: ${issue.url}\n\n${issue.body}`.trimEnd(),
    priority: nearestOn(config, "priorities", priority) ?? null,
    task_type: allowed(taskType === "bug" ? BUG_TYPES : [taskType], config.task_types),
  };
}

/** Projects spell one label many ways: `Priority: High` and `priority/high`, or `bug` and `kind/bug`. */
function plainLabel(label: string): string {
  return lowerCaseWords(label).join(" ").replace(/^(type|kind) /, "");
}

function firstMatch(rules: LabelRules, labels: readonly string[]): string | undefined {
  return rules.find(([, names]) => names.some((name) => labels.includes(name)))?.[0];
}

/** The first candidate that is configured. An empty list allows anything. */
function allowed(candidates: readonly string[], configured: readonly string[] = []): string | null {
  const choices = configured.length > 0 ? configured : candidates;
  return candidates.map((candidate) => findChoice(candidate, choices)).find(Boolean) ?? null;
}
