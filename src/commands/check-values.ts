// The checks on a parameter's values, shared by every front end.
import { parseId } from "../core/tasks/ids.ts";
import { TuskError } from "../platform/errors.ts";
import { LIMITS, requireLength, requireWithin } from "../platform/limits.ts";
import { requireChoice } from "../platform/text/choices.ts";
import type { Parameter } from "./command.ts";

type Value = string | number;
type Checked = boolean | Value | Value[] | undefined;

const CRITERIA_KEYS = ["criteria", "typedCriteria"];

/** `keys` has a parameter's key once for each value given. */
export function requireFewCriteria(keys: readonly string[]): void {
  requireWithin(keys.filter((key) => CRITERIA_KEYS.includes(key)).length, LIMITS.criteria, "The task");
}

/** What `run` receives for a parameter that was given these texts. `label` names it in errors. */
export function checkValues(key: string, values: string[], parameter: Parameter, label: string): Checked {
  for (const value of values) requireLength(value, key === "summary" ? LIMITS.summary : LIMITS.text, label);
  if (parameter.type === "boolean") return values.length > 0;
  if (parameter.multiple) {
    const items = parameter.type === "id" ? values.flatMap((value) => value.split(",").filter(Boolean)) : values;
    return items.map((item) => convert(item, parameter, label));
  }
  const last = parameter.paragraphs && values.length > 1 ? values.join("\n\n") : values.at(-1);
  return last === undefined ? parameter.default : convert(last, parameter, label);
}

function convert(text: string, parameter: Parameter, label: string): Value {
  if (parameter.choices) return requireChoice(text, parameter.choices, label);
  if (parameter.type === "id") return parseId(text, label, parameter.prefix);
  if (parameter.type === "integer" || parameter.type === "number") return toNumber(text, parameter, label);
  return text;
}

function toNumber(text: string, { type, min = -Infinity, max = Infinity }: Parameter, label: string): number {
  const number = text.trim() === "" ? NaN : Number(text);
  const isWellFormed = type === "integer" ? Number.isSafeInteger(number) : Number.isFinite(number);
  if (isWellFormed && number >= min && number <= max) return number;

  const lower = min > -Infinity ? ` from ${min}` : "";
  const upper = max < Infinity ? ` up to ${max}` : "";
  const hint = `Give ${type === "integer" ? "a whole number" : "a number"}${lower}${upper}.`;
  throw new TuskError("usage", `Invalid ${label} ${JSON.stringify(text)}.`, { hint });
}
