import { pageOf, type RelatedTaskLine, type TaskPage } from "../../../core/reports/task/page.ts";
import type { Project } from "../../../core/store/project.ts";
import { describeClaim } from "../../../core/tasks/claims.ts";
import type { TaskComment } from "../../../core/tasks/comments.ts";
import type { BriefCriterion } from "../../../core/tasks/criteria/criterion.ts";
import { relativeTime } from "../../../platform/clock.ts";
import { type Line, type Span, styled } from "../../../platform/text/styled.ts";
import { blocks, clipLine, type Column, fitTable, flow, indent, wrap } from "../../layout.ts";
import { objectiveLines } from "../../tasks/render-objective.ts";
import { holdNotes, STATE_STYLES, stateSpan, traitsOf } from "../../tasks/render-task.ts";

const MOST_RELATED = 30;

const RELATED_COLUMNS: readonly Column<RelatedTaskLine>[] = [
  { heading: "ID", cell: ({ id, state }) => styled(STATE_STYLES[state], `#${id}`) },
  { heading: "Title", cell: ({ summary }) => String(summary), stretches: true },
  { heading: "State", cell: stateSpan, widest: 16 },
];

export async function viewOfTask(project: Project, id: number, width: number): Promise<Line[]> {
  return renderPage(await pageOf(project, id), width);
}

export function renderPage(page: TaskPage, width: number): Line[] {
  const { task, criteria, children, comments } = page;
  const owed = criteria.filter((criterion) => !criterion.is_deferred || criterion.is_completed);
  const met = owed.filter((criterion) => criterion.is_completed).length;
  const closed = children.filter(({ state }) => state === "done").length;
  const idWidth = criteria.reduce((most, { id }) => Math.max(most, String(id).length), 0);
  // Children, and the tasks that it depends on itself, have sections of their own that give their state.
  const otherHolds = page.holds.filter(({ block_reason: reason, blocking_id, inherited_from }) => {
    const isListed = reason === "dependency" && !inherited_from && page.depends_on.some(({ id }) => id === blocking_id);
    return reason !== "open_child" && !isListed;
  });
  const room = width - 2;
  return blocks(
    heading(page, width),
    String(task.description ?? "").trim() === "" ? [] : wrap(String(task.description), width, ["  "]),
    section("Held up", "", holdNotes(otherHolds).flatMap((note) => wrap(note, room))),
    section(
      "Criteria",
      `${met} of ${owed.length} met`,
      criteria.flatMap((each) => criterionLines(each, idWidth, room)),
    ),
    section("Children", `${closed} of ${children.length} closed`, relatedLines(children, room)),
    section("Depends on", "", relatedLines(page.depends_on, room)),
    section("Needed by", "", relatedLines(page.dependents, room)),
    section("Objectives", "", page.objectives.flatMap((objective) => objectiveLines(objective, room))),
    checkpointLines(page, room),
    section("Comments", String(comments.length), blocks(...comments.map((each) => commentLines(each, room)))),
  );
}

function heading(page: TaskPage, width: number): Line[] {
  const { task, state, labels, parent, claim, branch, workspace_path } = page;
  const times = { added: task.created_at, closed: task.closed_at, expires: state !== "done" && task.expires_at };
  const traits = [
    ...traitsOf(task),
    ...Object.entries(times).flatMap(([event, time]) => time ? `${event} ${relativeTime(String(time))}` : []),
  ];
  const fact = (name: string, ...value: Span[]): Line => clipLine([styled("dim", name.padEnd(10)), ...value], width);
  return [
    ...wrap(String(task.summary), width, [styled(STATE_STYLES[state], `#${task.id}`), " "], "bold"),
    ...flow([stateSpan({ ...task, state }), ...traits], " · ", width),
    ...labels.length > 0 ? wrap(labels.join(", "), width, [styled("dim", "Labels".padEnd(10))], "cyan") : [],
    ...parent ? [fact("Part of", styled(STATE_STYLES[parent.state], `#${parent.id}`), ` ${parent.summary}`)] : [],
    ...claim ? wrap(describeClaim(claim), width, [styled("dim", "Claim".padEnd(10))]) : [],
    ...branch ? wrap(branch, width, [styled("dim", "Branch".padEnd(10))], "cyan") : [],
    ...workspace_path ? [[styled("dim", "Worktree".padEnd(10)), workspace_path]] : [],
  ];
}

function section(title: string, remark: string, lines: readonly Line[]): Line[] {
  return lines.length === 0 ? [] : [[styled("bold", title), styled("dim", remark && ` (${remark})`)], ...indent(lines)];
}

function criterionLines(criterion: BriefCriterion, idWidth: number, width: number): Line[] {
  const { id, is_completed, is_deferred, is_untrusted, criterion_type: type, verification_spec: spec } = criterion;
  const mark = is_completed ? styled("green", "[x]") : is_deferred ? styled("dim", "[~]") : "[ ]";
  const lead = [mark, styled("dim", ` ${String(id).padStart(idWidth)} `)];
  const skipped = is_deferred && !is_completed ? " (skipped)" : "";
  const check = `${is_untrusted ? "untrusted " : ""}${type}: ${spec}`;
  return [
    ...wrap(`${criterion.criterion}${skipped}`, width, lead),
    ...spec ? wrap(check, width, [" ".repeat(idWidth + 5)], "dim") : [],
  ];
}

function relatedLines(tasks: readonly RelatedTaskLine[], width: number): Line[] {
  const lines = fitTable(tasks.slice(0, MOST_RELATED), RELATED_COLUMNS, width, { headings: false });
  return tasks.length > lines.length ? [...lines, [styled("dim", `… and ${tasks.length - lines.length} more`)]] : lines;
}

function checkpointLines({ checkpoint }: TaskPage, width: number): Line[] {
  if (!checkpoint) return [];
  const { created_at, commit_hash, commit_message, note, next_steps } = checkpoint;
  return section("Latest checkpoint", created_at ? relativeTime(String(created_at)) : "", [
    ...commit_hash ? [clipLine([styled("yellow", String(commit_hash)), ` ${commit_message ?? ""}`], width)] : [],
    ...note ? wrap(String(note), width) : [],
    ...next_steps ? wrap(String(next_steps), width, [styled("dim", "next: ")]) : [],
  ]);
}

function commentLines({ author, created_at, body }: TaskComment, width: number): Line[] {
  const when = created_at ? ` · ${relativeTime(String(created_at))}` : "";
  return [
    clipLine([styled("bold", `${author ?? "someone"}`), styled("dim", when)], width),
    ...wrap(String(body), width),
  ];
}
