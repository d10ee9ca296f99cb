import { kebabCase } from "../commands/parameters.ts";
import { asTyped, type Mention } from "../platform/text/phrase.ts";
import type { Field, Tool } from "./tools.ts";

/** A command or flag that a hint names, as the caller of `running` can use it. */
export function wordMention(mention: Mention, running: Tool, tools: readonly Tool[]): string {
  if ("flag" in mention) {
    return fieldForFlag(running, mention.flag)?.name ?? `--${mention.flag} (in a shell: tusk ${running.command.name})`;
  }
  const tool = tools.find(({ command }) => command.name === mention.command);
  const given = tool && argumentsFor(tool, mention.words);
  return given ? `${tool.name} ${JSON.stringify(given)}` : `${asTyped(mention)} (in a shell)`;
}

function fieldForFlag({ command, fields }: Tool, name: string): Field | undefined {
  return fields.find(({ key, parameter }) => {
    return command.flags?.[key] && (kebabCase(key) === name || parameter.aliases?.includes(name));
  });
}

/** Null when the words need something that the tool does not offer. */
function argumentsFor(tool: Tool, words: readonly string[]): Record<string, unknown> | null {
  const given: Record<string, unknown> = {};
  const positions = Object.keys(tool.command.args ?? {});
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const isFlag = word.startsWith("--");
    const field = isFlag ? fieldForFlag(tool, word.slice(2)) : tool.fields.find(({ key }) => key === positions[0]);
    if (!field) return null;
    if (!isFlag && !field.parameter.multiple) positions.shift();
    const text = !isFlag ? word : field.type === "boolean" ? "" : rest.shift() ?? "";
    const value = field.type === "boolean" || (field.type === "integer" && /^\d+$/.test(text) ? Number(text) : text);
    given[field.name] = field.isList ? [...given[field.name] as unknown[] ?? [], value] : value;
  }
  return given;
}
