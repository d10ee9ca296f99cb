import type { VNode } from "preact";
import type { Card, DashboardClaim } from "../../core/reports/board/data.ts";
import { titleOf } from "./backlog.ts";
import { holderOf } from "./card.tsx";
import { dollars, duration, joined, moment } from "./format.ts";
import { Icon } from "./icons.tsx";
import { ReleaseButton } from "./live/task-actions.tsx";
import { Avatar, Chip, Notice, Paged, ProgressLine, TaskId, TaskLink } from "./parts.tsx";

const CLAIMS_PER_PAGE = 24;
const CRITERIA_PER_CLAIM = 6;

/** Each claim: who holds it, where the work is, and how far it has come. */
export function Agents({ tasks }: { tasks: Card[] }): VNode {
  const claimed = tasks.flatMap((task) => task.claim ? [{ task, claim: task.claim }] : []);
  if (claimed.length === 0) {
    return (
      <Notice title="Nobody is at work">
        <p>To have four agents work through the ready tasks:</p>
        <pre>tusk loop --jobs 4</pre>
      </Notice>
    );
  }
  return (
    <div>
      <Paged items={claimed} size={CLAIMS_PER_PAGE}>
        {(shown) => (
          <ul class="claims" aria-label="Claims">{shown.map((each) => <Claim key={each.task.id} {...each} />)}</ul>
        )}
      </Paged>
    </div>
  );
}

function Claim({ task, claim }: { task: Card; claim: DashboardClaim }): VNode {
  const { checkpoint, criteria, held_seconds: held, quiet_seconds: quiet } = claim;
  const figures = {
    "Held for": held === null ? "unknown" : duration(held),
    "Idle for": quiet === null ? "unknown" : duration(quiet),
    "Cost so far": dollars(claim.cost_dollars, claim),
  };
  return (
    <li class="panel claim">
      <header>
        <Avatar name={claim.agent_name} />
        <h2 class="clip">{holderOf(claim)}</h2>
        {claim.is_idle && <Chip tone="blocked">idle</Chip>}
        {task.status !== "In Progress" && <Chip tone="accent">{task.status}</Chip>}
        <ReleaseButton task={task} />
      </header>
      <div class="stack tight">
        <TaskLink id={task.id} class="claim-task">
          <TaskId id={task.id} /> {titleOf(task)}
        </TaskLink>
        <p class="card-line">
          <Icon name="branch" label="Branch" />
          {claim.branch ? <code class="clip">{claim.branch}</code> : "No branch in this clone"}
        </p>
      </div>
      <dl class="figures">
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div class="stack">
        <ProgressLine done={task.criteria_done} total={task.criteria_total} noun="criteria" tone="done" />
        <ul class="rows" aria-label="Criteria">
          {criteria.slice(0, CRITERIA_PER_CLAIM).map(({ criterion, is_completed: isMet }, at) => (
            <li key={at} class={isMet ? "row muted" : "row"}>
              {isMet
                ? <Icon name="done" tone="done" label="Met" />
                : <Icon name="ready" tone="plain" label="Not met" />}
              <span class="clip" title={criterion}>{criterion}</span>
            </li>
          ))}
          {criteria.length > CRITERIA_PER_CLAIM && (
            <li class="muted">and {criteria.length - CRITERIA_PER_CLAIM} more</li>
          )}
        </ul>
      </div>
      <div class="checkpoint">
        <p class="caption">
          {checkpoint
            ? joined(
              "Checkpoint",
              checkpoint.created_at && moment(checkpoint.created_at),
              checkpoint.commit_hash?.slice(0, 7),
            )
            : "No checkpoint yet"}
        </p>
        {checkpoint && (
          <p class="prose">{checkpoint.next_steps ? `Next: ${checkpoint.next_steps}` : checkpoint.commit_message}</p>
        )}
      </div>
    </li>
  );
}
