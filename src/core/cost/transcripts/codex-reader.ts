import { asObject, isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { characterCount } from "./clip-strings.ts";
import { ForkedHistory, parentThreadOf } from "./codex-threads.ts";
import { asCount, asName, asTime, type EntrySink, textsOf, type ToolCall } from "./entries.ts";

/** Cache reads and writes are part of `input`, and reasoning is part of `output`. */
interface Usage {
  input: number;
  cached: number;
  written: number;
  output: number;
}

const NOTHING: Usage = { input: 0, cached: 0, written: 0, output: 0 };
/** In an older rollout, a command's exit status stands at the head of its output, or in JSON metadata. */
const FAILED_COMMAND = /^(?:Process exited with code|Exit code:) -?[1-9]|"metadata":\{"exit_code":-?[1-9]/m;
const OUTPUT_HEADING = /^Output:\n/m;

/** Reads the lines of one Codex rollout, in order. */
export class CodexReader {
  readonly #sink: EntrySink;
  #model = "";
  #total = NOTHING;
  #unpaidCalls: Omit<ToolCall, "request_key" | "at">[] = [];
  #forkedHistory: ForkedHistory | undefined;
  /** The thread's id, if it is a subagent. */
  #subagent: string | undefined;

  constructor(sink: EntrySink) {
    this.#sink = sink;
  }

  /** `position` identifies a line that has no id of its own. */
  read(line: JsonObject, position: string): void {
    const payload = asObject(line.payload);
    if (line.type === "turn_context") this.#model = asName(payload.model) ?? this.#model;
    const at = asTime(line.timestamp);
    if (at === undefined) return;
    // A fork's second session_meta is its parent's.
    if (line.type === "session_meta" && !this.#forkedHistory) {
      this.#forkedHistory = new ForkedHistory(payload, at);
      this.#subagent = parentThreadOf(payload) && (asName(payload.id) ?? position);
    }
    if (this.#forkedHistory?.includes(line, at)) {
      this.#total = usageOf(asObject(payload.info).total_token_usage) ?? this.#total;
      return;
    }

    const key = asName(payload.call_id) ?? position;
    switch (`${asName(line.type)}/${asName(payload.type)}`) {
      case "event_msg/token_count":
        return this.#readUsage(asObject(payload.info), at, position);
      case "event_msg/user_message":
        return this.#readPrompt(payload.message, at);
      case "event_msg/item_completed":
        return this.#readItem(asObject(payload.item), at, position);
      case "response_item/function_call":
      case "response_item/custom_tool_call":
        this.#unpaidCalls.push({ key, called_at: at, name: asName(payload.name) ?? "(unknown)" });
        return;
      case "response_item/function_call_output":
      case "response_item/custom_tool_call_output":
        if (typeof payload.output === "string") this.#readOutput(payload.output, key, at);
    }
  }

  #readItem(item: JsonObject, at: number, position: string): void {
    if (item.type === "UserMessage") return this.#readPrompt(item.content, at);
    if (item.type !== "CommandExecution" || typeof item.exit_code !== "number" || item.exit_code === 0) return;
    const text = textsOf(item.aggregated_output).join("").trim() || `Exit code ${item.exit_code}`;
    this.#sink.toolError({ key: asName(item.id) ?? position, at, text, name: "exec_command" });
  }

  #readPrompt(content: unknown, at: number): void {
    const text = textsOf(content).join("");
    // What a subagent is told was written by its parent, not by the user.
    if (this.#subagent || text.trim() === "") return;
    const characters = characterCount(text);
    // A rollout may hold one prompt both as an event and as an item.
    this.#sink.prompt({ key: `${Math.floor(at / 1000)}:${characters}`, at, characters });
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

    // An older fork does not say that it is one, but repeats its parent's times and running totals.
    const key = total ? `${this.#subagent ?? ""}:${at}:${total.input}:${total.output}` : position;
    const cached = Math.min(usage.cached, usage.input);
    const written = Math.min(usage.written, usage.input - cached);
    this.#sink.request({
      key,
      at,
      model: this.#model,
      is_main: Number(!this.#subagent),
      context_window: asCount(info.model_context_window) || null,
      input: usage.input - cached - written,
      cache_write_5m: written,
      cache_write_1h: 0,
      cache_read: cached,
      output: usage.output,
      is_fast: 0,
      is_us_only: 0,
      web_searches: 0,
    });
    for (const call of this.#unpaidCalls.splice(0)) this.#sink.toolCall({ ...call, request_key: key, at });
  }
}

function usageOf(value: unknown): Usage | undefined {
  if (!isJsonObject(value)) return undefined;
  return {
    input: asCount(value.input_tokens),
    cached: asCount(value.cached_input_tokens),
    written: asCount(value.cache_write_input_tokens),
    output: asCount(value.output_tokens),
  };
}

/** A total that fell has started again from nothing. */
function rise(before: Usage, after: Usage): Usage {
  if (after.input < before.input || after.output < before.output) return after;
  const cached = Math.max(after.cached - before.cached, 0);
  const written = Math.max(after.written - before.written, 0);
  return { input: after.input - before.input, cached, written, output: after.output - before.output };
}
