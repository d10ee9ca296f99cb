import type { ComponentChildren, VNode } from "preact";
import type {
  Card,
  DashboardComment,
  DashboardCriterion,
  DashboardReview,
  TaskDetails,
} from "../../core/reports/board/data.ts";
import { usePage } from "./context.ts";
import { count, joined, moment, words } from "./format.ts";
import { Icon } from "./icons.tsx";
import { Adder } from "./live/inputs.tsx";
import { Chip, ProgressLine, type Tone } from "./parts.tsx";

const REVIEW_TONES = new Map<string | null, Tone>([["approved", "done"], ["changes_requested", "blocked"]]);

interface SectionProps {
  title: string;
  class: string;
  /** Beside the title. */
  aside?: ComponentChildren;
  footer?: ComponentChildren;
  children: VNode[];
}

/** A section with no items and no way to add one is left out. */
export function Section({ title, aside, footer, children, ...list }: SectionProps): VNode | null {
  return children.length === 0 && !footer ? null : (
    <section>
      <header>
        <h3>{title}</h3>
        {aside}
      </header>
      {children.length > 0 && <ul {...list} aria-label={title}>{children}</ul>}
      {footer}
    </section>
  );
}

export function Row(
  { sign, end, children }: { sign: VNode; end?: ComponentChildren; children: ComponentChildren },
): VNode {
  return (
    <li class="row">
      {sign}
      <div>{children}</div>
      {end}
    </li>
  );
}

export function Criteria({ task, details }: { task: Card; details: TaskDetails }): VNode {
  const { editor } = usePage();
  const add = async (text: string): Promise<boolean> => {
    const said = `Added a criterion to TASK-${task.id}`;
    return (await editor?.make({ command: "criteria add", input: { task: task.id, text }, said }))?.ok === true;
  };
  return (
    <Section
      title="Acceptance criteria"
      class="rows"
      aside={<ProgressLine done={task.criteria_done} total={task.criteria_total} noun="met" tone="done" />}
      footer={editor && task.column !== "done" && (
        <Adder name={`criterion ${task.id}`} label="Add a criterion" onAdd={add} />
      )}
    >
      {details.criteria.map(criterion)}
    </Section>
  );
}

/** What has been said and done, by people, agents and commands. */
export function Activity({ task: { id }, details }: { task: Card; details: TaskDetails }): VNode {
  const { editor } = usePage();
  const comment = async (body: string): Promise<boolean> => {
    return (await editor?.make({ command: "comment", input: { id, body }, said: `Commented on TASK-${id}` }))?.ok ===
      true;
  };
  const older = details.history_omitted > 0 ? [entry(count(details.history_omitted, "earlier event"))] : [];
  return (
    <>
      <Section
        title="Comments"
        class="comments"
        footer={editor && <Adder name={`comment ${id}`} label="Write a comment" action="Comment" onAdd={comment} />}
      >
        {details.comments.map(({ author, body, created_at: at }) => entry(joined(author, at && moment(at)), body))}
      </Section>
      <Section title="Reviews" class="rows">{details.reviews.map(review)}</Section>
      <Section title="Progress" class="timeline">
        {details.progress.map((item) =>
          entry(
            joined(item.created_at && moment(item.created_at), item.commit_hash),
            item.commit_message,
            item.note,
            item.next_steps && `Next: ${item.next_steps}`,
          )
        )}
      </Section>
      <Section title="History" class="timeline">
        {[
          ...details.history.map((item) => entry(joined(moment(item.at), item.actor, item.command), ...item.changes)),
          ...older,
        ]}
      </Section>
    </>
  );
}

function prose(text: string | null, className = "prose"): VNode | null {
  return text ? <p class={className}>{text}</p> : null;
}

function caption(text: string | null): VNode | null {
  return prose(text, "prose caption");
}

function entry(heading: string, ...texts: (string | null)[]): VNode {
  return <li>{caption(heading)}{texts.map((text) => prose(text))}</li>;
}

function criterion(item: DashboardCriterion): VNode {
  const unmet = item.is_deferred
    ? <Icon name="skipped" tone="plain" label="Deferred" />
    : <Icon name="ready" tone="plain" label="Not met" />;
  return (
    <Row sign={item.is_completed ? <Icon name="done" tone="done" label="Met" /> : unmet}>
      {prose(item.criterion)}
      {item.verification_spec && <code>{item.criterion_type ?? "check"}: {item.verification_spec}</code>}
      {caption(joined(
        item.is_deferred && `Deferred: ${item.deferred_reason ?? "no reason given"}`,
        item.skip_note && `Check skipped: ${item.skip_note}`,
        item.commit_hash && `Commit ${item.commit_hash}`,
      ))}
    </Row>
  );
}

function review(item: DashboardReview): VNode {
  const pass = item.review_pass !== null && `Pass ${item.review_pass}`;
  return (
    <li class="review">
      <div class="chips">
        <Chip tone={REVIEW_TONES.get(item.status)}>{words(item.status ?? "pending")}</Chip>
        {caption(joined(pass, item.reviewer, item.created_at && moment(item.created_at)))}
      </div>
      {prose(item.note)}
      {item.comments.length > 0 && <ul class="rows">{item.comments.map(finding)}</ul>}
    </li>
  );
}

function finding(item: DashboardComment): VNode {
  const lines = [...new Set([item.line_start, item.line_end])].filter((line) => line !== null).join("-");
  const settled = item.resolution === "fixed" ? <Icon name="done" tone="done" /> : <Icon name="skipped" tone="plain" />;
  return (
    <Row sign={item.resolution === null ? <Icon name="ready" tone="progress" /> : settled}>
      {prose(item.comment)}
      {item.file_path && <code>{lines ? `${item.file_path}:${lines}` : item.file_path}</code>}
      {caption(
        joined(item.category && words(item.category), item.severity, item.resolution ?? "open", item.resolution_note),
      )}
    </Row>
  );
}
