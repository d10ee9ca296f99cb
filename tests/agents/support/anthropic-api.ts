import { END_TURN, type Step } from "./script.ts";
import type { Protocol } from "./stand-in.ts";

const USAGE = { input_tokens: 1000, cache_read_input_tokens: 0, cache_creation_input_tokens: 0, output_tokens: 100 };

/** The Messages API, as far as Claude Code needs it. */
export const ANTHROPIC_API: Protocol = {
  path: "/v1/messages",
  async reply(request, conversations, id) {
    const turns = request.messages.filter(({ role }) => role === "user").map(({ content }) => blocksOf(content));
    const result = turns.at(-1).find(({ type }) => type === "tool_result");
    const answer = {
      text: textOf(result ? blocksOf(result.content) : turns.at(-1)),
      isError: result?.is_error === true,
      request: JSON.stringify(request),
    };
    // A request with no tools is the client's own, such as for a title.
    const step = request.tools?.length ? await conversations.next([textOf(turns[0])], answer) : END_TURN;

    const usage = { ...USAGE, ...step.usage };
    const message = { id: `msg_${id}`, type: "message", role: "assistant", model: request.model, content: [], usage };
    const call = toolCall(step);
    const [block, delta] = call
      ? [
        { type: "tool_use", id: `toolu_${id}`, name: call.name, input: {} },
        { type: "input_json_delta", partial_json: JSON.stringify(call.input) },
      ]
      : [{ type: "text", text: "" }, { type: "text_delta", text: "Done." }];
    return [
      { type: "message_start", message },
      { type: "content_block_start", index: 0, content_block: block },
      { type: "content_block_delta", index: 0, delta },
      { type: "content_block_stop", index: 0 },
      { type: "message_delta", delta: { stop_reason: call ? "tool_use" : "end_turn" }, usage },
      { type: "message_stop" },
    ];
  },
};

function toolCall({ tool, input }: Step) {
  if (tool === "shell") return { name: "Bash", input };
  if (tool === "write") return { name: "Write", input: { file_path: input.path, content: input.content } };
  return tool && { name: tool, input };
}

function blocksOf(content) {
  return typeof content === "string" ? [{ type: "text", text: content }] : content ?? [];
}

function textOf(blocks) {
  return blocks.flatMap(({ text }) => text ?? []).join("\n");
}
