import { phrase, tusk } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import type { Reporter } from "../store/project.ts";
import { type Prices, roundDollars } from "./prices.ts";
import { UNKNOWN_MODEL } from "./skill-runs.ts";
import { type Request, tokensIn } from "./transcripts/entries.ts";

/** The columns that sessions and skill runs share. */
export type Totals = {
  model: string;
  request_count: number;
  tokens_in: number;
  tokens_out: number;
  uncached_tokens_in: number;
  cache_read_tokens_in: number;
  cache_write_tokens_in: number;
  cost_dollars: number | null;
  telemetry_status: "measured" | "estimated" | "unpriced_model" | "no_requests" | "no_transcript";
};

/** The main conversation's context. Subagents have their own. */
export type ContextSizes = {
  first_context_tokens: number | null;
  peak_context_tokens: number | null;
  last_context_tokens: number | null;
  context_window: number | null;
};

export interface Usage {
  totals: Totals;
  context: ContextSizes;
  unpricedModels: string[];
  /** Those priced as the model before them. */
  estimatedModels: string[];
}

export const NO_TOTALS: Totals = {
  model: UNKNOWN_MODEL,
  request_count: 0,
  tokens_in: 0,
  tokens_out: 0,
  uncached_tokens_in: 0,
  cache_read_tokens_in: 0,
  cache_write_tokens_in: 0,
  cost_dollars: null,
  telemetry_status: "no_requests",
};

/** Adds up requests that come oldest first, each at its own model's rates. Null when there are none. */
export function sumUsage(requests: Iterable<Request>, prices: Prices): Usage | null {
  const totals = { ...NO_TOTALS };
  const context: ContextSizes = {
    first_context_tokens: null,
    peak_context_tokens: null,
    last_context_tokens: null,
    context_window: null,
  };
  const requestsByModel = new Map<string, number>();
  const unpriced = new Set<string>();
  const estimated = new Set<string>();
  let dollars = 0;

  for (const request of requests) {
    const model = prices.nameOf(request.model) || UNKNOWN_MODEL;
    requestsByModel.set(model, (requestsByModel.get(model) ?? 0) + 1);
    addTokens(totals, request);
    if (request.is_main) noteContext(context, request, prices);
    const cost = prices.dollars(request);
    if (cost === null) unpriced.add(model);
    if (prices.isEstimate(request)) estimated.add(model);
    dollars += cost ?? 0;
  }

  const [commonest] = [...requestsByModel].sort(([, a], [, b]) => b - a);
  if (!commonest) return null;
  totals.model = commonest[0];
  totals.cost_dollars = unpriced.size === 0 ? roundDollars(dollars) : null;
  totals.telemetry_status = unpriced.size > 0 ? "unpriced_model" : estimated.size > 0 ? "estimated" : "measured";
  return { totals, context, unpricedModels: [...unpriced], estimatedModels: [...estimated] };
}

export function warnOfMissingPrices(report: Reporter, usages: readonly Usage[]): void {
  const warn = (cost: string, models: readonly string[]): void => {
    if (models.length === 0) return;
    const names = [...new Set(models)].map(oneLine).join(", ");
    const mend = phrase`Add it under pricing.models in tusk/config.json, then run: ${tusk("session-recalc")}`;
    report.warn(phrase`The cost is ${cost}: a price is missing for ${names}. ${mend}`);
  };
  warn("unknown", usages.flatMap((usage) => usage.unpricedModels));
  warn("an estimate, from an earlier model's rates", usages.flatMap((usage) => usage.estimatedModels));
}

function addTokens(totals: Totals, request: Request): void {
  totals.request_count++;
  totals.tokens_in += tokensIn(request);
  totals.tokens_out += request.output;
  totals.uncached_tokens_in += request.input;
  totals.cache_read_tokens_in += request.cache_read;
  totals.cache_write_tokens_in += request.cache_write_5m + request.cache_write_1h;
}

function noteContext(context: ContextSizes, request: Request, prices: Prices): void {
  const size = tokensIn(request);
  context.first_context_tokens ??= size;
  context.last_context_tokens = size;
  if (size < (context.peak_context_tokens ?? 0)) return;
  // The peak is read as a share of the window, so the two come from one request.
  context.peak_context_tokens = size;
  context.context_window = request.context_window ?? prices.contextWindow(request.model);
}
