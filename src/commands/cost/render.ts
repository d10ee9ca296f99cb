import type { Measurement } from "../../core/cost/sessions.ts";
import { estimateMark, knownCost, type SkillRun } from "../../core/cost/skill-runs.ts";
import type { ContextSizes, Totals } from "../../core/cost/totals.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";

type Measured = Pick<
  SkillRun,
  "model" | "request_count" | "tokens_in" | "tokens_out" | "cost_dollars" | "telemetry_status"
>;

export function dollars(amount: number | null, { estimated }: { estimated?: true } = {}): string {
  return amount === null ? "unknown" : `$${amount.toFixed(4)}${estimated ? " (estimate)" : ""}`;
}

/** With commas between thousands. `toLocaleString` would first load the locale data. */
export function count(amount: number | null): string {
  return String(amount ?? "-").replace(/\B(?=(\d{3})+$)/g, ",");
}

export function describeTotals(totals: Measured): string[] {
  return [
    `  Model:       ${oneLine(totals.model || "-")}`,
    `  Requests:    ${count(totals.request_count)}`,
    `  Tokens in:   ${count(totals.tokens_in)}`,
    `  Tokens out:  ${count(totals.tokens_out)}`,
    `  Cost:        ${dollars(knownCost(totals), estimateMark([totals]))}`,
  ];
}

/** What was stored on a session, or null if nothing was. */
export function statsOf(measurement: Measurement | null): (Totals & ContextSizes) | null {
  if (measurement === null || typeof measurement === "string") return null;
  return { ...measurement.totals, ...measurement.context };
}

export function describeStats(stats: Totals & ContextSizes): string[] {
  const context = `  Context:     ${count(stats.peak_context_tokens)} at its peak, of ${count(stats.context_window)}`;
  return [...describeTotals(stats), ...stats.peak_context_tokens === null ? [] : [context]];
}
