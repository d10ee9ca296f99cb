import type { BoardSummary } from "../../core/reports/board/data.ts";

/** The fields whose values the config lists. `input` is the commands' name for one. */
const FIELDS = [
  { key: "priority", input: "priority", label: "Priority", isClearable: false },
  { key: "task_type", input: "taskType", label: "Type", isClearable: false },
  { key: "complexity", input: "complexity", label: "Size", isClearable: false },
  { key: "domain", input: "domain", label: "Domain", isClearable: true },
  { key: "assignee", input: "assignee", label: "Assignee", isClearable: true },
] as const;

export function fieldsOf({ priorities, choices }: BoardSummary): (typeof FIELDS[number] & { choices: string[] })[] {
  return FIELDS.map((field) => ({ ...field, choices: field.key === "priority" ? priorities : choices[field.key] }));
}
