import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { characterCount } from "./clip-strings.ts";
import { asCount, asName, asObject, asTime, type EntrySink, type ToolCall } from "./entries.ts";

/** Cached tokens are part of `input`, and reasoning is part of `output`. */
interface Usage {
  input: number;
  cached: number;
  output: number;
}

const NOTHING: Usage = { input: 0, cached: 0, output: 0 };
/** A rollout has no error flag. A command's exit status stands at the head of its output, or in JSON metadata. */
const FAILED_COMMAND = /^(?:Process exited with code|Exit code:) -?[1-9]|"metadata":\{"exit_code":-?[1-9]/m;
const OUTPUT_HEADING = /^Output:\n/m;

/** Reads the lines of one Codex rollout, in order. */
export class CodexReader {
  readonly #sink: EntrySink;
  #model = "";
  #total = NOTHING;
  #unpaidCalls: Omit<ToolCall, "request_key" | "at">[] = [];

  constructor(sink: EntrySink) {
    this.#sink = sink;
  }

  /** `position` identifies a line that has no id of its own. */
  read(line: JsonObject, position: string): void {
    const payload = asObject(line.payload);
    if (line.type === "turn_context") this.#model = asName(payload.model) ?? this.#model;
    const at = asTime(line.timestamp);
    if (at === undefined) return;

    const key = asName(payload.call_id) ?? position;
    switch (`${asName(line.type)}/${asName(payload.type)}`) {
      case "event_msg/token_count":
        return this.#readUsage(asObject(payload.info), at, position);
      case "event_msg/user_message":
        if (typeof payload.message !== "string" || payload.message.trim() === "") return;
        return this.#sink.prompt({ key, at, characters: characterCount(payload.message) });
      case "response_item/function_call":
      case "response_item/custom_tool_call":
        this.#unpaidCalls.push({ key, called_at: at, name: asName(payload.name) ?? "(unknown)" });
        return;
      case "response_item/function_call_output":
      case "response_item/custom_tool_call_output":
        if (typeof payload.output === "string") this.#readOutput(payload.output, key, at);
    }
  }

  #readOutput(output: string, key: string, at: number): void {
    const [head = "", body] = output.split(OUTPUT_HEADING, 2);
    if (FAILED_COMMAND.test(head)) this.#sink.toolError({ key, at, text: body?.trim() || head });
  }

  #readUsage(info: JsonObject, at: number, position: string): void {
    const total = usageOf(info.total_token_usage);
    const before = this.#total;
    if (total && total.input === before.input && total.output === before.output) return;
    this.#total = total ?? before;
    const usage = usageOf(info.last_token_usage) ?? (total && rise(before, total));
    if (!usage || usage.input + usage.output === 0) return;

    // A forked thread repeats its parent's events, which the time and the running total give away.
    const key = total ? `${at}:${total.input}:${total.output}` : position;
    const cached = Math.min(usage.cached, usage.input);
    this.#sink.request({
      key,
      at,
      model: this.#model,
      is_main: 1,
      context_window: asCount(info.model_context_window) || null,
      input: usage.input - cached,
      cache_write_5m: 0,
      cache_write_1h: 0,
      cache_read: cached,
      output: usage.output,
    });
    for (const call of this.#unpaidCalls.splice(0)) this.#sink.toolCall({ ...call, request_key: key, at });
  }
}

function usageOf(value: unknown): Usage | undefined {
  if (!isJsonObject(value)) return undefined;
  const { input_tokens: input, cached_input_tokens: cached, output_tokens: output } = value;
  return { input: asCount(input), cached: asCount(cached), output: asCount(output) };
}

/** A total that fell has started again from nothing. */
function rise(before: Usage, after: Usage): Usage {
  if (after.input < before.input || after.output < before.output) return after;
  const cached = Math.max(after.cached - before.cached, 0);
  return { input: after.input - before.input, cached, output: after.output - before.output };
}
