import type { ChainProgress, TaskName } from "../../../core/agents/loop/chain.ts";
import { describeHold, holdsOn } from "../../../core/tasks/holds.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";

const MOST_TASKS = 50;
const MOST_HOLDS = 3;

/** A chain's totals, then its open tasks, each with what holds it up. */
export function renderProgress(db: Database, { heads, totals, in_progress, todo }: ChainProgress): string {
  const taskLines = (task: TaskName): string[] => {
    const holds = abridged(holdsOn(db, task.id), MOST_HOLDS, (hold) => [oneLine(describeHold(hold))]);
    return [label(task), ...holds.map(indent)];
  };
  const section = (title: string, tasks: readonly TaskName[]): string[] => {
    return tasks.length === 0 ? [] : ["", `${title}:`, ...abridged(tasks, MOST_TASKS, taskLines).map(indent)];
  };
  return [
    `Chain from ${heads.map(label).join("; ")}`,
    `${totals.done} of ${plural(totals.total, "task")} done (${totals.pct}%), ` +
    `${totals.in_progress} in progress, ${totals.todo} to do`,
    ...section("In progress", in_progress),
    ...section("To do", todo),
  ].join("\n");
}

function abridged<Item>(items: readonly Item[], most: number, linesOf: (item: Item) => string[]): string[] {
  const lines = items.slice(0, most).flatMap(linesOf);
  return items.length > most ? [...lines, `and ${items.length - most} more`] : lines;
}

function label({ id, summary }: TaskName): string {
  return `TASK-${id} ${oneLine(summary)}`;
}

function indent(line: string): string {
  return `  ${line}`;
}
