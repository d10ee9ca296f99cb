import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { LIMITS, requireLength, requireWithin } from "../../../platform/limits.ts";
import { LISTED_FIELD_NAMES } from "../../tasks/fields.ts";
import { tryParseId } from "../../tasks/ids.ts";
import { OBJECTIVE_LINK_TYPES } from "../../tasks/objectives.ts";
import type { NewTask } from "../insert.ts";
import { type Finding } from "./finding.ts";
import { EXAMPLE_TASK, FieldReader, type Format } from "./field-reader.ts";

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

/** The fields that `task-batch` and `task-import` read alike. */
export const COMMON_FIELDS = [
  "summary",
  "description",
  ...LISTED_FIELD_NAMES,
  "expires_in",
  "not_before",
  "fixes_task_id",
  "criteria",
  "typed_criteria",
  "key",
  "depends_on",
  "objectives",
  "scope",
  "creates",
  "unbounded",
];

const BATCH_FORMAT: Format = {
  command: "task-batch",
  fields: [...COMMON_FIELDS, "deferred", "skip_dupe", "parent", "labels", "comments"],
};

// The database would hand a text back cut off at its first NUL.
export const TEXT = z.string().check(
  z.refine((text) => !text.includes("\0"), "holds a NUL character (\\u0000); remove it"),
);
const optionalText = z.pipe(z.nullish(TEXT), z.transform((text) => text ?? undefined));
const optionalFlag = z.pipe(z.nullish(z.boolean()), z.transform((flag) => flag ?? undefined));
export const folded = z.pipe(TEXT, z.transform((text) => text.trim().toLowerCase()));

const CRITERION = { text: TEXT, type: optionalText, spec: optionalText, untrusted: optionalFlag };
const PATHS = z.union([z.pipe(TEXT, z.transform((text) => [text])), z.array(TEXT)], {
  error: "expected a list of paths",
});

export const REFERENCE = z.union([TEXT, z.number()], { error: 'expected a key or an id such as "TASK-42"' });
const COMMENT = z.strictObject({ body: TEXT.check(z.refine((text) => text.trim() !== "", "is blank")) });
export const DEPENDENCY_TYPE = z.pipe(
  z.nullish(z.pipe(folded, z.enum(["blocks", "contingent"]))),
  z.transform((type) => type ?? "blocks"),
);
const DEPENDENCY = z.strictObject({ on: REFERENCE, type: DEPENDENCY_TYPE });
const OBJECTIVE = z.strictObject({
  id: z.pipe(
    z.transform((value) => typeof value === "string" ? tryParseId(value, "OBJ") : value),
    z.int({ error: 'expected an id such as "OBJ-7"' }),
  ),
  type: z.pipe(z.nullish(z.pipe(folded, z.enum(OBJECTIVE_LINK_TYPES))), z.transform((type) => type ?? undefined)),
});

const FIXES = z.pipe(
  z.transform((value) => typeof value === "string" ? tryParseId(value) ?? value.trim().toLowerCase() : value),
  z.union([z.int(), z.literal("none")], { error: 'expected a task id or "none"' }),
);

/** Reads parsed JSON as a batch. Each field is read by itself, so that one mistake does not hide the next. */
export function readEntries(batch: unknown, source: string): Entry[] {
  if (Array.isArray(batch)) {
    return readersOf(batch, BATCH_FORMAT).map((fields, index) => readEntry(fields, index + 1, DEPENDENCY));
  }
  const hint = `Put the tasks in square brackets, even a single one: [${EXAMPLE_TASK}]`;
  throw new TuskError("invalid", `${source} must hold a JSON array of tasks.`, { hint });
}

export function readersOf(items: readonly unknown[], format: Format): FieldReader[] {
  requireWithin(items.length, LIMITS.batch, "The batch");
  requireWithin(countValues(items), LIMITS.batchValues, "The batch");
  return items.map((item) => new FieldReader(item, format));
}

/** A field that the reader's format lacks counts as left out. */
export function readEntry(
  fields: FieldReader,
  position: number,
  dependency: z.ZodMiniType<Entry["dependsOn"][number]>,
): Entry {
  requireWithinLimits(fields, `item ${position}`);
  const fixes = fields.one("fixes_task_id", FIXES);
  const criterion = fields.format.ignoresOtherFields ? z.object(CRITERION) : z.strictObject(CRITERION);
  const criteria = (field: string) => fields.list(field, criterion, "text");
  const draft: NewTask = {
    summary: fields.one("summary", TEXT) ?? "",
    description: fields.one("description", TEXT) ?? "",
    criteria: [...criteria("criteria"), ...criteria("typed_criteria")],
    labels: fields.one("labels", z.array(TEXT)),
    objectives: fields.list("objectives", OBJECTIVE, "id"),
    scope: fields.one("scope", PATHS),
    creates: fields.one("creates", PATHS),
    unbounded: fields.one("unbounded", z.boolean()),
    deferred: fields.one("deferred", z.boolean()),
    expires_in: fields.one("expires_in", z.number()),
    not_before: fields.one("not_before", TEXT),
    fixes_task_id: fixes === "none" ? undefined : fixes,
  };
  for (const field of LISTED_FIELD_NAMES) draft[field] = fields.one(field, TEXT);
  return {
    position,
    key: fields.one("key", TEXT),
    draft: fields.isObject ? draft : undefined,
    skipDupe: fields.one("skip_dupe", z.boolean()) ?? false,
    fixesNone: fixes === "none",
    dependsOn: fields.list("depends_on", dependency, "on"),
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
  for (const field of fields.format.fields) {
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
