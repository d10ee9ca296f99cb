import type { ComponentChildren, VNode } from "preact";
import type { CostSum, ThroughputWeek } from "../../core/reports/board/data.ts";
import { usePage } from "./context.ts";
import { calendarDay, count, dollars } from "./format.ts";
import { Meter, Paged, TaskId, TaskLink } from "./parts.tsx";

const ROWS_PER_PAGE = 8;

export function Charts(): VNode {
  const { backlog } = usePage();
  const { throughput, cost } = backlog.summary;
  const taskLabel = ({ task_id: id, summary }: typeof cost.by_task[number]): ComponentChildren => {
    if (id === null) return "No task";
    return backlog.task(id)
      ? (
        <TaskLink id={id}>
          <TaskId id={id} /> {summary}
        </TaskLink>
      )
      : `TASK-${id} ${summary ?? ""}`;
  };
  return (
    <div class="charts">
      <ThroughputChart weeks={throughput} />
      <CostChart title="Cost by task" rows={cost.by_task} labelOf={taskLabel} />
      <CostChart title="Cost by skill" rows={cost.by_skill} labelOf={(row) => row.skill ?? "No skill"} />
      <CostChart title="Cost by model" rows={cost.by_model} labelOf={(row) => row.model ?? "Unknown model"} />
    </div>
  );
}

function ThroughputChart({ weeks }: { weeks: ThroughputWeek[] }): VNode {
  const highest = Math.max(1, ...weeks.map((week) => week.task_count));
  return (
    <section class="panel wide">
      <header>
        <h2>Throughput</h2>
        <span class="muted">Tasks completed in each week, from Monday</span>
      </header>
      <ol class="weeks">
        {weeks.map(({ week, task_count: tasks, avg_cost: average, estimated }) => (
          <li
            key={week}
            title={`Week of ${calendarDay(week)}: ${count(tasks, "task")}, cost per task ${
              dollars(average, { estimated })
            }`}
          >
            <span class="week-label">{calendarDay(week)}</span>
            <span class="week-bar" style={{ height: `${tasks / highest * 100}%` }}>
              <b>{tasks}</b>
            </span>
          </li>
        ))}
      </ol>
    </section>
  );
}

function CostChart<Row extends CostSum>(
  { title, rows, labelOf }: { title: string; rows: Row[]; labelOf(row: Row): ComponentChildren },
): VNode {
  const highest = rows.reduce((most, row) => Math.max(most, row.cost_dollars ?? 0), 0);
  const line = (row: Row): VNode => (
    <li>
      <span class="clip">{labelOf(row)}</span>
      {amount(row)}
      {row.cost_dollars !== null && <Meter share={highest > 0 ? row.cost_dollars / highest : 0} tone="accent" />}
    </li>
  );
  return (
    <section class="panel">
      <header>
        <h2>{title}</h2>
      </header>
      <Paged items={rows} size={ROWS_PER_PAGE}>
        {(shown) => <ol class="ranking" aria-label={title}>{shown.map(line)}</ol>}
      </Paged>
      {rows.length === 0 && <p class="muted">No session or skill run is recorded yet.</p>}
    </section>
  );
}

function amount({ cost_dollars: cost, unmeasured, estimated }: CostSum): VNode {
  if (cost === null) return <span class="muted">{dollars(cost)}</span>;
  return (
    <span>
      <b>{dollars(cost, { estimated })}</b>
      {unmeasured > 0 && <span class="muted">{` + ${unmeasured} unknown`}</span>}
    </span>
  );
}
