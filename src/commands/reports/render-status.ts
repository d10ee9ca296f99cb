import type { ActiveTask, Overview, OverviewTask } from "../../core/reports/task/overview.ts";
import { describeClaim } from "../../core/tasks/claims.ts";
import type { Excerpt } from "../../core/tasks/list.ts";
import { type Line, type Style, styled } from "../../platform/text/styled.ts";
import { blocks, clipLine, type Column, fitTable, indent, wrap } from "../layout.ts";
import { holdNotes, STATE_STYLES } from "../tasks/render-task.ts";

const NEXT_STEPS_LINES = 3;
const MOST_HOLDS = 2;

export function renderStatus({ in_progress, ready, blocked, done }: Overview, width: number): Line[] {
  const shown: OverviewTask[] = [...in_progress.tasks, ...ready.tasks, ...blocked.tasks];
  if (shown.length === 0) {
    return [[`No open tasks${done > 0 ? ` (${done} done)` : ""}. Add one with: `, styled("bold", 'tusk add "TITLE"')]];
  }
  const idWidth = shown.reduce((most, { id }) => Math.max(most, `#${id}`.length), 0);
  const margin = idWidth + 4;

  // One table for the three lists, so that their columns line up.
  const styleOf = (task: OverviewTask): Style => {
    return STATE_STYLES[task.status !== "To Do" ? "in_progress" : "holds" in task ? "blocked" : "ready"];
  };
  const columns: Column<OverviewTask>[] = [
    { heading: "ID", cell: (task) => styled(styleOf(task), `#${task.id}`) },
    { heading: "Title", cell: (task) => String(task.summary), stretches: true },
    { heading: "Priority", cell: (task) => styled("dim", task.priority ?? ""), widest: 12, dropOrder: 1 },
    { heading: "Size", cell: (task) => styled("dim", task.complexity ?? ""), widest: 8, dropOrder: 2 },
  ];
  const rows = indent(fitTable(shown, columns, width - 2, { headings: false }));

  const list = <Row extends OverviewTask>(title: string, excerpt: Excerpt<Row>, notesOn: (task: Row) => Line[]) => {
    const { total, tasks } = excerpt;
    const lines = tasks.flatMap((task) => [rows[shown.indexOf(task)] ?? [], ...indent(notesOn(task), margin)]);
    if (total > tasks.length) lines.push([styled("dim", `  … and ${total - tasks.length} more`)]);
    return total === 0 ? [] : [[styled("bold", title), styled("dim", ` (${total})`)], ...lines];
  };
  const room = width - margin;
  const advice = ready.total > 0 ? " Start the best ready task with: tusk start" : "";
  return blocks(
    list("In progress", in_progress, (task) => workNotes(task, room)),
    list("Ready", ready, () => []),
    list("Blocked", blocked, ({ holds }) => {
      const notes = holdNotes(holds);
      const more = notes.length > MOST_HOLDS ? [`and ${notes.length - MOST_HOLDS} more`] : [];
      return [...notes.slice(0, MOST_HOLDS), ...more].map((note) => clipLine([styled("dim", note)], room));
    }),
    wrap(`${done} done.${advice}`, width, [], "dim"),
  );
}

function workNotes(task: ActiveTask, width: number): Line[] {
  const { status, criteria_done, criteria_total, claim, branch, workspace_path, next_steps } = task;
  const standing = [
    status !== "In Progress" && status,
    criteria_total > 0 && `${criteria_done} of ${criteria_total} criteria done`,
    claim && describeClaim(claim),
  ];
  const next = next_steps ? wrap(String(next_steps).replace(/\s+/g, " "), width - 2, [styled("dim", "next: ")]) : [];
  return [
    ...wrap(standing.filter(Boolean).join(", "), width, [], claim?.is_idle ? "red" : "dim"),
    ...branch ? [clipLine([styled("dim", "on "), styled("cyan", branch)], width)] : [],
    ...workspace_path ? [[styled("dim", `in ${workspace_path}`)]] : [],
    ...next.slice(0, NEXT_STEPS_LINES).map((line, index) => {
      return index === NEXT_STEPS_LINES - 1 && next.length > NEXT_STEPS_LINES ? [...line, " …"] : line;
    }),
  ];
}
