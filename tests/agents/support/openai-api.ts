import type { Step } from "./script.ts";
import type { Protocol } from "./stand-in.ts";

const USAGE = { input_tokens: 1000, input_tokens_details: { cached_tokens: 0 }, output_tokens: 100 };
/** Before the JSON in which a script's code prints a tool's result. */
const RESULT_MARK = "RESULT:";

/** The Responses API, as far as Codex needs it. */
export const OPENAI_API: Protocol = {
  path: "/v1/responses",
  async reply(request, conversations, id) {
    const prompts = request.input.filter(({ role, type }) => role === "user" || type === "agent_message")
      .map(({ content }) => textOf(content));
    const output = request.input.findLast(({ type, role }) => /_output$/.test(type) || role === "user")?.output;
    const step = await conversations.next(prompts, {
      ...resultIn(output === undefined ? prompts.at(-1) : textOf(output)),
      request: JSON.stringify(request),
    });
    const usage = { ...USAGE, ...step.usage };
    return [
      { type: "response.created", response: { id } },
      { type: "response.output_item.done", item: itemFor(step, `call_${id}`) },
      {
        type: "response.completed",
        response: { id, usage: { ...usage, total_tokens: usage.input_tokens + usage.output_tokens } },
      },
    ];
  },
};

function itemFor({ tool, input }: Step, call_id: string) {
  if (!tool) return { type: "message", role: "assistant", content: [{ type: "output_text", text: "Done." }] };
  const [namespace, name] = tool.split(".");
  if (name) return { type: "function_call", call_id, namespace, name, arguments: JSON.stringify(input) };
  const [method, argument] = tool === "shell"
    ? ["exec_command", { cmd: input.command, yield_time_ms: 30_000 }]
    : tool === "write"
    ? ["apply_patch", patchThatAdds(input.path, input.content)]
    : [tool, input];
  const call = `tools.${method}(${
    JSON.stringify(argument)
  }).catch((error) => ({ output: String(error), exit_code: 1 }))`;
  const code = `// @exec: {"yield_time_ms": 60000}\ntext("${RESULT_MARK}" + JSON.stringify(await ${call}))`;
  return { type: "custom_tool_call", call_id, name: "exec", input: code };
}

function patchThatAdds(path: string, content: string) {
  const lines = content.replace(/\n$/, "").split("\n").map((line) => `+${line}`);
  return ["*** Begin Patch", `*** Add File: ${path}`, ...lines, "*** End Patch"].join("\n");
}

function resultIn(text: string) {
  if (!text.includes(RESULT_MARK)) return { text, isError: text.startsWith("Script failed") };
  const json = text.slice(text.indexOf(RESULT_MARK) + RESULT_MARK.length);
  const result = JSON.parse(json);
  return { text: result.output ?? json, isError: (result.exit_code ?? 0) !== 0 || result.isError === true };
}

function textOf(content) {
  return typeof content === "string"
    ? content
    : content.flatMap((part) => part.text ?? part.encrypted_content ?? []).join("\n");
}
