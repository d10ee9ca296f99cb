import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { LIMITS, requireLength, requireWithin } from "../../../platform/limits.ts";
import { closestWord } from "../../../platform/text/choices.ts";
import { isJsonObject } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { check, describeProblem } from "../../../platform/text/validation.ts";
import { LISTED_FIELD_NAMES } from "../../tasks/fields.ts";
import { tryParseId } from "../../tasks/ids.ts";
import type { NewTask } from "../insert.ts";
import { type Finding, invalid } from "./finding.ts";

/** One task of a batch, as far as it could be read. */
export interface Entry {
  /** From 1. */
  position: number;
  key: string | undefined;
  /** Undefined when the item is not even an object. */
  draft: NewTask | undefined;
  skipDupe: boolean;
  /** The author ruled out a link to a fixed task. */
  fixesNone: boolean;
  dependsOn: { on: string | number; type: "blocks" | "contingent" }[];
  /** A key in the batch, or a stored task. */
  parent: string | number | undefined;
  comments: string[];
  /** The fields that could not be read, and are left out of the draft. */
  unreadable: Set<string>;
  findings: Finding[];
}

const EXAMPLE = '{"summary": "Add a login page", "criteria": ["The page loads"]}';

/** Finding the field that was meant is slow, and more of them tell the author nothing new. */
const UNKNOWN_FIELDS_REPORTED = 10;

const FIELDS = [
  "summary",
  "description",
  ...LISTED_FIELD_NAMES,
  "deferred",
  "expires_in",
  "not_before",
  "fixes_task_id",
  "skip_dupe",
  "criteria",
  "typed_criteria",
  "key",
  "depends_on",
  "parent",
  "labels",
  "comments",
];

// The database would hand a text back cut off at its first NUL.
const TEXT = z.string().check(z.refine((text) => !text.includes("\0"), "holds a NUL character (\\u0000); remove it"));
const optionalText = z.pipe(z.nullish(TEXT), z.transform((text) => text ?? undefined));
const optionalFlag = z.pipe(z.nullish(z.boolean()), z.transform((flag) => flag ?? undefined));
const folded = z.pipe(TEXT, z.transform((text) => text.trim().toLowerCase()));

const CRITERION = z.strictObject({ text: TEXT, type: optionalText, spec: optionalText, untrusted: optionalFlag });

const REFERENCE = z.union([TEXT, z.number()], { error: 'expected a key or an id such as "TASK-42"' });
const COMMENT = z.strictObject({ body: TEXT.check(z.refine((text) => text.trim() !== "", "is blank")) });
const DEPENDENCY = z.strictObject({
  on: REFERENCE,
  type: z.nullish(z.pipe(folded, z.enum(["blocks", "contingent"]))),
});

const FIXES = z.pipe(
  z.transform((value) => typeof value === "string" ? tryParseId(value) ?? value.trim().toLowerCase() : value),
  z.union([z.int(), z.literal("none")], { error: 'expected a task id or "none"' }),
);

/** Reads parsed JSON as a batch. Each field is read by itself, so that one mistake does not hide the next. */
export function readEntries(batch: unknown, source: string): Entry[] {
  if (Array.isArray(batch)) {
    requireWithin(batch.length, LIMITS.batch, "The batch");
    requireWithin(countValues(batch), LIMITS.batchValues, "The batch");
    return batch.map((item, index) => readEntry(item, index + 1));
  }
  const hint = `Put the tasks in square brackets, even a single one: [${EXAMPLE}]`;
  throw new TuskError("invalid", `${source} must hold a JSON array of tasks.`, { hint });
}

function readEntry(item: unknown, position: number): Entry {
  const fields = new FieldReader(item);
  requireWithinLimits(fields, `item ${position}`);
  const fixes = fields.one("fixes_task_id", FIXES);
  const criteria = (field: string) => fields.list(field, CRITERION, "text");
  const draft: NewTask = {
    summary: fields.one("summary", TEXT) ?? "",
    description: fields.one("description", TEXT) ?? "",
    criteria: [...criteria("criteria"), ...criteria("typed_criteria")],
    labels: fields.one("labels", z.array(TEXT)),
    deferred: fields.one("deferred", z.boolean()),
    expires_in: fields.one("expires_in", z.number()),
    not_before: fields.one("not_before", TEXT),
    fixes_task_id: fixes === "none" ? undefined : fixes,
  };
  for (const field of LISTED_FIELD_NAMES) draft[field] = fields.one(field, TEXT);
  return {
    position,
    key: fields.one("key", TEXT),
    draft: isJsonObject(item) ? draft : undefined,
    skipDupe: fields.one("skip_dupe", z.boolean()) ?? false,
    fixesNone: fixes === "none",
    dependsOn: fields.list("depends_on", DEPENDENCY, "on").map(({ on, type }) => ({ on, type: type ?? "blocks" })),
    parent: fields.one("parent", REFERENCE),
    comments: fields.list("comments", COMMENT, "body").map(({ body }) => body),
    unreadable: fields.unreadable,
    findings: fields.findings,
  };
}

/** Goes by the raw values and refuses at once, since reviewing and reporting on a huge item is itself slow. */
function requireWithinLimits(fields: FieldReader, name: string): void {
  const count = (field: string): number => [fields.raw(field) ?? []].flat().length;
  requireWithin(count("criteria") + count("typed_criteria"), LIMITS.criteria, `The task of ${name}`);
  const dependencies = { ...LIMITS.batch, hint: "List only the tasks that it waits for directly." };
  requireWithin(count("depends_on"), dependencies, `The depends_on of ${name}`);
  for (const field of FIELDS) {
    const limit = field === "summary" ? LIMITS.summary : LIMITS.text;
    for (const text of textsIn(fields.raw(field))) requireLength(text, limit, `The ${field} of ${name}`);
  }
}

/** Any value may earn a finding of its own, so their number bounds the report. */
function countValues(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce((count: number, inner) => count + 1 + countValues(inner), 0);
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The fields of one item, named in any letter case. A null counts as left out. */
class FieldReader {
  readonly findings: Finding[] = [];
  readonly unreadable = new Set<string>();
  readonly #values = new Map<string, unknown>();

  constructor(item: unknown) {
    if (!isJsonObject(item)) {
      this.findings.push(invalid("", "A task must be a JSON object.", `Write it as: ${EXAMPLE}`));
      return;
    }
    const unknown: string[] = [];
    for (const [typed, value] of Object.entries(item)) {
      const field = typed.trim().toLowerCase();
      if (!FIELDS.includes(field)) unknown.push(typed);
      else if (this.#values.has(field)) this.findings.push(invalid(field, `${field} is given twice.`, "Keep one."));
      else this.#values.set(field, value);
    }
    this.findings.push(...unknown.slice(0, UNKNOWN_FIELDS_REPORTED).map(unknownField));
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
      const hint = phrase`See the format with: ${tusk("task-batch", "--help")}`;
      this.findings.push(invalid(field, `${describeProblem({ ...problem, key })}.`, hint));
    }
    return undefined;
  }
}

function unknownField(typed: string): Finding {
  const meant = closestWord(typed, FIELDS);
  const hint = meant ? `Did you mean "${meant}"?` : `The fields are: ${FIELDS.join(", ")}.`;
  return invalid(typed, `Unknown field ${JSON.stringify(typed)}.`, hint);
}
