import type { ClosedTask } from "../../core/tasks/close.ts";
import { describeHold, type Hold } from "../../core/tasks/holds.ts";
import type { TaskState } from "../../core/tasks/state.ts";
import type { Task } from "../../core/tasks/task.ts";
import { relativeTime } from "../../platform/clock.ts";
import { type Line, type Span, type Style, styled } from "../../platform/text/styled.ts";
import { clipLine, flow, indent } from "../layout.ts";

// The pieces from which the everyday commands show a task on a terminal.

export const STATE_STYLES: Readonly<Record<TaskState, Style>> = {
  ready: "green",
  in_progress: "yellow",
  blocked: "red",
  done: "magenta",
};

const MOST_UNBLOCKED = 10;

type Standing = Pick<Task, "status" | "closed_reason"> & { state: TaskState };

/** `ready`, `blocked`, the status of a task in progress, or how a task was closed. */
export function stateSpan({ state, status, closed_reason: reason }: Standing): Span {
  const closedAs = reason && reason !== "completed" ? reason.replace("wont_do", "won't do") : "done";
  const words = { ready: "ready", blocked: "blocked", in_progress: String(status).toLowerCase(), done: closedAs };
  return styled(STATE_STYLES[state], words[state]);
}

/** The fields that a task has, each in a few words. */
export function traitsOf(task: Task): string[] {
  return [
    task.priority && `${task.priority} priority`,
    task.task_type,
    task.complexity && `size ${task.complexity}`,
    task.domain && `domain ${task.domain}`,
    task.assignee && `assigned to ${task.assignee}`,
    task.workflow && `workflow ${task.workflow}`,
  ].filter((trait): trait is string => Boolean(trait));
}

/** One note for each hold, but only one for several children. */
export function holdNotes(holds: readonly Hold[]): string[] {
  const children = holds.filter((hold) => hold.block_reason === "open_child");
  const listed = children.length > 1 ? holds.filter((hold) => hold.block_reason !== "open_child") : holds;
  const notes = listed.map((hold) => {
    const when = hold.block_reason === "not_before" ? ` (${relativeTime(String(hold.blocking_summary))})` : "";
    return describeHold(hold) + when;
  });
  return children.length > 1 ? [...notes, `waits for ${children.length} open children`] : notes;
}

/** `✓ Added #4 Paint the shed` */
export function doneLine(verb: string, { id, summary }: Pick<Task, "id" | "summary">, width: number): Line {
  return clipLine([styled("green", "✓"), ` ${verb} `, styled("bold", `#${id}`), ` ${summary}`], width);
}

/** What was done to a task, and under that its fields as they now are. */
export function changedTaskLines(verb: string, task: Task, labels: readonly string[], width: number): Line[] {
  const traits = [...traitsOf(task), ...task.parent_id === null ? [] : [`part of #${task.parent_id}`]];
  if (task.not_before) traits.push(`not before ${task.not_before} UTC`);
  const spans = [...traits.map((trait) => styled("dim", trait)), ...labels.map((label) => styled("cyan", label))];
  return [doneLine(verb, task, width), ...indent(flow(spans, " · ", width - 2))];
}

export function closedTaskLines({ task, unblocked_tasks: unblocked }: ClosedTask, width: number): Line[] {
  const verb = task.closed_reason === "completed" ? "Completed" : `Closed as ${task.closed_reason}:`;
  const lines = unblocked.slice(0, MOST_UNBLOCKED).map(({ id, summary }) => {
    return clipLine([styled("dim", "  Now ready: "), styled(STATE_STYLES.ready, `#${id}`), ` ${summary}`], width);
  });
  if (unblocked.length > lines.length) lines.push([styled("dim", `  … and ${unblocked.length - lines.length} more`)]);
  return [doneLine(verb, task, width), ...lines];
}
