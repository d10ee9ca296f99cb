import { describeObjectiveProgress, type ObjectiveProgress, type ObjectiveTask } from "../../core/tasks/objectives.ts";
import { type Line, styled } from "../../platform/text/styled.ts";
import { blocks, clipLine, fitTable, wrap } from "../layout.ts";

const BAR_WIDTH = 10;

/** `OBJ-7 Ship v1`, and under it a bar of its closed tasks. */
export function objectiveLines(objective: ObjectiveProgress, width: number): Line[] {
  const { id, summary, status, task_count, closed_count } = objective;
  const filled = task_count === 0 ? 0 : Math.floor(BAR_WIDTH * closed_count / task_count);
  const bar = [styled("green", "█".repeat(filled)), styled("dim", "░".repeat(BAR_WIDTH - filled))];
  const ending = status === "active" ? "" : ` (${status})`;
  return [
    clipLine([styled("cyan", `OBJ-${id}`), " ", styled("bold", String(summary))], width),
    clipLine([...bar, ` ${describeObjectiveProgress(objective)}${ending}`], width),
  ];
}

export function objectivePage(objective: ObjectiveProgress, tasks: readonly ObjectiveTask[], width: number): Line[] {
  const description = String(objective.description ?? "");
  return blocks(
    objectiveLines(objective, width),
    description.trim() === "" ? [] : wrap(description, width, ["  "]),
    fitTable(tasks, [
      { heading: "ID", cell: ({ id }) => `#${id}` },
      { heading: "TITLE", cell: ({ summary }) => String(summary), stretches: true },
      { heading: "STATUS", cell: ({ status }) => status, widest: 16 },
      { heading: "LINK", cell: ({ relationship_type }) => relationship_type, dropOrder: 1 },
    ], width),
  );
}
