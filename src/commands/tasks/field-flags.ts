import type { Input } from "../command.ts";

/** The fields that `task-insert` sets and `task-update` changes. */
export const FIELD_FLAGS = {
  priority: { type: "string", aliases: ["p"], help: "One of the config's priorities" },
  taskType: { type: "string", aliases: ["type"], help: "One of the config's task_types" },
  complexity: { type: "string", aliases: ["size"], help: "The size: one of the config's complexity values" },
  domain: { type: "string", help: "One of the config's domains; empty for none" },
  assignee: { type: "string", help: "One of the config's agents; empty for none" },
  workflow: { type: "string", help: "One of the config's workflows; empty for none" },
  notBefore: {
    type: "string",
    placeholder: "TIME",
    help: "Not ready until then: a date, an ISO 8601 time or a wait such as +3d; empty for none",
  },
} as const;

type FieldInput = Input<Record<never, never>, typeof FIELD_FLAGS>;
type Fields = Omit<FieldInput, "taskType" | "notBefore"> & { task_type?: string; not_before?: string };

/** Those flags' values under their column names. */
export function fieldsOf(
  { priority, taskType, complexity, domain, assignee, workflow, notBefore }: FieldInput,
): Fields {
  return { priority, task_type: taskType, complexity, domain, assignee, workflow, not_before: notBefore };
}
