import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { isJsonObject } from "../../../platform/text/json.ts";
import { tryParseId } from "../../tasks/ids.ts";
import { COMMON_FIELDS, DEPENDENCY_TYPE, type Entry, folded, readEntry, readersOf, REFERENCE, TEXT } from "./entry.ts";
import { invalid } from "./finding.ts";
import { EXAMPLE_TASK, type Format } from "./field-reader.ts";
import { foldKey } from "./links.ts";

// The Python tusk's form of a batch: `{"tasks": [...]}`, with other ways to name a task and to treat a duplicate.

export interface ImportEntry extends Entry {
  failsAsDuplicate: boolean;
  ignoredFields: string[];
}

const FORMAT: Format = {
  command: "task-import",
  fields: [...COMMON_FIELDS, "duplicate_policy"],
  ignoresOtherFields: true,
};
const POLICY = z.pipe(folded, z.enum(["fail", "skip", "allow"]));

export function readImportEntries(plan: unknown, source: string): ImportEntry[] {
  const items = Object.entries(isJsonObject(plan) ? plan : {}).find(([name]) => foldKey(name) === "tasks")?.[1];
  if (!Array.isArray(items)) {
    const hint = `Write it as: {"tasks": [${EXAMPLE_TASK.replace(", ", ', "description": "", ')}]}`;
    throw new TuskError("invalid", `${source} must hold a JSON object with an array of tasks.`, { hint });
  }
  const readers = readersOf(items, FORMAT);
  const keys = readers.map((fields) => fields.raw("key")).filter((key) => typeof key === "string");
  const dependency = dependencySchema(new Set(keys.map(foldKey)));
  return readers.map((fields, index) => {
    const entry = readEntry(fields, index + 1, dependency);
    const policy = fields.one("duplicate_policy", POLICY) ?? "fail";
    if (entry.draft && (fields.raw("description") ?? null) === null) {
      entry.findings.push(invalid("description", "It has no description.", 'It may be empty: "description": "".'));
    }
    return {
      ...entry,
      skipDupe: policy === "allow",
      failsAsDuplicate: policy === "fail",
      ignoredFields: fields.unknown,
    };
  });
}

/** Reads a key as a text and a stored task as a number. A bare text that could be either is a key. */
function dependencySchema(keys: ReadonlySet<string>): z.ZodMiniType<Entry["dependsOn"][number]> {
  const written = z.object({
    on: z.nullish(REFERENCE),
    key: z.nullish(TEXT),
    id: z.nullish(REFERENCE),
    type: DEPENDENCY_TYPE,
  }).check(z.refine(
    ({ on, key, id }) => [on, key, id].filter((name) => (name ?? null) !== null).length === 1,
    "expected a key, a task id, or an object with one of key and id",
  ));
  return z.pipe(
    written,
    z.transform(({ on, key, id, type }) => {
      const name = key ?? id ?? on ?? "";
      const isKey = typeof name === "string" && (name === key || (name === on && keys.has(foldKey(name))));
      return { on: isKey ? name : tryParseId(String(name)) ?? String(name), type };
    }),
  );
}
