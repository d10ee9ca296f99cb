import { type ErrorKind, TuskError } from "../errors.ts";
import { lineAt } from "../fs/text-file.ts";
import { describeLimit, isTooLong, type Limit, LIMITS, overLimit } from "../limits.ts";

export type JsonObject = Record<string, unknown>;

/** Each escape in turn. Group 1 is a surrogate without its other half. */
const ESCAPE = /\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\./gi;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and otherwise an empty one. */
export function asObject(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

/** Null for a text that is not the JSON of an object. */
export function parseObject(text: string): JsonObject | null {
  try {
    const value: unknown = JSON.parse(text);
    return isJsonObject(value) ? value : null;
  } catch {
    return null;
  }
}

/** The same without the keys, at any depth, whose value is null, an empty text or an empty list. */
export function withoutEmpty(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmpty);
  if (!isJsonObject(value) || "toJSON" in value) return value;
  const isEmpty = (field: unknown): boolean => (field ?? "") === "" || (Array.isArray(field) && field.length === 0);
  const kept = Object.entries(value).filter(([, field]) => !isEmpty(field));
  return Object.fromEntries(kept.map(([key, field]) => [key, withoutEmpty(field)]));
}

/** Parses JSON that a person wrote. An error names `source` and the line. `limit` counts characters. */
export async function parseJson(
  text: string,
  source: string,
  kind: ErrorKind = "invalid",
  limit: Limit = LIMITS.json,
): Promise<unknown> {
  if (isTooLong(text, limit)) throw new TuskError(kind, overLimit(source, limit).message, { hint: limit.hint });
  requireShallow(text, source, kind);
  requireWholeCharacters(text, source, kind);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const hint = "Mend the JSON: strings take double quotes, and comments and trailing commas are not allowed.";
    throw new TuskError(kind, `${source} is not valid JSON: ${await describeSyntaxError(text)}.`, { hint, cause });
  }
}

/** Checked before parsing, since whatever walks the value afterwards recurses. */
function requireShallow(text: string, source: string, kind: ErrorKind): void {
  const { nesting } = LIMITS;
  let depth = 0;
  let isInString = false;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '"') isInString = !isInString;
    else if (isInString) offset += character === "\\" ? 1 : 0;
    else if (character === "[" || character === "{") depth++;
    else if (character === "]" || character === "}") depth = Math.max(depth - 1, 0);
    if (depth <= nesting.most) continue;
    const place = `${source} is nested too deeply on line ${lineAt(text, offset)}`;
    throw new TuskError(kind, `${place}: it is over the limit of ${describeLimit(nesting)}.`, { hint: nesting.hint });
  }
}

/** UTF-8 cannot hold half of a surrogate pair: storing one would turn it into U+FFFD in silence. */
function requireWholeCharacters(text: string, source: string, kind: ErrorKind): void {
  for (const { 1: half, index } of text.matchAll(ESCAPE)) {
    if (half === undefined) continue;
    const message = `${source} holds half of a character, ${half}, on line ${lineAt(text, index)}.`;
    throw new TuskError(kind, message, { hint: "Remove it, or write the whole character." });
  }
}

/** V8 gives no position for some of its syntax errors, so a second parser finds the place. */
async function describeSyntaxError(text: string): Promise<string> {
  if (text.trim() === "") return "it is empty";
  const { printParseErrorCode, visit } = await import("jsonc-parser");
  let description: string | undefined;
  const onError = (code: Parameters<typeof printParseErrorCode>[0], offset: number): void => {
    const words = printParseErrorCode(code).replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
    description ??= `${words} on line ${lineAt(text, offset)}`;
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    // It reads on past the first error, where mismatched brackets can nest without end.
    if (!(error instanceof RangeError)) throw error;
  }
  return description ?? "syntax error";
}
