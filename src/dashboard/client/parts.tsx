import type { ComponentChildren, CSSProperties, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Card, Column, DashboardHold } from "../../core/reports/board/data.ts";
import type { Progress } from "./backlog.ts";
import { usePage } from "./context.ts";
import { moment } from "./format.ts";
import { Icon, type IconName } from "./icons.tsx";
import { addressOf, go, type Route } from "./route.ts";

export type Tone = "ready" | "progress" | "blocked" | "done" | "accent" | "plain";

export const COLUMNS: Record<Column, { title: string; tone: Tone & IconName }> = {
  ready: { title: "Ready", tone: "ready" },
  in_progress: { title: "In progress", tone: "progress" },
  blocked: { title: "Blocked", tone: "blocked" },
  done: { title: "Done", tone: "done" },
};

export const COLUMN_ORDER = Object.keys(COLUMNS) as Column[];

/** The two highest priorities stand out. */
const PRIORITY_TONES: Tone[] = ["blocked", "progress"];

export function ColumnMark({ task }: { task: Card }): VNode {
  const { title, tone } = COLUMNS[task.column];
  return task.is_dropped
    ? <Icon name="skipped" tone="plain" label="Dropped" />
    : <Icon name={tone} tone={tone} label={title} />;
}

export function Chip({ tone = "plain", children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class="chip" data-tone={tone}>{children}</span>;
}

/** The same name always gets the same colour. */
export function hueOf(name: string): CSSProperties {
  const hash = [...name.toLowerCase()].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 9973, 7);
  return { "--hue": String(Math.round(hash * 137.5) % 360) };
}

export function Label({ name, children }: { name: string; children?: ComponentChildren }): VNode {
  return (
    <span class="label" style={hueOf(name)}>
      <span class="clip">{name}</span>
      {children}
    </span>
  );
}

export function Avatar({ name }: { name: string | null }): VNode {
  return (
    <span class="avatar" style={hueOf(name ?? "")}>
      <Icon name="agents" />
    </span>
  );
}

/** Its name, after bars that fill with its rank. */
export function Priority({ name }: { name: string }): VNode {
  const { priorities } = usePage().backlog.summary;
  const rank = priorities.indexOf(name);
  const filled = rank < 0 ? 0 : Math.round(4 * (1 - rank / Math.max(priorities.length - 1, 1)));
  return (
    <span class="priority" data-tone={PRIORITY_TONES[rank] ?? "plain"}>
      <span class="bars">{[0, 1, 2, 3].map((bar) => <i key={bar} class={bar < filled ? "on" : ""} />)}</span>
      <span class="clip">{name}</span>
    </span>
  );
}

export function Meter({ share, tone }: { share: number; tone: Tone }): VNode {
  return (
    <span class="meter" data-tone={tone}>
      <span style={{ width: `${share * 100}%` }} />
    </span>
  );
}

export function ProgressLine({ done, total, noun, tone }: Progress & { noun: string; tone: Tone }): VNode | null {
  return total === 0 ? null : (
    <span class="card-line">
      <Meter share={done / total} tone={tone} />
      {done}/{total} {noun}
    </span>
  );
}

export function TaskId({ id }: { id: number }): VNode {
  return <span class="task-id">TASK-{id}</span>;
}

export function IconButton(
  { icon, label, ...props }: { icon: IconName; label: string; disabled?: boolean; class?: string; onClick(): void },
): VNode {
  return (
    <button type="button" {...props} class={`icon-button ${props.class ?? ""}`} aria-label={label} title={label}>
      <Icon name={icon} />
    </button>
  );
}

interface LinkProps {
  class?: string;
  title?: string;
  style?: CSSProperties;
  draggable?: boolean;
  children: ComponentChildren;
}

export function RouteLink({ to, ...props }: LinkProps & { to: Partial<Route> }): VNode {
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return <a {...props} href={addressOf(to)} onClick={follow} />;
}

export function TaskLink({ id, ...props }: LinkProps & { id: number }): VNode {
  return <RouteLink {...props} to={{ task: String(id), add: "" }} />;
}

export function describeHold(hold: DashboardHold): string {
  if (hold.block_reason === "not_before") return `Not before ${moment(hold.blocking_summary)}`;
  if (hold.block_reason === "external_blocker") return `Blocker: ${hold.blocking_summary}`;
  if (hold.block_reason === "held_parent") return `Held with its parent #${hold.blocking_id} ${hold.blocking_summary}`;
  return `Waits for #${hold.blocking_id} ${hold.blocking_summary}`;
}

export function Notice({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="panel notice">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

interface PagedProps<Item> {
  items: Item[];
  size: number;
  /** Draws one element, whose children are these items. */
  children(shown: Item[]): VNode;
}

/** Shows a list a page at a time, which keeps a large backlog quick. */
export function Paged<Item>({ items, size, children }: PagedProps<Item>): VNode {
  const [count, setCount] = useState(size);
  const list = useRef<Element | null>(null);
  useLayoutEffect(() => list.current?.children[count - size]?.querySelector("a")?.focus(), [count]);
  const showMore = (event: Event): void => {
    list.current = (event.currentTarget as Element).previousElementSibling;
    setCount(count + size);
  };
  return (
    <>
      {children(items.slice(0, count))}
      {items.length > count && (
        <button type="button" class="button more" onClick={showMore}>
          Show more ({(items.length - count).toLocaleString("en-US")} left)
        </button>
      )}
    </>
  );
}
