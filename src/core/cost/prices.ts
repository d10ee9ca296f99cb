import type { ConfigFile } from "../config/schema.ts";
import builtIn from "./prices.json" with { type: "json" };
import { type Request, type Tokens, tokensIn } from "./transcripts/entries.ts";

/** US dollars per million tokens of each kind. */
type Rates = Partial<Tokens>;

interface Price extends Rates {
  context_window?: number;
  /** The rates that differed until a day. */
  earlier?: Rates & { before: string };
  /** Multiplies every rate for a request whose context is over a size. */
  long_context?: { over: number; factor: number };
}

const KINDS = ["input", "cache_write_5m", "cache_write_1h", "cache_read", "output"] as const;
const DEFAULT_CONTEXT_WINDOW = 200_000;
const BUILT_IN = byName<Price>(builtIn.models);

/** The built-in prices, extended and overridden rate by rate by the config's `pricing`. */
export class Prices {
  readonly #configured: Map<string, Price>;
  readonly #aliases: Map<string, string>;

  constructor({ pricing }: Pick<ConfigFile, "pricing">) {
    this.#configured = byName(pricing?.models ?? {});
    this.#aliases = byName(pricing?.aliases ?? {});
  }

  /** The name under which a transcript's model is priced. A longer name never borrows a shorter one's price. */
  nameOf(model: string): string {
    const id = model.toLowerCase();
    if (this.#configured.has(id)) return id;
    const bare = id.replace(/(-\d{8})?(\[1m\])?$/, "");
    return (this.#aliases.get(id) ?? this.#aliases.get(bare))?.toLowerCase() ?? bare;
  }

  contextWindow(model: string): number {
    const name = this.nameOf(model);
    return this.#configured.get(name)?.context_window ?? BUILT_IN.get(name)?.context_window ?? DEFAULT_CONTEXT_WINDOW;
  }

  /** What a request's tokens of these kinds cost. Null when a rate that it needs is not known. */
  dollars(request: Request, kinds: readonly (keyof Tokens)[] = KINDS): number | null {
    const name = this.nameOf(request.model);
    const [price, configured] = [BUILT_IN.get(name), this.#configured.get(name)];
    const earlier = price?.earlier && request.at < Date.parse(price.earlier.before) ? price.earlier : undefined;
    let millionths = 0;
    for (const kind of kinds.filter((kind) => request[kind] > 0)) {
      const rate = configured?.[kind] ?? earlier?.[kind] ?? price?.[kind];
      if (rate === undefined) return null;
      millionths += request[kind] * rate;
    }
    const factor = price?.long_context && tokensIn(request) > price.long_context.over ? price.long_context.factor : 1;
    return millionths * factor / 1e6;
  }
}

/** To the six decimals that are stored. */
export function roundDollars(dollars: number): number {
  return Math.round(dollars * 1e6) / 1e6;
}

function byName<Value>(entries: Record<string, Value>): Map<string, Value> {
  return new Map(Object.entries(entries).map(([name, value]) => [name.toLowerCase(), value]));
}
