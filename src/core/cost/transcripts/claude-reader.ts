import { asObject, isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { characterCount } from "./clip-strings.ts";
import { asCount, asName, asTime, blocksOf, type EntrySink, type Request, textsOf, type Tokens } from "./entries.ts";

/** Claude Code writes its own notices as messages of this model. */
const NO_MODEL = "<synthetic>";

interface Place {
  at: number;
  isMain: boolean;
  /** Identifies a line that has no id of its own. */
  position: string;
}

/** Reads one line of a Claude Code transcript. */
export function readClaudeLine(line: JsonObject, file: Omit<Place, "at">, sink: EntrySink): void {
  const read = line.type === "assistant" ? readReply : line.type === "user" ? readUserTurn : undefined;
  const at = read && asTime(line.timestamp);
  if (at === undefined) return;
  read?.(line, { at, isMain: file.isMain && line.isSidechain !== true, position: file.position }, sink);
}

function readReply(line: JsonObject, { at, isMain, position }: Place, sink: EntrySink): void {
  const message = asObject(line.message);
  if (!isJsonObject(message.usage) || message.model === NO_MODEL) return;
  const key = asName(line.requestId) ?? asName(message.id) ?? asName(line.uuid) ?? position;
  const model = asName(message.model) ?? "";
  sink.request({ key, at, model, is_main: Number(isMain), context_window: null, ...usageOf(message.usage) });
  // The totals leave out what the advisor used, which is billed at its own model's rates.
  for (const [index, advice] of blocksOf(message.usage.iterations, "advisor_message").entries()) {
    const request = { key: `${key}#advisor${index}`, at, model: asName(advice.model) ?? model };
    sink.request({ ...request, is_main: 0, context_window: null, ...usageOf(advice) });
  }

  for (const [index, block] of blocksOf(message.content, "tool_use").entries()) {
    const callKey = asName(block.id) ?? `${asName(line.uuid) ?? position}#${index}`;
    sink.toolCall({ key: callKey, request_key: key, at, called_at: at, name: asName(block.name) ?? "(unknown)" });
  }
}

function usageOf(usage: JsonObject): Tokens & Pick<Request, "is_fast" | "is_us_only" | "web_searches"> {
  const tiers = asObject(usage.cache_creation);
  const longWrites = asCount(tiers.ephemeral_1h_input_tokens);
  const writesOfNoTier = asCount(usage.cache_creation_input_tokens) - longWrites;
  return {
    input: asCount(usage.input_tokens),
    cache_write_5m: Math.max(asCount(tiers.ephemeral_5m_input_tokens), writesOfNoTier),
    cache_write_1h: longWrites,
    cache_read: asCount(usage.cache_read_input_tokens),
    output: asCount(usage.output_tokens),
    is_fast: Number(usage.speed === "fast"),
    is_us_only: Number(usage.inference_geo === "us"),
    web_searches: asCount(asObject(usage.server_tool_use).web_search_requests),
  };
}

function readUserTurn(line: JsonObject, { at, isMain, position }: Place, sink: EntrySink): void {
  const { content } = asObject(line.message);
  for (const result of blocksOf(content, "tool_result").filter((block) => block.is_error === true)) {
    const text = textsOf(result.content).join(" ").replace(/<\/?tool_use_error>/g, "");
    sink.toolError({ key: asName(result.tool_use_id) ?? position, at, text });
  }

  // What a subagent is told was written by its parent, not by the user.
  const texts = line.isMeta || !isMain ? [] : textsOf(content);
  if (texts.every((text) => text.trim() === "")) return;
  const characters = texts.reduce((sum, text) => sum + characterCount(text), 0);
  sink.prompt({ key: asName(line.uuid) ?? position, at, characters });
}
