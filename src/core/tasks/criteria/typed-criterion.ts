import * as z from "zod/mini";
import { parseJson } from "../../../platform/text/json.ts";
import { requireValid } from "../../../platform/text/validation.ts";
import type { NewCriterion } from "./add.ts";

/** A criterion written as JSON. */
export const typedCriterionSchema = z.strictObject({
  text: z.string(),
  type: z.optional(z.string()),
  spec: z.optional(z.nullable(z.string())),
  untrusted: z.optional(z.boolean()),
});

/** `source` says where the JSON came from. */
export async function parseTypedCriterion(json: string, source: string): Promise<NewCriterion> {
  const hint = 'Write it as {"text": "The tests pass", "type": "test", "spec": "npm test"}.';
  return requireValid(typedCriterionSchema, await parseJson(json, source), source, hint);
}
