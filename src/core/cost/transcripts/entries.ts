import { parseTime } from "../../../platform/clock.ts";
import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";

// What a transcript says, in terms common to all agents. Times are milliseconds since 1970.

export interface Tokens {
  /** Input that was neither read from the cache nor written to it. */
  input: number;
  cache_write_5m: number;
  cache_write_1h: number;
  cache_read: number;
  output: number;
}

/** One line's account of a request. Several lines, even in different files, may tell of the same one. */
export interface Request extends Tokens {
  key: string;
  at: number;
  model: string;
  /** 0 for a subagent's or an advisor's. */
  is_main: number;
  context_window: number | null;
  /** These two are 1 or 0, and raise the rates. */
  is_fast: number;
  is_us_only: number;
  web_searches: number;
}

export interface ToolCall {
  key: string;
  /** The request that paid for it, and the time of the line that says so. */
  request_key: string;
  at: number;
  called_at: number;
  name: string;
}

/** Receives what a reader finds. */
export interface EntrySink {
  request(request: Request): void;
  toolCall(call: ToolCall): void;
  /** `name` is the tool's, for an error whose `key` may be that of no call. */
  toolError(error: { key: string; at: number; text: string; name?: string }): void;
  prompt(prompt: { key: string; at: number; characters: number }): void;
}

/** Far above any real request, and low enough that sums stay exact. */
const MOST_TOKENS = 1e10;
const LONGEST_NAME = 200;

export function tokensIn(tokens: Tokens): number {
  return tokens.input + tokens.cache_write_5m + tokens.cache_write_1h + tokens.cache_read;
}

// The formats are undocumented and change, so a field of the wrong type counts as absent.

export function asCount(value: unknown): number {
  const count = typeof value === "string" ? Number(value) : value;
  return typeof count === "number" && count > 0 && count <= MOST_TOKENS ? Math.floor(count) : 0;
}

export function asName(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  return value.slice(0, LONGEST_NAME).replaceAll("\0", "") || undefined;
}

export function asTime(value: unknown): number | undefined {
  return typeof value === "string" ? parseTime(value)?.getTime() : undefined;
}

export function blocksOf(content: unknown, type: string): JsonObject[] {
  return Array.isArray(content) ? content.filter(isJsonObject).filter((block) => block.type === type) : [];
}

/** The texts of a message's content, which is a string or a list of blocks. */
export function textsOf(content: unknown): string[] {
  const texts = typeof content === "string" ? [content] : blocksOf(content, "text").map((block) => block.text);
  return texts.filter((text) => typeof text === "string");
}
