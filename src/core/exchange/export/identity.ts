import { type Cell, fingerprint, type Row } from "./cell.ts";

/** How a row is known again in another database, where its id may differ, or belong to another row. */
export interface Identity {
  /** Columns that are fixed when the row is made. */
  fixed: readonly string[];
  /** An editable column that tells apart rows made in one second. The history knows its earlier values. */
  title?: string;
  /** The time that says which copy is newer. */
  changed?: string;
}

export const IDENTITIES: ReadonlyMap<string, Identity> = new Map(Object.entries({
  tasks: { fixed: ["created_at"], title: "summary", changed: "updated_at" },
  acceptance_criteria: { fixed: ["task_id", "created_at"], title: "criterion", changed: "updated_at" },
  task_dependencies: { fixed: ["task_id", "depends_on_id"], changed: "created_at" },
  external_blockers: { fixed: ["task_id", "created_at", "description"], changed: "resolved_at" },
  task_progress: { fixed: ["task_id", "created_at", "commit_message", "next_steps", "note"] },
  task_sessions: { fixed: ["task_id", "started_at"], changed: "ended_at" },
  code_reviews: { fixed: ["task_id", "created_at", "reviewer", "review_pass"], changed: "updated_at" },
  review_comments: { fixed: ["review_id", "created_at", "comment"], changed: "updated_at" },
  skill_runs: { fixed: ["skill_name", "started_at", "task_id"], changed: "ended_at" },
  retro_findings: { fixed: ["skill_run_id", "created_at", "summary"] },
  tool_call_stats: { fixed: ["session_id", "skill_run_id", "criterion_id", "tool_name"], changed: "computed_at" },
  tool_call_events: { fixed: ["session_id", "skill_run_id", "criterion_id", "called_at", "call_sequence"] },
  conventions: { fixed: ["text"] },
  lint_rules: { fixed: ["grep_pattern", "file_glob"] },
  pillars: { fixed: ["name"] },
  objectives: { fixed: ["created_at"], title: "summary", changed: "updated_at" },
  objective_tasks: { fixed: ["objective_id", "task_id"] },
  task_context_items: { fixed: ["task_id", "created_at", "content"], changed: "updated_at" },
  task_scope: { fixed: ["task_id", "pattern", "created_at"], changed: "locked_at" },
  task_workspaces: { fixed: ["task_id", "branch"] },
  glossary: { fixed: ["term"], changed: "updated_at" },
}));

/** What one database's history says of one table, by row id. */
export interface Past {
  titles: Map<Cell, Cell[]>;
  /** The rows whose making is on record, and so every title that they have had. */
  complete: Set<Cell>;
}

export function pastOf(table: string, title: string | undefined, changes: Row[], values: Row[]): Past {
  const past: Past = { titles: new Map(), complete: new Set() };
  const own = new Map(changes.filter((change) => change.table_name === table).map((change) => [change.id, change]));
  for (const { change_id, field, old_value = null, new_value = null } of values) {
    const change = field === title ? own.get(change_id) : undefined;
    if (!change) continue;
    const id = change.row_id ?? null;
    const titles = [old_value, new_value].filter((value) => value !== null);
    past.titles.set(id, [...past.titles.get(id) ?? [], ...titles]);
    if (change.action === "insert") past.complete.add(id);
  }
  return past;
}

export interface Side {
  rows: readonly Row[];
  past: Past;
}

/** Pairs each incoming row with the row here that it is a copy of, if any. No row is paired twice. */
export function pairRows(identity: Identity, id: string | undefined, incoming: Side, here: Side): Map<Row, Row> {
  const { fixed, title, changed = "" } = identity;
  const idOf = (row: Row): Cell => id === undefined ? null : row[id] ?? null;
  const current = (row: Row): string[] => [fingerprint(row, title ? [...fixed, title] : fixed)];
  const ever = (row: Row, { past }: Side): string[] => {
    const earlier = past.titles.get(idOf(row)) ?? [];
    return [...current(row), ...earlier.flatMap((value) => current({ ...row, [title ?? ""]: value }))];
  };
  const withId = (row: Row, keys: string[]): string[] => keys.map((key) => key + JSON.stringify(idOf(row)));

  const pairs = new Map<Row, Row>();
  const taken = new Set<Row>();
  const pairBy = (keysOf: (row: Row, side: Side) => string[], accepts = (_row: Row, _twin: Row) => true): void => {
    const waiting = incoming.rows.filter((row) => !pairs.has(row));
    if (waiting.length === 0) return;
    const free = here.rows.filter((row) => !taken.has(row));
    const index = Map.groupBy(free.flatMap((row) => keysOf(row, here).map((key) => ({ key, row }))), ({ key }) => key);
    for (const row of waiting) {
      const candidates = keysOf(row, incoming).flatMap((key) => index.get(key) ?? []);
      const twin = candidates.find((other) => !taken.has(other.row) && accepts(row, other.row))?.row;
      if (!twin) continue;
      pairs.set(row, twin);
      taken.add(twin);
    }
  };

  pairBy((row) => withId(row, current(row)));
  pairBy(current);
  if (title === undefined) return pairs;
  pairBy(ever);
  // With the same id and birth time, a row may have been renamed before the history that is left begins.
  const mayBeRenamed = (row: Row, { past }: Side) => !past.complete.has(idOf(row)) && row[changed] !== row.created_at;
  pairBy(
    (row) => withId(row, [fingerprint(row, fixed)]),
    (row, twin) => mayBeRenamed(row, incoming) || mayBeRenamed(twin, here),
  );
  return pairs;
}
