import { RECORDED_TABLES } from "../../../core/store/tables/recorded-tables.ts";
import { describeRow } from "../../../core/tasks/history/describe-row.ts";
import { editedFields, type ShownChange, type ShownStep, type ShownValue } from "../../../core/tasks/history/steps.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural, shorten } from "../../../platform/text/text.ts";

const SHOWN_CHANGES = 20;
const VALUE_LENGTH = 60;
const VERBS = { insert: "added", delete: "deleted", replace: "replaced" } as const;

export function renderStep(step: ShownStep): string {
  const source = step.command === null ? "(outside tusk)" : `${step.actor ?? "(unknown)"}  ${step.command}`;
  const lines = step.changes.slice(0, SHOWN_CHANGES).flatMap(renderChange);
  const hidden = step.changes.length - SHOWN_CHANGES;
  if (hidden > 0) lines.push(`and ${plural(hidden, "more change")}, which --json lists`);
  if (!step.is_complete) lines.push("The rest was too much to record.");
  const marks = (step.is_undone ? "  [undone]" : "") + (step.undoes === null ? "" : `  [undoes step ${step.undoes}]`);
  return [`Step ${step.id}  ${step.at}  ${source}${marks}`, ...lines.map((line) => `  ${line}`)].map(oneLine).join(
    "\n",
  );
}

function renderChange({ table, action, task_id, row_id, fields }: ShownChange): string[] {
  const row = describeRow({ table_name: table, task_id, row_id }, fields);
  if (action !== "update") {
    const title = fields[RECORDED_TABLES.get(table)?.title ?? ""];
    return [`${row}: ${VERBS[action]} ${renderValue(title?.new ?? title?.old ?? null)}`];
  }
  return editedFields(table, fields)
    .map(([column, values]) => `${row}: ${column} ${renderValue(values.old)} → ${renderValue(values.new)}`);
}

function renderValue(value: ShownValue): string {
  return typeof value === "string" ? `"${shorten(value, VALUE_LENGTH)}"` : String(value ?? "(none)");
}
