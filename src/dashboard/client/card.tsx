import type { VNode } from "preact";
import type { Card, DashboardClaim } from "../../core/reports/board/data.ts";
import { progressOf, titleOf } from "./backlog.ts";
import { usePage } from "./context.ts";
import { count, day, dollars, duration, joined, words } from "./format.ts";
import { Icon } from "./icons.tsx";
import { Avatar, Chip, describeHold, Label, Priority, ProgressLine, TaskId, TaskLink } from "./parts.tsx";

const HOLDS_PER_CARD = 2;

export function TaskCard({ task }: { task: Card }): VNode {
  const { backlog, editor } = usePage();
  const isOpen = task.column !== "done";
  const isMovable = isOpen && editor !== null;
  const parent = backlog.task(task.parent_id);
  const cost = task.cost_dollars !== null && dollars(task.cost_dollars, task);
  const criteria = { done: task.criteria_done, total: task.criteria_total };
  return (
    <TaskLink
      id={task.id}
      class="card"
      draggable={isMovable}
      data-task={task.id}
      data-priority={isMovable ? task.priority ?? "" : undefined}
    >
      <span class="card-line">
        <TaskId id={task.id} />
        {parent && (
          <span class="card-parent" title={`Part of TASK-${parent.id}`}>
            <Icon name="parent" label="Part of" />
            <span class="clip">{titleOf(parent)}</span>
          </span>
        )}
        <span class="end">
          {isOpen
            ? task.priority && <Priority name={task.priority} />
            : joined(task.closed_at && day(task.closed_at), cost)}
        </span>
      </span>
      <span class="card-title">{titleOf(task)}</span>
      <Traits task={task} />
      <ProgressLine {...progressOf(backlog.children(task.id))} noun="subtasks" tone="accent" />
      {isOpen && (task.claim || criteria.done > 0) && <ProgressLine {...criteria} noun="criteria" tone="done" />}
      {task.claim && <Holder claim={task.claim} />}
      <Holds task={task} />
    </TaskLink>
  );
}

function Traits({ task }: { task: Card }): VNode {
  const reason = task.closed_reason ?? "completed";
  return (
    <span class="chips">
      {task.column === "done" && reason !== "completed" && <Chip>{words(reason)}</Chip>}
      {task.column === "in_progress" && task.status !== "In Progress" && <Chip tone="accent">{task.status}</Chip>}
      <span class="traits clip">
        {joined(task.task_type, task.domain, task.complexity, task.assignee && `@${task.assignee}`)}
      </span>
      {task.labels.map((label) => <Label key={label} name={label} />)}
      {task.comment_count > 0 && (
        <span class="traits end" title={count(task.comment_count, "comment")}>
          <Icon name="comment" label="Comments" />
          {task.comment_count}
        </span>
      )}
    </span>
  );
}

function Holder({ claim }: { claim: DashboardClaim }): VNode {
  const cost = claim.cost_dollars !== null && dollars(claim.cost_dollars, claim);
  return (
    <span class="card-line card-foot">
      <Avatar name={claim.agent_name} />
      <span class="clip holder">{holderOf(claim)}</span>
      {claim.is_idle && <Chip tone="blocked">idle</Chip>}
      <span class="end">{joined(claim.held_seconds !== null && duration(claim.held_seconds), cost)}</span>
    </span>
  );
}

export function holderOf(claim: DashboardClaim): string {
  return claim.agent_name ?? (claim.session_id === null ? "Nobody" : "Unnamed");
}

/** The meter of subtasks already says that a parent waits for them. */
function Holds({ task }: { task: Card }): VNode | null {
  const holds = task.holds.filter((hold) => hold.block_reason !== "open_child");
  const lines = holds.slice(0, HOLDS_PER_CARD).map(describeHold);
  if (holds.length > lines.length) lines.push(`and ${holds.length - lines.length} more`);
  return lines.length === 0 ? null : (
    <span class="card-foot card-holds">
      {lines.map((line) => <span key={line} class="clip" title={line}>{line}</span>)}
    </span>
  );
}
