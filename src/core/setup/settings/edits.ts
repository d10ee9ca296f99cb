import { TuskError } from "../../../platform/errors.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import { DEFAULT_CONFIG } from "../../config/defaults.ts";
import { valueAt } from "../../config/key-path.ts";
import type { ConfigChanges } from "./change.ts";
import { resolveKey, typedValue } from "./typed-key.ts";

// What `config set`, `add` and `remove` ask of `changeConfig`.

export async function setting(key: string, text: string): Promise<ConfigChanges> {
  const typed = resolveKey(key);
  const value = await typedValue(typed, text);
  const isBlank = (item: unknown): boolean => typeof item === "string" && item.trim() === "";
  if (typed.definition.type === "array" && Array.isArray(value) && value.some(isBlank)) {
    throw new TuskError("invalid", `${typed.path.join(".")} cannot hold a blank value.`, { hint: "Take it out." });
  }
  return [{ path: typed.path, value }];
}

/** Appends to a list, or adds an agent with no description. What is there in any letter case stays as it is. */
export function adding(key: string, text: string): ConfigChanges {
  const { path, definition } = resolveKey(key);
  const name = path.join(".");
  const value = requireText(text, "value").trim();
  if (name === "agents") {
    return (current) => findChoice(value, namesAt(current, path)) ? [] : [{ path: [...path, value], value: "" }];
  }
  if (definition.type !== "array" || value.startsWith('["')) {
    const hint = phrase`Use: ${tusk("config set", name)}${definition.type === "record" ? ".NAME" : ""} VALUE`;
    const problem = definition.type === "array" ? "add takes one value, not a list." : `${name} is not a list.`;
    throw new TuskError("invalid", problem, { hint });
  }
  return (current) => {
    return findChoice(value, namesAt(current, path)) ? [] : [{ path, value: [...listAt(current, path), value] }];
  };
}

/** Takes a value out of a list, or an entry out of a map. */
export function removing(key: string, text: string): ConfigChanges {
  const { path } = resolveKey(key);
  return (current) => {
    const names = namesAt(current, path);
    const name = findChoice(text, names);
    if (name === undefined) {
      const hint = names.length > 0 ? `It holds: ${names.join(", ")}.` : phrase`See: ${tusk("config", path.join("."))}`;
      throw new TuskError("not_found", `${path.join(".")} does not hold ${JSON.stringify(text)}.`, { hint });
    }
    if (isJsonObject(valueAt(current, path))) return [{ path: [...path, name], value: undefined }];
    return [{ path, value: listAt(current, path).filter((item) => item !== name) }];
  };
}

/** Takes out a whole key, even one that the schema does not know. */
export function removingKey(key: string): ConfigChanges {
  return (current) => {
    const spelt = [key.split("."), [key]].find((path) => valueAt(current, path) !== undefined);
    if (spelt && !isKnown(key, spelt)) return [{ path: spelt, value: undefined }];
    const { path, definition } = resolveKey(key);
    const isCollection = definition.type === "array" || definition.type === "record";
    if (!isCollection || namesAt(current, path).length === 0) return [{ path, value: undefined }];
    // A forgotten VALUE must not cost the whole list.
    const empty = definition.type === "array" ? "'[]'" : "'{}'";
    throw new TuskError("usage", `Name the value to remove from ${path.join(".")}.`, {
      hint: phrase`To remove them all: ${tusk("config set", path.join("."), empty)}`,
    });
  };
}

function isKnown(key: string, spelt: readonly string[]): boolean {
  try {
    return JSON.stringify(resolveKey(key).path) === JSON.stringify(spelt);
  } catch (error) {
    if (error instanceof TuskError) return false;
    throw error;
  }
}

function namesAt(config: JsonObject, path: readonly string[]): string[] {
  const value = valueAt(config, path);
  if (isJsonObject(value)) return Object.keys(value);
  return listAt(config, path).filter((item) => typeof item === "string");
}

/** The list in force: a list under `dupes` that the file leaves out has its default. */
function listAt(config: JsonObject, path: readonly string[]): unknown[] {
  const value = valueAt(config, path) ?? (path[0] === "dupes" ? valueAt(DEFAULT_CONFIG, path) : undefined) ?? [];
  if (Array.isArray(value)) return value;
  throw new TuskError("invalid", `${path.join(".")} holds ${JSON.stringify(value)}, which is not a list.`, {
    hint: phrase`Replace it with: ${tusk("config set", path.join("."), "VALUE")}`,
  });
}
