import * as z from "zod/mini";
import { closestWord } from "../../../platform/text/choices.ts";
import { isJsonObject } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { type Finding, invalid } from "./finding.ts";
import { check, describeProblem } from "../../../platform/text/validation.ts";

export const EXAMPLE_TASK = '{"summary": "Add a login page", "criteria": ["The page loads"]}';
/** Finding the field that was meant is slow, and more of them tell the author nothing new. */
const UNKNOWN_FIELDS_REPORTED = 10;

/** The fields that an item may have, and the command whose help describes them. */
export interface Format {
  command: string;
  fields: readonly string[];
  ignoresOtherFields?: boolean;
}

/** The fields of one item, named in any letter case. A null counts as left out. */
export class FieldReader {
  readonly format: Format;
  readonly isObject: boolean;
  readonly findings: Finding[] = [];
  /** As they were typed. */
  readonly unknown: string[] = [];
  readonly unreadable = new Set<string>();
  readonly #values = new Map<string, unknown>();

  constructor(item: unknown, format: Format) {
    this.format = format;
    this.isObject = isJsonObject(item);
    if (!isJsonObject(item)) {
      this.findings.push(invalid("", "A task must be a JSON object.", `Write it as: ${EXAMPLE_TASK}`));
      return;
    }
    for (const [typed, value] of Object.entries(item)) {
      const field = typed.trim().toLowerCase();
      if (!format.fields.includes(field)) this.unknown.push(typed);
      else if (this.#values.has(field)) this.findings.push(invalid(field, `${field} is given twice.`, "Keep one."));
      else this.#values.set(field, value);
    }
    const refused = format.ignoresOtherFields ? [] : this.unknown.slice(0, UNKNOWN_FIELDS_REPORTED);
    this.findings.push(...refused.map((typed) => unknownField(typed, format.fields)));
  }

  raw(field: string): unknown {
    return this.#values.get(field);
  }

  one<Schema extends z.ZodMiniType>(field: string, schema: Schema): z.output<Schema> | undefined {
    const value = this.#values.get(field) ?? undefined;
    return value === undefined ? undefined : this.#checked(field, field, schema, value);
  }

  /** The sound items of a list of objects. A bare value stands for an object with just `mainKey`. */
  list<Schema extends z.ZodMiniType>(field: string, schema: Schema, mainKey: string): z.output<Schema>[] {
    return (this.one(field, z.array(z.unknown())) ?? []).flatMap((item, index) => {
      const pairs = Object.entries(isJsonObject(item) ? item : { [mainKey]: item });
      const object = Object.fromEntries(pairs.map(([key, value]) => [key.trim().toLowerCase(), value]));
      const value = this.#checked(field, `${field}[${index}]`, schema, object);
      return value === undefined ? [] : [value];
    });
  }

  #checked<Schema extends z.ZodMiniType>(
    field: string,
    place: string,
    schema: Schema,
    value: unknown,
  ): z.output<Schema> | undefined {
    const checked = check(schema, value);
    if (!checked.problems) return checked.value;
    this.unreadable.add(field);
    for (const problem of checked.problems) {
      const key = problem.key === "" ? place : `${place}.${problem.key}`;
      const hint = phrase`See the format with: ${tusk(this.format.command, "--help")}`;
      this.findings.push({ ...invalid(field, `${describeProblem({ ...problem, key })}.`, hint), path: key });
    }
    return undefined;
  }
}

function unknownField(typed: string, fields: readonly string[]): Finding {
  const meant = closestWord(typed, fields);
  const hint = meant ? `Did you mean "${meant}"?` : `The fields are: ${fields.join(", ")}.`;
  return invalid(typed, `Unknown field ${JSON.stringify(typed)}.`, hint);
}
