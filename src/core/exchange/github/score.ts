import { TuskError } from "../../../platform/errors.ts";
import { findChoice, requireChoice } from "../../../platform/text/choices.ts";
import { DEFAULT_CONFIG } from "../../config/defaults.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { BUG_TYPES } from "./suggest.ts";

export interface IssueScore {
  contributions: Record<string, number>;
  total: number;
  verdict: "Address" | "Defer" | "Decline";
  thresholds: { address: number; decline: number };
}

type Factors = Record<string, Record<string, number>>;

/** Adds up judgements given as `KEY=VALUE`. */
export function scoreIssue(
  taskType: string,
  judgements: readonly string[],
  scoring: ConfigFile["issue_scoring"],
): IssueScore {
  const defaults = DEFAULT_CONFIG.issue_scoring;
  const factors: Factors = scoring?.factors ?? defaults.factors;
  const { address = defaults.thresholds.address, decline = defaults.thresholds.decline } = scoring?.thresholds ?? {};

  const points = pointsFor(judgements, factors);
  if (findChoice(taskType, BUG_TYPES) === undefined) points.delete("test_present");
  const contributions = Object.fromEntries(Object.keys(factors).map((key) => [key, points.get(key) ?? 0]));
  // Rounded, so that weights such as 0.1 and 0.7 reach a threshold of 0.8.
  const total = Number([...points.values()].reduce((sum, value) => sum + value, 0).toFixed(9));
  const thresholds = { address, decline };
  return { contributions, total, verdict: verdictFor(total, thresholds), thresholds };
}

function verdictFor(total: number, { address, decline }: IssueScore["thresholds"]): IssueScore["verdict"] {
  if (total >= address) return "Address";
  return total <= decline ? "Decline" : "Defer";
}

function pointsFor(judgements: readonly string[], factors: Factors): Map<string, number> {
  const points = new Map<string, number>();
  for (const judgement of judgements) {
    const [, typedKey, typedValue] = /^([^=]*)=(.*)$/.exec(judgement) ?? [];
    if (typedKey === undefined || typedValue === undefined) {
      throw new TuskError("usage", `--factor takes KEY=VALUE, not ${JSON.stringify(judgement)}.`, {
        hint: `The keys are: ${Object.keys(factors).join(", ")}.`,
      });
    }
    const key = requireChoice(typedKey, Object.keys(factors), "factor");
    const weights = factors[key] ?? {};
    const weight = weights[requireChoice(typedValue, Object.keys(weights), `${key} value`)] ?? 0;
    if (points.has(key) && points.get(key) !== weight) {
      throw new TuskError("usage", `The factor ${key} is given two values.`, { hint: "Give each factor once." });
    }
    points.set(key, weight);
  }
  return points;
}
