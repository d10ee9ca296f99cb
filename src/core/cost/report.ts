import type { Database } from "../../platform/sqlite.ts";
import { isPulledSql } from "../tasks/shared-ids.ts";
import { type Span, withoutOverlap } from "./overlap.ts";
import { roundDollars } from "./prices.ts";
import { estimateMark, knownCost, stateOf, UNKNOWN_MODEL } from "./skill-runs.ts";
import { type TimedRow, tryWindowOf } from "./sources.ts";
import { rememberedTranscripts, sessionOf } from "./transcripts/agent-session.ts";

/** Sessions and skill runs, added up. */
export interface Sum {
  /** Of the measured rows. Null when there are none. */
  cost_dollars: number | null;
  measured: number;
  unmeasured: number;
  estimated?: true;
}

export interface CostReport extends Sum {
  /** Of the unmeasured rows, those that have not ended and those that were cancelled. */
  open: number;
  cancelled: number;
  /** What plain sums of the two tables would have counted twice. */
  overlap_dollars: number;
  /** `cost_dollars`, but 0 when nothing was measured. */
  total_cost_dollars: number;
  /** The unmeasured rows of each table. */
  coverage: { task_sessions_missing_cost: number; skill_runs_missing_cost: number };
  by_task: (Sum & { task_id: number | null; summary: string | null })[];
  by_skill: (Sum & { skill: string | null })[];
  by_model: (Sum & { model: string | null })[];
  /** A week is named by its Monday, in UTC. */
  by_week: (Sum & { week: string | null })[];
}

interface Row extends TimedRow {
  task_id: number | null;
  skill: string | null;
  cost_dollars: number | null;
  model: string | null;
  metadata: string | null;
  telemetry_status: string | null;
  is_pulled: number;
}

interface Entry {
  row: Row;
  dollars: number | null;
  taskId: number | null;
  skill: string | null;
}

const SHARED_COLUMNS = `task_id, started_at, ended_at, model, transcript_path, transcript_provider, telemetry_status,
  CASE WHEN typeof(cost_dollars) = 'real' THEN cost_dollars END AS cost_dollars`;
const ROWS = `
  SELECT ${SHARED_COLUMNS}, NULL AS skill, NULL AS metadata, ${
  isPulledSql("task_sessions")
} AS is_pulled FROM task_sessions
  UNION ALL SELECT ${SHARED_COLUMNS}, skill_name, metadata, ${isPulledSql("skill_runs")} FROM skill_runs`;
const DAY_MS = 86_400_000;

/** The project's cost as stored. Each of the four groupings adds up to the total. */
export function costReport(db: Database): CostReport {
  const rows = db.all<Row>(ROWS);
  const entries = entriesOf(rows);
  const total = sumOf(entries);
  const plainSum = rows.reduce((sum, row) => sum + (knownCost(row) ?? 0), 0);
  const unmeasured = rows.filter((row) => knownCost(row) === null);
  const summaryOf = (id: number | null): string | null =>
    db.value<string>("SELECT summary FROM tasks WHERE id = ?", id) ?? null;

  return {
    ...total,
    open: unmeasured.filter((row) => row.ended_at === null).length,
    cancelled: unmeasured.filter((row) => row.skill !== null && stateOf(row) === "cancelled").length,
    overlap_dollars: Math.max(roundDollars(plainSum - (total.cost_dollars ?? 0)), 0),
    total_cost_dollars: total.cost_dollars ?? 0,
    coverage: {
      task_sessions_missing_cost: unmeasured.filter((row) => row.skill === null).length,
      skill_runs_missing_cost: unmeasured.filter((row) => row.skill !== null).length,
    },
    by_task: sumsBy(entries, (entry) => entry.taskId)
      .map(([id, sum]) => ({ task_id: id, summary: summaryOf(id), ...sum })),
    by_skill: sumsBy(entries, (entry) => entry.skill).map(([skill, sum]) => ({ skill, ...sum })),
    by_model: sumsBy(entries, ({ row }) => modelOf(row)).map(([model, sum]) => ({ model, ...sum })),
    by_week: sumsBy(entries, ({ row }) => weekOf(row))
      .map(([week, sum]) => ({ week, ...sum }))
      .sort((a, b) => (b.week ?? "").localeCompare(a.week ?? "")),
  };
}

function entriesOf(rows: readonly Row[]): Entry[] {
  const spans: (Span & Entry)[] = [];
  const others: Entry[] = [];
  for (const row of rows) {
    const entry = { row, dollars: knownCost(row), taskId: row.task_id, skill: row.skill };
    const times = tryWindowOf(row);
    if (entry.dollars === null || times === null) others.push(entry);
    else {
      const window = { from: times.from, to: Math.min(times.to, Date.now()) };
      spans.push({ ...entry, dollars: entry.dollars, window, conversations: conversationsOf(row) });
    }
  }
  return [...withoutOverlap(spans).map(({ span, ...share }) => ({ row: span.row, ...share })), ...others];
}

function conversationsOf(row: Row): Span["conversations"] {
  if (row.is_pulled) return "elsewhere";
  const ids = rememberedTranscripts(row).map((path) => sessionOf(path).id);
  if (ids.length > 0) return ids;
  return row.telemetry_status === "measured" || row.telemetry_status === "estimated" ? "all" : null;
}

/** Dearest first. */
function sumsBy<Key>(entries: readonly Entry[], keyOf: (entry: Entry) => Key): [Key, Sum][] {
  const sums = [...Map.groupBy(entries, keyOf)].map(([key, group]): [Key, Sum] => [key, sumOf(group)]);
  return sums.sort(([, a], [, b]) => (b.cost_dollars ?? -1) - (a.cost_dollars ?? -1));
}

function sumOf(entries: readonly Entry[]): Sum {
  const amounts = entries.flatMap((entry) => entry.dollars ?? []);
  return {
    cost_dollars: amounts.length === 0 ? null : roundDollars(amounts.reduce((sum, amount) => sum + amount)),
    measured: amounts.length,
    unmeasured: entries.length - amounts.length,
    ...estimateMark(entries.map(({ row }) => row)),
  };
}

function modelOf({ model }: Row): string | null {
  return model && model !== UNKNOWN_MODEL ? model : null;
}

function weekOf({ started_at }: Row): string | null {
  const start = tryWindowOf({ started_at, ended_at: null })?.from;
  if (start === undefined) return null;
  const daysSinceMonday = (new Date(start).getUTCDay() + 6) % 7;
  return new Date(start - daysSinceMonday * DAY_MS).toISOString().slice(0, 10);
}
