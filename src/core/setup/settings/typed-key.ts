import type * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { closestWord, findChoice } from "../../../platform/text/choices.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { configSchema } from "../../config/schema.ts";

type Schema = z.core.$ZodType;
type Definition = z.core.$ZodTypes["_zod"]["def"];

/** A dotted key as the schema knows it. */
export interface TypedKey {
  path: string[];
  definition: Definition;
  isNullable: boolean;
}

/** Finds a dotted key, in any letter case. Names that users choose, such as globs and models, may hold dots. */
export function resolveKey(key: string): TypedKey {
  const path: string[] = [];
  const rest = key.split(".");
  let schema: Schema = configSchema;
  while (rest.length > 0) {
    const { definition } = unwrap(schema);
    if (definition.type === "record") {
      const name = rest.splice(0, nameLength(rest, definition.valueType)).join(".");
      if (name === "") throw unknownKey(key, path, "", []);
      path.push(name);
      schema = definition.valueType;
      continue;
    }
    const fields = fieldsOf(schema);
    const word = rest.shift() ?? "";
    const name = findChoice(word, Object.keys(fields));
    const field = name === undefined ? undefined : fields[name];
    if (name === undefined || field === undefined) throw unknownKey(key, path, word, Object.keys(fields));
    path.push(name);
    schema = field;
  }
  return { path, ...unwrap(schema) };
}

/** The value that `text` stands for under this key. Text of the wrong type stays text, for validation to name. */
export async function typedValue({ path, definition, isNullable }: TypedKey, text: string): Promise<unknown> {
  const word = text.trim().toLowerCase();
  if (isNullable && word === "null") return null;
  if (definition.type === "string") return text;
  if (/^[[{]/.test(word)) return await parseJson(text, `The value for ${path.join(".")}`);
  switch (definition.type) {
    case "number":
      return word !== "" && Number.isFinite(Number(word)) ? Number(word) : text;
    case "boolean":
      return word === "true" || word === "false" ? word === "true" : text;
    case "array":
      return text.split(",").map((item) => item.trim()).filter((item) => item !== "");
    case "enum":
    case "union":
      return word;
    default:
      return text;
  }
}

function unwrap(schema: Schema): Omit<TypedKey, "path"> {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  if (definition.type === "optional") return unwrap(definition.innerType);
  if (definition.type === "nullable") return { ...unwrap(definition.innerType), isNullable: true };
  return { definition, isNullable: false };
}

function fieldsOf(schema: Schema): Readonly<Record<string, Schema>> {
  const { definition } = unwrap(schema);
  return definition.type === "object" ? definition.shape : {};
}

/** How many of the words make up the name of an entry that holds `entry`. */
function nameLength(words: readonly string[], entry: Schema): number {
  if (unwrap(entry).definition.type === "record") return 1;
  const endsInField = words.length > 1 && findChoice(words.at(-1) ?? "", Object.keys(fieldsOf(entry))) !== undefined;
  return endsInField ? words.length - 1 : words.length;
}

function unknownKey(key: string, parent: string[], word: string, known: string[]): TuskError {
  const meant = closestWord(word, known);
  const choices = known.length > 0
    ? `Use one of: ${known.join(", ")}.`
    : phrase`See: ${tusk("config", parent.join("."))}`;
  const hint = meant ? `Did you mean ${[...parent, meant].join(".")}?` : choices;
  return new TuskError("invalid", `Unknown config key ${JSON.stringify(key)}.`, { hint });
}
