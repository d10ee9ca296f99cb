import type { TaskLine } from "../../../core/reports/task/listing.ts";
import type { ObjectiveProgress } from "../../../core/tasks/objectives.ts";
import { relativeTime } from "../../../platform/clock.ts";
import { type Line, styled } from "../../../platform/text/styled.ts";
import { blocks, type Column, fitTable } from "../../layout.ts";
import { objectiveLines } from "../../tasks/render-objective.ts";
import { STATE_STYLES, stateSpan } from "../../tasks/render-task.ts";

const COLUMNS: readonly Column<TaskLine>[] = [
  { heading: "ID", cell: ({ id, state }) => styled(STATE_STYLES[state], `#${id}`) },
  { heading: "TITLE", cell: ({ summary }) => String(summary), stretches: true },
  { heading: "STATE", cell: stateSpan, widest: 16 },
  { heading: "PRIORITY", cell: ({ priority }) => priority, widest: 12, dropOrder: 1 },
  { heading: "SIZE", cell: ({ complexity }) => complexity, widest: 8, dropOrder: 5 },
  { heading: "PARENT", cell: ({ parent_id }) => parent_id === null ? null : `#${parent_id}`, dropOrder: 3 },
  { heading: "DOMAIN", cell: ({ domain }) => domain, widest: 14, dropOrder: 7 },
  { heading: "ASSIGNEE", cell: ({ assignee }) => assignee, widest: 14, dropOrder: 6 },
  { heading: "LABELS", cell: ({ labels }) => styled("cyan", labels.join(", ")), dropOrder: 2 },
  {
    heading: "UPDATED",
    cell: ({ updated_at }) => styled("dim", relativeTime(String(updated_at ?? ""))),
    widest: 16,
    dropOrder: 4,
  },
];

/** Labels are cut short on a narrow terminal, and get a fifth of a wide one. */
export function renderList(
  tasks: readonly TaskLine[],
  width: number,
  { objective, whenEmpty }: { objective?: ObjectiveProgress; whenEmpty?: string },
): Line[] {
  const widest = Math.max(14, Math.floor(width / 5));
  const columns = COLUMNS.map((column) => column.heading === "LABELS" ? { ...column, widest } : column);
  return blocks(
    objective ? objectiveLines(objective, width) : [],
    whenEmpty ? [[whenEmpty]] : fitTable(tasks, columns, width),
  );
}
