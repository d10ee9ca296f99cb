import type { ConfigFile } from "../config/schema.ts";
import { predecessorOf, spellingsOf } from "./model-names.ts";
import table from "./prices.json" with { type: "json" };
import { type Request, type Tokens, tokensIn } from "./transcripts/entries.ts";

/** US dollars per million tokens of each kind. */
type Rates = Partial<Tokens>;

interface Price extends Rates {
  context_window?: number;
  /** The rates that differed until a day. */
  earlier?: Rates & { before: string };
  /** What multiplies the rates of a request whose context is over a size. `input` covers the cache too. */
  long_context?: { over: number; input: number; output: number };
  /** What multiplies every rate in fast mode. */
  fast?: number;
}

const KINDS = ["input", "cache_write_5m", "cache_write_1h", "cache_read", "output"] as const;
const DEFAULT_CONTEXT_WINDOW = 200_000;
const US_ONLY_FACTOR = 1.1;
const DOLLARS_PER_WEB_SEARCH = 0.01;
const BUILT_IN = byName<Price>(table.models);
const BUILT_IN_ALIASES = byName<string>(table.aliases);

/** All that is known of one model's price. */
interface Entry {
  name: string;
  configured: Price | undefined;
  builtIn: Price | undefined;
  /** Whether `builtIn` is an earlier model's. */
  isBorrowed: boolean;
}

/** The built-in prices, extended and overridden rate by rate by the config's `pricing`. */
export class Prices {
  readonly #configured: Map<string, Price>;
  readonly #aliases: Map<string, string>;
  readonly #entries = new Map<string, Entry>();

  constructor({ pricing }: Pick<ConfigFile, "pricing">) {
    this.#configured = byName(pricing?.models ?? {});
    this.#aliases = byName(pricing?.aliases ?? {});
  }

  /** The name under which a transcript's model is priced. A longer name never borrows a shorter one's price. */
  nameOf(model: string): string {
    return this.#entryOf(model).name;
  }

  contextWindow(model: string): number {
    const { configured, builtIn } = this.#entryOf(model);
    return configured?.context_window ?? builtIn?.context_window ?? DEFAULT_CONTEXT_WINDOW;
  }

  /** What a request cost. Null when a rate that it needs is not known. */
  dollars(request: Request): number | null {
    const tokens = this.dollarsForTokens(request, KINDS);
    return tokens === null ? null : tokens + request.web_searches * DOLLARS_PER_WEB_SEARCH;
  }

  /** As `dollars`, for some kinds of token alone. */
  dollarsForTokens(request: Request, kinds: readonly (keyof Tokens)[]): number | null {
    const { configured, builtIn, isBorrowed } = this.#entryOf(request.model);
    const isEarlier = !isBorrowed && builtIn?.earlier && request.at < Date.parse(builtIn.earlier.before);
    const earlier = isEarlier ? builtIn.earlier : undefined;
    const long = builtIn?.long_context && tokensIn(request) > builtIn.long_context.over ? builtIn.long_context : null;
    let millionths = 0;
    for (const kind of kinds.filter((kind) => request[kind] > 0)) {
      // A built-in model with no rate for a cache write charges nothing extra for one.
      const rate = configured?.[kind] ?? earlier?.[kind] ?? builtIn?.[kind] ?? builtIn?.input;
      if (rate === undefined) return null;
      millionths += request[kind] * rate * (long?.[kind === "output" ? "output" : "input"] ?? 1);
    }
    return millionths * (request.is_fast ? builtIn?.fast ?? 1 : 1) * (request.is_us_only ? US_ONLY_FACTOR : 1) / 1e6;
  }

  /** Whether the request's cost rests on the rates of an earlier model, since its own is newer than the table. */
  isEstimate(request: Request): boolean {
    const { configured, isBorrowed } = this.#entryOf(request.model);
    return isBorrowed && KINDS.some((kind) => request[kind] > 0 && configured?.[kind] === undefined);
  }

  #entryOf(model: string): Entry {
    let entry = this.#entries.get(model);
    if (entry) return entry;
    const spellings = spellingsOf(model);
    const inConfig = spellings.map((id) => this.#configured.has(id) ? id : this.#aliases.get(id)).find(Boolean);
    const name = inConfig?.toLowerCase() ?? spellings.at(-1) ?? "";
    const plain = spellingsOf(name).at(-1) ?? name;
    const listed = BUILT_IN_ALIASES.get(plain) ?? plain;
    const predecessor = BUILT_IN.has(listed) ? undefined : predecessorOf(plain, BUILT_IN.keys());
    const builtIn = BUILT_IN.get(predecessor ?? listed);
    entry = { name, configured: this.#configured.get(name), builtIn, isBorrowed: predecessor !== undefined };
    this.#entries.set(model, entry);
    return entry;
  }
}

/** To the six decimals that are stored. */
export function roundDollars(dollars: number): number {
  return Math.round(dollars * 1e6) / 1e6;
}

function byName<Value>(entries: Record<string, Value>): Map<string, Value> {
  return new Map(Object.entries(entries).map(([name, value]) => [name.toLowerCase(), value]));
}
