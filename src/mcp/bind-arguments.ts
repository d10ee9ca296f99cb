import { checkValues, requireFewCriteria } from "../commands/check-values.ts";
import { TuskError } from "../platform/errors.ts";
import { closestWord } from "../platform/text/choices.ts";
import { shorten } from "../platform/text/text.ts";
import type { Field, Tool } from "./tools.ts";

export type Arguments = Readonly<Record<string, unknown>>;

const TYPE_NAMES: Record<Field["type"], string> = {
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  object: "an object",
};

/** Checks a call's arguments as the command line's are checked, and gives the input that `run` takes. */
export function bindArguments(tool: Tool, given: Arguments): Record<string, unknown> {
  refuseUnknown(tool, given);
  const filled = tool.fields.map((field) => ({ field, texts: textsOf(tool, field, given[field.name]) }));
  requireFewCriteria(filled.flatMap(({ field, texts }) => texts.map(() => field.key)));

  const input: Record<string, unknown> = {};
  for (const [key, parameter] of Object.entries({ ...tool.command.args, ...tool.command.flags })) {
    input[key] = checkValues(key, [], parameter, key);
  }
  for (const { field, texts } of filled) {
    if (texts.length === 0 && field.isRequired) throw misuse(tool, `${tool.name} needs ${field.name}.`);
    input[field.key] = checkValues(field.key, texts, field.parameter, field.name);
  }
  return input;
}

function refuseUnknown(tool: Tool, given: Arguments): void {
  const names = tool.fields.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const shown = shorten(unknown, 60);
  const meant = closestWord(shown, names);
  throw misuse(tool, `${tool.name} has no parameter ${JSON.stringify(shown)}.`, meant && `Did you mean ${meant}? `);
}

/** The value as it would be typed. Null counts as not given, and a lone value as a list of one. */
function textsOf(tool: Tool, field: Field, sent: unknown): string[] {
  const value = decoded(field, sent);
  if (value === undefined || value === null) return [];
  const items: unknown[] = field.isList && Array.isArray(value) ? value : [value];
  return items.flatMap((item) => {
    if (field.type === "boolean") {
      if (typeof item === "boolean") return item ? [""] : [];
    } else if (typeof item === "string" || typeof item === "number") return [String(item)];
    else if (field.type === "object") return [JSON.stringify(item)];

    const subject = field.isList ? `Each of ${field.name}` : field.name;
    throw misuse(tool, `${subject} must be ${TYPE_NAMES[field.type]}, not ${shorten(JSON.stringify(item), 60)}.`);
  });
}

/** Some hosts send a list, a flag or a null as its JSON text. A parameter that takes one text is never decoded. */
function decoded({ type, isList }: Field, value: unknown): unknown {
  if (typeof value !== "string" || (type === "string" && !isList)) return value;
  try {
    const parsed: unknown = JSON.parse(value);
    const fits = Array.isArray(parsed)
      ? isList
      : parsed === null || (type === "boolean" && typeof parsed === "boolean");
    return fits ? parsed : value;
  } catch {
    return value;
  }
}

function misuse({ name, fields }: Tool, message: string, suggestion = ""): TuskError {
  const names = fields.map((field) => field.isRequired ? `${field.name} (required)` : field.name);
  return new TuskError("usage", message, { hint: `${suggestion}${name} takes: ${names.join(", ")}.` });
}
