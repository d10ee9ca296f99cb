import type { ComponentChildren, VNode } from "preact";
import type { Card, Column, ThroughputWeek } from "../../core/reports/board/data.ts";
import { progressOf } from "./backlog.ts";
import { usePage } from "./context.ts";
import { count, dollars } from "./format.ts";
import { Icon } from "./icons.tsx";
import { COLUMNS, ProgressLine, type Tone } from "./parts.tsx";
import { go } from "./route.ts";

const OPEN_COLUMNS: Column[] = ["ready", "in_progress", "blocked"];

/** The figures of the whole project, whatever the filters say. */
export function Tiles(): VNode {
  const { tasks, summary: { throughput, cost } } = usePage().backlog;
  const unmeasured = cost.unmeasured > 0 ? `, ${cost.unmeasured} more of unknown cost` : "";
  return (
    <div class="panel overview">
      <div class="tiles">
        <OpenTile tasks={tasks} />
        <CompletedTile weeks={throughput} />
        <AverageTile weeks={throughput} />
        <Tile
          title="Total cost"
          figure={dollars(cost.cost_dollars, cost)}
          note={count(cost.measured, "measured run") + unmeasured}
        />
      </div>
      <Objectives />
    </div>
  );
}

/** Each shows its progress, and narrows the board to its tasks. */
function Objectives(): VNode | null {
  const { backlog, route } = usePage();
  const { objectives } = backlog.summary;
  return objectives.length === 0 ? null : (
    <div class="objectives" role="group" aria-label="Objectives">
      {objectives.map(({ id, summary, task_ids }) => {
        const isChosen = route.objective === String(id);
        return (
          <button
            key={id}
            type="button"
            title={`OBJ-${id} ${summary}`}
            aria-pressed={isChosen}
            onClick={() => go({ view: "", objective: isChosen ? "" : String(id) })}
          >
            <Icon name="objective" tone="accent" />
            <span class="clip">{summary}</span>
            <ProgressLine {...progressOf(task_ids.flatMap((task) => backlog.task(task) ?? []))} noun="" tone="accent" />
          </button>
        );
      })}
    </div>
  );
}

function Tile(
  { title, figure, note, children }: { title: string; figure: string; note: string; children?: ComponentChildren },
): VNode {
  return (
    <section class="tile">
      <h2>{title}</h2>
      <strong class={figure === dollars(null) ? "muted" : ""}>{figure}</strong>
      {children}
      <p>{note}</p>
    </section>
  );
}

function Sparkline({ values, tone }: { values: (number | null)[]; tone: Tone }): VNode | null {
  const highest = Math.max(0, ...values.map((value) => value ?? 0));
  const bar = (value: number | null): VNode => (
    <span style={value === null ? { visibility: "hidden" } : { height: `${value / highest * 100}%` }} />
  );
  return highest === 0 ? null : <span class="spark" data-tone={tone}>{values.map(bar)}</span>;
}

function OpenTile({ tasks }: { tasks: Card[] }): VNode {
  const open = tasks.filter((task) => task.column !== "done");
  const groups = Object.groupBy(open, (task) => task.is_deferred && !task.claim ? "deferred" : task.column);
  const shares = [
    ...OPEN_COLUMNS.map((name) => ({ ...COLUMNS[name], size: groups[name]?.length ?? 0 })),
    { title: "Deferred", tone: "plain", size: groups.deferred?.length ?? 0 },
  ].filter(({ size }) => size > 0);
  const note = shares.map(({ title, size }) => `${size.toLocaleString("en-US")} ${title.toLowerCase()}`).join(", ");
  return (
    <Tile title="Open tasks" figure={open.length.toLocaleString("en-US")} note={note || "Everything is done"}>
      <span class="shares">
        {shares.map(({ tone, size }) => <span key={tone} data-tone={tone} style={{ flex: String(size) }} />)}
      </span>
    </Tile>
  );
}

function CompletedTile({ weeks }: { weeks: ThroughputWeek[] }): VNode {
  const counts = weeks.map((week) => week.task_count);
  const note = `${count(counts.reduce((sum, tasks) => sum + tasks, 0), "task")} in ${count(counts.length, "week")}`;
  return (
    <Tile title="Completed this week" figure={String(counts.at(-1) ?? 0)} note={note}>
      <Sparkline values={counts} tone="done" />
    </Tile>
  );
}

function AverageTile({ weeks }: { weeks: ThroughputWeek[] }): VNode {
  const measured = weeks.reduce((sum, week) => sum + week.measured, 0);
  const spent = weeks.reduce((sum, week) => sum + (week.avg_cost ?? 0) * week.measured, 0);
  const figure = dollars(measured > 0 ? spent / measured : null, { estimated: weeks.some((week) => week.estimated) });
  return (
    <Tile
      title="Cost per completed task"
      figure={figure}
      note={`${count(measured, "measured task")} in ${count(weeks.length, "week")}`}
    >
      <Sparkline values={weeks.map((week) => week.avg_cost)} tone="accent" />
    </Tile>
  );
}
