import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { check, describeProblem } from "../../../platform/text/validation.ts";
import type { Boundary } from "./boundary.ts";
import { manifestSpecSchema } from "./manifest-spec.ts";

export const BOOTSTRAP_FILE = "tusk-bootstrap.json";

const typedCriterionSchema = z.object({
  text: z.string(),
  type: z.optional(z.string()),
  spec: z.nullish(z.string()),
  untrusted: z.optional(z.boolean()),
});

// Other keys are dropped, so a lib cannot set anything on a task beyond these.
const taskSchema = z.object({
  summary: z.string(),
  description: z.string(),
  priority: z.string(),
  task_type: z.string(),
  complexity: z.string(),
  criteria: z.array(z.union([z.string(), typedCriterionSchema], "expected a string or {text, type, spec}"))
    .check(z.minLength(1, "expected at least one criterion")),
  migration_hints: z.nullish(z.array(z.string())),
});

const bootstrapSchema = z.object({
  version: z.union([z.string(), z.number()], "expected a string or a number"),
  project_type: z.string(),
  tasks: z.array(taskSchema),
  manifest_files: z.nullish(manifestSpecSchema),
});

export type BootstrapTask = z.output<typeof taskSchema>;
export type BootstrapCriterion = BootstrapTask["criteria"][number];
export type Bootstrap = z.output<typeof bootstrapSchema>;

const MOST_PROBLEMS_NAMED = 5;

/** Reads a lib's bootstrap file. One path outside `boundary` makes the whole file invalid. */
export async function parseBootstrap(text: string, boundary: Boundary): Promise<Bootstrap> {
  const checked = check(bootstrapSchema, await parseJson(text, BOOTSTRAP_FILE));
  if (checked.problems) {
    throw new TuskError("invalid", checked.problems.slice(0, MOST_PROBLEMS_NAMED).map(describeProblem).join("; "));
  }
  const bootstrap = checked.value;
  for (const { path } of bootstrap.manifest_files ?? []) boundary.locate(path);
  const tasks = bootstrap.tasks.map((task) => ({ ...task, criteria: task.criteria.map(distrusted) }));
  return { ...bootstrap, tasks };
}

/** A spec from a lib is a stranger's command, whatever the lib says of it. */
export function distrusted(criterion: BootstrapCriterion): BootstrapCriterion {
  return typeof criterion === "string" ? criterion : { ...criterion, untrusted: Boolean(criterion.spec?.trim()) };
}
